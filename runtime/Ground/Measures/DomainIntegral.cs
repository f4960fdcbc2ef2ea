using Undular.CompilerServices;

namespace Undular.Measures;

/// <summary>Integrates a formula over the domain: exactly if it is a polynomial, and otherwise by halving until two rules agree.</summary>
internal sealed class DomainIntegral(PointwiseFormula.InState formula)
{
    const int MostExactPoints = 40;

    /// <summary>The error allowed in a stretch, as a share of the integral of the formula's magnitude.</summary>
    const double Tolerance = 1e-11;

    /// <summary>Enough halvings to find a few hundred jumps to the tolerance.</summary>
    const int MostHalvings = 20_000;

    /// <summary>Clenshaw and Curtis's rules include the ends of a stretch, so no jump can hide beside one.</summary>
    const int Intervals = 16;

    /// <summary>The ends are read this share of the stretch inside it, and so on its own side of a jump.</summary>
    const double Inset = 1e-13;

    static readonly double[] Shares =
        [.. Enumerable.Range(0, Intervals + 1).Select(node => Math.Clamp(Haversine(Math.PI * node / Intervals), Inset, 1 - Inset))];

    static readonly double[] Fine = Weights(Intervals), Coarse = Weights(Intervals / 2);

    int halvings;

    public static double Of(PointwiseFormula.InState formula, List<Segment> segments, int? degree)
    {
        if (degree * Math.Max(formula.State.Degree, 1) / 2 + 1 is { } points and <= MostExactPoints)
            return Exactly(formula, segments, SampledBasis.Of(0, points));
        var integral = new DomainIntegral(formula);
        var parts = segments.ConvertAll(integral.Over);
        var allowed = Tolerance * parts.Sum(part => part.Magnitude);
        return segments.Zip(parts, (segment, part) => integral.Refined(segment, part, allowed)).Sum();
    }

    static double Exactly(PointwiseFormula.InState formula, List<Segment> segments, SampledBasis gauss)
    {
        var sum = 0.0;
        foreach (var segment in segments)
        {
            var halfWidth = (segment.To - segment.From) / 2;
            for (var point = 0; point < gauss.Points; point++)
                sum += gauss.Weights[point] * halfWidth * formula.Within(segment.Cell, segment.At((1 + gauss.Nodes[point]) / 2));
        }

        return sum;
    }

    /// <summary>For a stretch of unit length.</summary>
    static double[] Weights(int intervals)
    {
        double Term(int node, int wave) =>
            (2 * wave == intervals ? 1.0 : 2) / (4 * wave * wave - 1) * Math.Cos(Math.Tau * wave * node / intervals);
        return
        [
            .. Enumerable.Range(0, intervals + 1).Select(node =>
                (node % intervals == 0 ? 0.5 : 1) / intervals * (1 - Enumerable.Range(1, intervals / 2).Sum(wave => Term(node, wave)))),
        ];
    }

    Part Over(Segment segment)
    {
        double fine = 0, coarse = 0, magnitude = 0;
        for (var node = 0; node <= Intervals; node++)
        {
            var value = (segment.To - segment.From) * formula.Within(segment.Cell, segment.At(Shares[node]));
            fine += Fine[node] * value;
            coarse += node % 2 == 0 ? Coarse[node / 2] * value : 0;
            magnitude += Fine[node] * Math.Abs(value);
        }

        return new(fine, Math.Abs(fine - coarse), magnitude);
    }

    double Refined(Segment segment, Part part, double allowed)
    {
        var middle = segment.At(0.5);
        if (!(part.Error > allowed) || middle == segment.From || middle == segment.To)
            return part.Value;
        if (++halvings > MostHalvings)
            return double.NaN;
        var (left, right) = (segment with { To = middle }, segment with { From = middle });
        return Refined(left, Over(left), allowed) + Refined(right, Over(right), allowed);
    }

    readonly record struct Part(double Value, double Error, double Magnitude);

    static double Haversine(double angle) => (1 - Math.Cos(angle)) / 2;
}
