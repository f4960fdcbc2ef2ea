using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static System.FormattableString;

namespace Undular.Tests.Draws;

/// <summary>Linear problems whose data mix a large smooth wave with a small short one, and whose answer is a sum of plane waves.</summary>
internal static class PlaneWaves
{
    const double RoundOffRoom = 1e-10;

    public static Draw Drawn(string kind, Random random)
    {
        var (shortest, accuracy) = ((int)random.Logarithmic(5, 60), random.Logarithmic(1e-7, 1e-3));
        var law = LinearLaws.All[kind](random, shortest);

        // Round-off grows too, and no run could confirm an accuracy that it comes near.
        var growth = Enumerable.Range(1, 3 * shortest).Max(k => Modes(law, k).EigenValues.Max(rate => rate.Real));
        accuracy = Math.Max(accuracy, RoundOffRoom * Math.Exp(growth));

        // The small part is sized by what it becomes, so a wave that grows starts from a seed.
        var small = Math.Min(0.3, accuracy * random.Logarithmic(1, 1000));
        List<Wave> waves = [.. Free(law, 1 + random.Next(2), 1, random)];
        List<Wave> source = [];
        var (isForced, hasEnds) = (random.Next(3) == 0, random.Next(2) == 0 && !law.IsPeriodicOnly);
        if (isForced)
        {
            Force(law, 1, 1, isResonant: false, random, waves, source);
            Force(law, shortest, small, isResonant: random.Next(3) > 0, random, waves, source);
        }
        else
        {
            waves.AddRange(Free(law, shortest, small, random));
        }

        var driven = law.Fields[^1].Name == "u_t" ? "u" : law.Fields[^1].Name;
        Known Unknown((string Name, int[] Left, int[] Right) field, int index) => new(
            field.Name,
            (x, t) => waves.Aggregate(Complex.Zero, (sum, wave) => sum + wave.At(index, x, t, law.IsComplex)),
            (order, x, t) => string.Join(" + ", waves.Select(wave => wave.Text(index, order, x, t, law.IsComplex))))
        {
            Ends = hasEnds ? (field.Left, field.Right) : ([], []),
            Source = isForced && field.Name == driven
                ? (x, t) => string.Join(" + ", source.Select(wave => wave.Text(law.Fields.Length - 1, 0, x, t, law.IsComplex)))
                : null,
        };
        return new(law.Equation, (0, Math.Tau), 1, [.. law.Fields.Select(Unknown)])
        {
            Accuracy = accuracy,
            Description = Invariant($"{law.Description}; k = {shortest} of height {small:G2}")
                + (isForced ? ", forced" : "") + (hasEnds ? ", between ends" : ""),
        };
    }

    static Evd<Complex> Modes(LinearLaw law, int k) => Matrix<Complex>.Build.DenseOfArray(law.Symbol(k)).Evd(Symmetricity.Asymmetric);

    static IEnumerable<Wave> Free(LinearLaw law, int k, double height, Random random)
    {
        var modes = Modes(law, k);
        foreach (var (rate, shape) in modes.EigenValues.Zip(modes.EigenVectors.EnumerateColumns()))
        {
            var size = shape.Where((_, field) => law.Fields[field].Name != "u_t").Max(part => part.Magnitude);
            var phase = Complex.FromPolarCoordinates(height / size * Math.Exp(-Math.Max(0, rate.Real)), random.Between(0, Math.Tau));
            yield return new([.. shape * phase], k, rate);
        }
    }

    /// <summary>Adds a source in the last equation, and the waves that it drives. One in resonance drives a wave that rises as t.</summary>
    static void Force(LinearLaw law, int k, double height, bool isResonant, Random random, List<Wave> waves, List<Wave> source)
    {
        var modes = Modes(law, k);
        var own = modes.EigenValues.MaxBy(rate => rate.Real);
        var rate = isResonant ? own : new Complex(0, own.Imaginary + random.Sign() * random.Between(1, 10));
        var unit = MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(law.Fields.Length);
        unit[^1] = 1;
        var shares = modes.EigenVectors.Solve(unit);
        List<Wave> driven =
        [
            .. modes.EigenValues.Select((natural, mode) => natural == rate
                ? new Wave([.. modes.EigenVectors.Column(mode) * shares[mode]], k, rate) { Rises = true }
                : new Wave([.. modes.EigenVectors.Column(mode) * shares[mode] / (rate - natural)], k, rate)),
        ];

        var size = driven.Max(wave => wave.Heights.Where((_, field) => law.Fields[field].Name != "u_t").Max(part => part.Magnitude));
        var strength = height / size * Math.Exp(-Math.Max(0, rate.Real));
        waves.AddRange(driven.Select(wave => wave with { Heights = Array.ConvertAll(wave.Heights, part => strength * part) }));
        source.Add(new([.. unit * strength * (1 + law.Mass * k * k)], k, rate));
    }

    /// <summary>Each field's height times e^(ikx + λt), or its real part.</summary>
    sealed record Wave(Complex[] Heights, double K, Complex Rate)
    {
        public bool Rises { get; init; }

        public Complex At(int field, double x, double t, bool isComplex)
        {
            var value = (Rises ? t : 1) * Heights[field] * Complex.Exp(new Complex(0, K * x) + Rate * t);
            return isComplex ? value : value.Real;
        }

        public string Text(int field, int order, string x, string t, bool isComplex)
        {
            var height = Heights[field] * Complex.Pow(new(0, K), order);
            var angle = Invariant($"{K}*{x} + ({Rate.Imaginary})*{t} + ({height.Phase})");
            var wave = isComplex ? $"exp(i*({angle}))" : $"cos({angle})";
            var decay = Math.Abs(Rate.Real) < 1e-12 ? "1" : Invariant($"exp(({Rate.Real})*{t})");
            return Invariant($"{height.Magnitude}*{(Rises ? t : "1")}*{decay}*{wave}");
        }
    }
}
