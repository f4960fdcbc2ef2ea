namespace Undular.Measures;

/// <summary>The greatest value of a formula over the domain, and its place, from the polynomials themselves.</summary>
internal readonly record struct Extremum(double Value, double Place)
{
    /// <summary>
    /// Only so many of the crests that could be the highest are refined. More than that are a plateau, or as good as equal.
    /// </summary>
    const int MostCandidates = 16;

    /// <summary>Golden-section search then has the place to the root of the rounding, which is all that values can tell.</summary>
    const int Narrowings = 40;

    const double GoldenShare = 0.6180339887498949;

    /// <summary>A place within this share of a search's width from its end is at that end.</summary>
    const double AtEnd = 1e-6;

    /// <param name="formula">The formula.</param>
    /// <param name="segments">They cover the domain.</param>
    /// <param name="sign">1 for the maximum, and −1 for the minimum.</param>
    public static Extremum Of(PointwiseFormula.InState formula, List<Segment> segments, int sign)
    {
        var intervals = 2 * formula.State.Degree + 4;
        Extremum Refined(int segment, int from, int to)
        {
            var stretch = segments[segment];
            return Narrowed(
                x => sign * formula.Within(stretch.Cell, x), stretch.At((double)from / intervals), stretch.At((double)to / intervals));
        }

        if (Crests(formula, segments, sign, intervals) is not { } crests)
            return new(double.NaN, double.NaN);
        var (best, at) = crests
            .Select(crest =>
                (Peak: Refined(crest.Segment, Math.Max(crest.Sample - 1, 0), Math.Min(crest.Sample + 1, intervals)), crest.Segment))
            .MaxBy(each => each.Peak.Value);

        // The solution's small jump at an edge may stand higher than a crest that is just across it.
        var (own, width) = (segments[at], (segments[at].To - segments[at].From) / intervals);
        var side = best.Place - own.From < AtEnd * width ? -1 : own.To - best.Place < AtEnd * width ? 1 : 0;
        var across = formula.State.IsPeriodic ? (at + side + segments.Count) % segments.Count : at + side;
        if (side == 0 || across < 0 || across >= segments.Count)
            return best with { Value = sign * best.Value };
        var beyond = side > 0 ? Refined(across, 0, 1) : Refined(across, intervals - 1, intervals);
        var depth = (side > 0 ? beyond.Place - segments[across].From : segments[across].To - beyond.Place) * intervals
            / (segments[across].To - segments[across].From);
        return new(sign * best.Value, depth is > AtEnd and < 1 - AtEnd ? beyond.Place : best.Place);
    }

    /// <summary>
    /// The samples that stand above their neighbours, and near which the highest value could lie. Null if one is undefined.
    /// </summary>
    static List<(int Segment, int Sample)>? Crests(PointwiseFormula.InState formula, List<Segment> segments, int sign, int intervals)
    {
        List<(int Segment, int Sample, double Bound)> crests = [];
        var (values, highest) = (new double[intervals + 1], double.NegativeInfinity);
        foreach (var (index, segment) in segments.Index())
        {
            for (var sample = 0; sample <= intervals; sample++)
            {
                values[sample] = sign * formula.Within(segment.Cell, segment.At((double)sample / intervals));
                highest = Math.Max(highest, values[sample]);
            }

            for (var sample = 0; sample <= intervals; sample++)
            {
                if (values[sample] < values[Math.Max(sample - 1, 0)] || values[sample] < values[Math.Min(sample + 1, intervals)])
                    continue;
                var middle = Math.Clamp(sample, 1, intervals - 1);
                var bend = Math.Abs(values[middle - 1] - 2 * values[middle] + values[middle + 1]);
                crests.Add((index, sample, values[sample] + bend / 2));
            }
        }

        return !double.IsFinite(highest) ? null :
        [
            .. crests.Where(crest => crest.Bound >= highest).OrderByDescending(crest => crest.Bound).Take(MostCandidates)
                .Select(crest => (crest.Segment, crest.Sample)),
        ];
    }

    static Extremum Narrowed(Func<double, double> function, double from, double to)
    {
        Extremum At(double x) => new(function(x), x);
        Extremum[] ends = [At(from), At(to)];
        var (left, right) = (At(to - GoldenShare * (to - from)), At(from + GoldenShare * (to - from)));
        for (var narrowing = 0; narrowing < Narrowings; narrowing++)
        {
            if (left.Value >= right.Value)
            {
                (to, right) = (right.Place, left);
                left = At(to - GoldenShare * (to - from));
            }
            else
            {
                (from, left) = (left.Place, right);
                right = At(from + GoldenShare * (to - from));
            }
        }

        return ((Extremum[])[ends[0], left, right, ends[1]]).MaxBy(each => each.Value);
    }
}
