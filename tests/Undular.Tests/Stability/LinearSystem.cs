using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Undular.Tests.Stability;

/// <summary>
/// M w_t + A S w = V w_xx, drawn at random. A is a symmetric matrix of odd derivatives, and M, S and V are diagonal and positive
/// for every wave, so ∫w·S M w cannot grow. That sum has derivatives in it, so upwinding need not damp it.
/// </summary>
internal sealed class LinearSystem
{
    const int Orders = 6;

    readonly double[,,] terms;
    readonly (double Mu, double Nu)[] masses;

    public LinearSystem(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => Math.Round(double.Lerp(low, high, random.NextDouble()), 2);
        double Sometimes(double share, double low, double high) => random.NextDouble() < share ? Between(low, high) : 0;

        // Without a speed of its own in any field, a chain of couplings has a symmetry under reflection.
        var isSymmetric = seed % 2 == 0;
        Names = ["u", "v", .. seed % 3 == 0 ? (string[])["w"] : []];
        terms = new double[Fields, Fields, Orders];
        masses = Array.ConvertAll(Names, _ => (Sometimes(0.7, 0.1, 0.6), Sometimes(0.2, 0.01, 0.05)));
        var smoothing = Names.Select((_, field) => Sometimes(field == 0 ? 1 : 0.3, 0.05, 0.3)).ToList();
        void Add(int row, int field, int order, double coefficient)
        {
            terms[row, field, order] += coefficient;
            terms[row, field, order + 2] -= coefficient * smoothing[field];
        }

        for (var row = 0; row < Fields; row++)
        {
            terms[row, row, 2] = -Sometimes(0.3, 0.01, 0.1);
            Add(row, row, 1, isSymmetric ? 0 : Between(-1, 1));
            foreach (var (order, coefficient) in ((int, double)[])[(1, Between(0.5, 1.5)), (3, Sometimes(0.3, -0.2, 0.2))])
            {
                if (row == 0)
                    continue;
                Add(row, row - 1, order, coefficient);
                Add(row - 1, row, order, coefficient);
            }
        }
    }

    public string[] Names { get; }

    public string Text => string.Join("; ", Enumerable.Range(0, Fields).Select(RowText));

    int Fields => Names.Length;

    /// <summary>The matrix exponential that carries the heights of e^(ikx) over a time, by scaling and squaring.</summary>
    public Matrix<Complex> Propagator(double k, double time)
    {
        const int squarings = 10, taylorTerms = 10;
        var step = Matrix<Complex>.Build.Dense(Fields, Fields, (row, field) => time / (1 << squarings) * Rate(row, field, k));
        var identity = Matrix<Complex>.Build.DenseIdentity(Fields);
        var series = Enumerable.Range(1, taylorTerms).Reverse().Aggregate(identity, (sum, n) => identity + step * sum / n);
        return series.Power(1 << squarings);
    }

    Complex Rate(int row, int field, double k)
    {
        var sum = Enumerable.Range(1, Orders - 1)
            .Aggregate(Complex.Zero, (total, order) => total + terms[row, field, order] * Complex.Pow(new(0, k), order));
        return -sum / (1 + masses[row].Mu * k * k + masses[row].Nu * Math.Pow(k, 4));
    }

    string RowText(int row)
    {
        var (name, (mu, nu)) = (Names[row], masses[row]);
        var spatial =
            from field in Enumerable.Range(0, Fields)
            from order in Enumerable.Range(1, Orders - 1)
            where terms[row, field, order] != 0
            select Invariant($" + ({terms[row, field, order]:F6})*{Names[field]}_{new string('x', order)}");
        return Invariant($"{name}_t - {mu}*{name}_xxt + {nu}*{name}_xxxxt{string.Concat(spatial)} = 0");
    }
}
