using System.Numerics;
using Undular.CompilerServices;
using Undular.Engine.Space;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>
/// What frozen equations make of e^(st + κx), for an s so large that only their principal part counts. It is a matrix of
/// polynomials in z = κ/k, scaled so that its entries are of one size.
/// </summary>
internal sealed class EndSymbol
{
    /// <summary>The wave number k is this far beyond any at which a lower term matters.</summary>
    const double Beyond = 1e4;

    /// <summary>A coefficient of the determinant that is below this share of its terms has cancelled.</summary>
    const double Cancelled = 1e-12;

    /// <summary>A root this close to the imaginary axis belongs to an ill-posed equation, and decays on neither side.</summary>
    const double OnAxis = 1e-6;

    readonly double[][][] entries;

    readonly SteadyOperator[] steady;

    public EndSymbol(LinearSymbol symbol, double length, SteadyOperator[]? steady = null)
    {
        this.steady = steady ?? [];
        Fields = symbol.Fields;
        var crossover = Math.Clamp(Crossover(symbol), 1 / length, 1e30 / length);
        WaveNumber = Beyond * crossover;

        // An irrational factor keeps s off any value at which a sound condition happens to fail.
        var s = Math.Sqrt(2) * Math.Max(symbol.At(WaveNumber).Radius, Beyond * symbol.At(crossover).Radius);
        entries =
        [
            .. Enumerable.Range(0, Fields).Select(row =>
                Enumerable.Range(0, Fields).Select(field => Entry(symbol, row, field, s > 0 ? s : 1)).ToArray()),
        ];
        Sizes = Balance();
        var determinant = Determinant();
        Roots = determinant is [not 0, ..] ? PolynomialRoots.Of(determinant) : [Complex.ImaginaryOne];
    }

    public int Fields { get; }

    /// <summary>k.</summary>
    public double WaveNumber { get; }

    /// <summary>The size of each field where its scaled value is 1.</summary>
    public double[] Sizes { get; }

    public Complex[] Roots { get; }

    public bool IsSound => Array.TrueForAll(Roots, root => Math.Abs(root.Real) > OnAxis * root.Magnitude);

    /// <summary>The roots whose waves die away from an end into the domain. The end takes one condition for each.</summary>
    public Complex[] Decaying(bool right) => Array.FindAll(Roots, root => root.Real > 0 == right);

    public Complex At(int row, int field, Complex z)
    {
        var sum = Complex.Zero;
        for (var order = Jet.MaxOrder; order >= 0; order--)
            sum = sum * z + entries[row][field][order];
        return sum;
    }

    /// <summary>The greatest wave number at which a term is as large as a higher one of the same field and row.</summary>
    static double Crossover(LinearSymbol symbol)
    {
        var greatest = symbol.Masses.Max(mass => mass.Order switch
        {
            _ when mass is (0, 0) => 0,
            2 => 1 / Math.Sqrt(mass.Mu),
            _ => Math.Pow(mass.Nu, -0.25) + Math.Sqrt(Math.Abs(mass.Mu) / mass.Nu),
        });
        double[][,,] operators = symbol.Inertia is { } inertia ? [symbol.Coefficients, inertia] : [symbol.Coefficients];
        foreach (var (factors, entry) in
            operators.SelectMany(each => Enumerable.Range(0, symbol.Fields * symbol.Fields), (each, at) => (each, at)))
        {
            double Size(int order) => Math.Abs(factors[entry / symbol.Fields, entry % symbol.Fields, order]);
            var top = Enumerable.Range(0, Jet.MaxOrder + 1).LastOrDefault(order => Size(order) > 0);
            for (var order = 0; order < top; order++)
                greatest = Math.Max(greatest, Math.Pow(Size(order) / Size(top), 1.0 / (top - order)));
        }

        return greatest;
    }

    /// <summary>
    /// An operator with no mass is taken as the end of a relaxation, which shares its conditions out as the scheme needs them.
    /// </summary>
    double[] Entry(LinearSymbol symbol, int row, int field, double s)
    {
        var rate = symbol.Masses[row].Kind == RowKind.Constraint ? 1 : s;
        double[] entry =
        [
            .. Enumerable.Range(0, Jet.MaxOrder + 1).Select(order =>
                (symbol.Coefficients[row, field, order] / rate + symbol.MassOn(row, field, order)) * Math.Pow(WaveNumber, order)),
        ];
        if (row == field && Array.Find(steady, each => each.Row == row) is { } own)
            entry[0] += Math.Sqrt(3) * own.Stiffness * Math.Pow(WaveNumber, own.Order);
        return entry;
    }

    /// <summary>Scales the fields until each acts as strongly as it is acted on, and then each row to a size of 1.</summary>
    double[] Balance()
    {
        const int sweeps = 8;
        var fields = Enumerable.Range(0, Fields).ToList();
        var sizes = fields.ConvertAll(_ => 1.0).ToArray();
        double Size(int row, int field) => entries[row][field].Sum(Math.Abs) * sizes[field] / sizes[row];
        foreach (var i in Enumerable.Repeat(fields, sweeps).SelectMany(sweep => sweep))
        {
            var ratio = fields.Sum(j => j == i ? 0 : Size(i, j) / Size(i, i)) / fields.Sum(j => j == i ? 0 : Size(j, i) / Size(j, j));
            sizes[i] *= double.IsNormal(ratio) ? Math.Sqrt(ratio) : 1;
        }

        foreach (var row in fields)
        {
            var largest = fields.Max(field => Size(row, field)) * sizes[row];
            entries[row] =
            [
                .. fields.Select(field => Array.ConvertAll(entries[row][field], value => value * sizes[field] / largest)),
            ];
        }

        return sizes;
    }

    /// <summary>By minors, row after row. Beside each coefficient goes the sum of its terms' magnitudes.</summary>
    double[] Determinant()
    {
        var length = Fields * Jet.MaxOrder + 1;
        var minors = new Dictionary<int, (double Value, double Size)[]> { [0] = [(1, 1), .. new (double, double)[length - 1]] };
        for (var row = 0; row < Fields; row++)
        {
            var larger = new Dictionary<int, (double Value, double Size)[]>();
            foreach (var (used, minor) in minors)
            {
                foreach (var field in Enumerable.Range(0, Fields)
                    .Where(field => (used >> field & 1) == 0 && entries[row][field].Any(value => value != 0)))
                {
                    larger.TryAdd(used | 1 << field, new (double, double)[length]);
                    AddProduct(
                        larger[used | 1 << field],
                        minor,
                        entries[row][field],
                        sign: int.PopCount(used >> field) % 2 == 0 ? 1 : -1);
                }
            }

            minors = larger;
        }

        double[] coefficients =
            [.. minors.Values.Single().Select(term => Math.Abs(term.Value) > Cancelled * term.Size ? term.Value : 0)];
        return coefficients[..(Array.FindLastIndex(coefficients, value => value != 0) + 1)];
    }

    static void AddProduct((double Value, double Size)[] sum, (double Value, double Size)[] minor, double[] entry, int sign)
    {
        for (var order = 0; order < entry.Length; order++)
        {
            for (var power = 0; power + order < sum.Length && entry[order] != 0; power++)
            {
                sum[power + order].Value += sign * entry[order] * minor[power].Value;
                sum[power + order].Size += Math.Abs(entry[order]) * minor[power].Size;
            }
        }
    }
}
