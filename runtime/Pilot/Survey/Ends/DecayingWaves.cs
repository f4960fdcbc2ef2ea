using System.Numerics;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>
/// The waves that die away from an end into the domain, each as its fields and their derivatives at the end. Conditions are
/// well-posed if they tell all of these apart, which is Lopatinskii's test.
/// </summary>
internal sealed class DecayingWaves
{
    /// <summary>Points on a contour whose radius is half the distance to any root on the other side.</summary>
    const int Points = 48;

    /// <summary>Roots whose sizes differ by more than this factor are scaled apart.</summary>
    const double Gap = 10;

    /// <summary>
    /// As shares of what they are measured against: an entry that is round-off, and a pivot that is too weak to count.
    /// </summary>
    const double Noise = 1e-9, Weak = 1e-6;

    const int Jets = ParsedScheme.JetsPerField;

    readonly EndSymbol symbol;
    readonly List<Complex[]> waves = [];

    public DecayingWaves(EndSymbol symbol, bool right)
    {
        this.symbol = symbol;
        var roots = symbol.Decaying(right).OrderBy(root => root.Magnitude).ToArray();
        for (int first = 0, end = 1; first < roots.Length; end++)
        {
            if (end < roots.Length && roots[end].Magnitude < Gap * roots[end - 1].Magnitude)
                continue;
            AddWaves(roots[first..end]);
            first = end;
        }
    }

    /// <summary>How many of the waves some conditions tell apart.</summary>
    /// <param name="conditions">Each one's coefficient of every field's u, u_x, u_xx, ….</param>
    public int Rank(IEnumerable<double[]> conditions)
    {
        var rows = conditions.Select(condition => waves.Select(wave => Applied(condition, wave)).ToArray()).ToList();
        for (var sweep = 0; sweep < 3; sweep++)
        {
            rows.ForEach(row => Scale(row, 1 / (Length(row) + double.Epsilon * 1e20)));
            for (var wave = 0; wave < waves.Count; wave++)
            {
                var size = Length([.. rows.Select(row => row[wave])]);
                rows.ForEach(row => row[wave] = size == 0 ? 0 : row[wave] / size);
            }
        }

        return Orthonormal(rows, rows.Count, Weak).Count;
    }

    /// <summary>For a first-order system: real combinations of the fields that span the waves, in the fields' own units.</summary>
    public List<double[]> Directions()
    {
        Complex[] Part(Complex[] wave, Func<Complex, double> part) =>
            [.. Enumerable.Range(0, symbol.Fields).Select(field => (Complex)part(wave[field * Jets]))];
        List<Complex[]> parts =
            [.. waves.Select(wave => Part(wave, z => z.Real)), .. waves.Select(wave => Part(wave, z => z.Imaginary))];
        return Orthonormal(parts, waves.Count, 0)
            .ConvertAll(direction => direction.Select((z, field) => z.Real * symbol.Sizes[field]).ToArray());
    }

    static double Length(Complex[] vector) => vector.Select(z => z.Magnitude).DefaultIfEmpty().Aggregate(double.Hypot);

    static void Scale(Complex[] vector, double by)
    {
        for (var i = 0; i < vector.Length; i++)
            vector[i] *= by;
    }

    /// <summary>Gram-Schmidt, taking the longest vector that is left each time. It overwrites them.</summary>
    static List<Complex[]> Orthonormal(List<Complex[]> vectors, int most, double shortest)
    {
        List<Complex[]> basis = [];
        while (basis.Count < most && vectors.Except(basis).MaxBy(Length) is { } longest && Length(longest) > shortest)
        {
            Scale(longest, 1 / Length(longest));
            basis.Add(longest);
            foreach (var other in vectors.Except(basis))
            {
                var overlap = other.Zip(longest, (a, b) => a * Complex.Conjugate(b)).Aggregate(Complex.Add);
                for (var i = 0; i < other.Length; i++)
                    other[i] -= overlap * longest[i];
            }
        }

        return basis;
    }

    Complex Applied(double[] condition, Complex[] wave)
    {
        var (sum, size) = (Complex.Zero, 0.0);
        for (var i = 0; i < wave.Length; i++)
        {
            if (condition[i] == 0)
                continue;
            var term = condition[i] * symbol.Sizes[i / Jets] * Math.Pow(symbol.WaveNumber, i % Jets) * wave[i];
            (sum, size) = (sum + term, size + term.Magnitude);
        }

        return sum.Magnitude > Weak * size ? sum : 0;
    }

    /// <summary>Integrals of the symbol's inverse round the roots span their waves, however many of the roots coincide.</summary>
    void AddWaves(Complex[] roots)
    {
        var scale = Math.Sqrt(roots[0].Magnitude * roots[^1].Magnitude);
        var candidates = roots.SelectMany(root =>
            Moments(root, roots.Count(other => (other - root).Magnitude < Math.Abs(root.Real)), scale));
        foreach (var wave in Orthonormal([.. candidates], roots.Length, 0))
            waves.Add([.. wave.Select((value, i) => value.Magnitude > Noise ? value * Math.Pow(scale, i % Jets) : 0)]);
    }

    unsafe Complex[][] Moments(Complex centre, int count, double scale)
    {
        var fields = symbol.Fields;
        Complex[][] moments = [.. Enumerable.Range(0, count * fields).Select(_ => new Complex[fields * Jets])];
        var matrix = stackalloc Complex[2 * fields * fields];
        var inverse = matrix + fields * fields;
        for (var point = 0; point < Points; point++)
        {
            var turn = Complex.FromPolarCoordinates(1, Math.Tau * (point + Features.GoldenShare) / Points);
            var z = centre + Math.Abs(centre.Real) / 2 * turn;
            for (var entry = 0; entry < fields * fields; entry++)
                matrix[entry] = symbol.At(entry / fields, entry % fields, z);
            SmallMatrices.Invert(matrix, inverse, fields);
            foreach (var (index, moment) in moments.Index())
            {
                var weight = Complex.Pow(turn, index / fields + 1);
                for (var order = 0; order < Jets; order++, weight *= z / scale)
                {
                    for (var field = 0; field < fields; field++)
                        moment[field * Jets + order] += weight * inverse[field * fields + index % fields];
                }
            }
        }

        var largest = moments.Max(Length);
        Array.ForEach(moments, moment => Scale(moment, 1 / largest));
        return moments;
    }
}
