using Undular.Cli.Input;

namespace Undular.Cli.Output;

/// <summary>
/// Warns when a crest of the solution could slip between the saved samples. It judges crests and troughs alone, since samples
/// show a shock, a front or a corner for what it is, however few they are.
/// </summary>
internal static class SamplingCheck
{
    public const string Code = "too-few-samples";

    /// <summary>A sine wave's crests are then sampled three times to its length, just above the two at which it aliases.</summary>
    const double FewestIntervalsInCrest = 1.5;

    /// <summary>Eight to a wave's length, from which a spline recovers it to 0.1%.</summary>
    const double AdvisedIntervalsInCrest = 4;

    /// <summary>Lower ripples, as a share of the unknown's range, are not judged.</summary>
    const double LeastHeight = 0.02;

    /// <summary>A jump that starts to move sheds a few narrow ripples, which belong to the scheme. They stay below this share.</summary>
    const double LeastHeightBesideJumps = 0.15;

    /// <summary>Nor are ripples judged that are within this factor of the estimated error.</summary>
    const double LeastHeightOverError = 4;

    /// <summary>Polynomials need π modes to a wave, so a crest is at least this many modes' share of its cell wide.</summary>
    const double FewestModesInCrest = 1.5;

    const int SnapshotsForRange = 9;
    const double RoundOff = 1e-10;

    public static SolverWarning? Warning(RunResult result)
    {
        var length = result.Solution.Final.Length;
        var spacing = length / (result.Case.Points - 1);
        if (NarrowestMissed(result, spacing) is not var (crest, name, time))
            return null;

        var points = RoundedUp(AdvisedIntervalsInCrest * length / crest.Width) + 1;
        var advice = points <= Limits.Points
            ? $"Set output.points = {points:0} or more."
            : "No output.points within the limit would do: read the coefficients of an .h5 result.";
        return new(Code,
            $"The {result.Case.Points} samples of a snapshot are {spacing:G3} apart, too far to hold {name}, which has a crest or trough "
            + $"{crest.Width:G3} wide at {result.Variables.Space} = {crest.Position:G4}, {result.Variables.Time} = {time:G4}. "
            + $"The solve is not affected. {advice}");
    }

    static (Crest Crest, string Name, double Time)? NarrowestMissed(RunResult result, double spacing)
    {
        var narrowerThan = FewestIntervalsInCrest * spacing;
        (Crest, string, double)? found = null;
        var saved = result.Saved;
        foreach (var unknown in result.Layout.Counted)
        {
            double? leastHeight = null;
            foreach (var snapshot in saved)
            {
                if (!CouldHold(snapshot, narrowerThan))
                    continue;

                leastHeight ??= LeastHeightOf(unknown, result);
                foreach (var field in snapshot.Fields.AsSpan(unknown.Field, unknown.Width))
                {
                    var crest = new Crests(field).Find(leastHeight.Value, narrowerThan)
                        .Where(narrow => IsMissed(narrow, field, spacing, leastHeight.Value / 2))
                        .MinBy(narrow => narrow.Width);
                    if (crest is null)
                        continue;

                    found = (crest, unknown.Name, snapshot.Time);
                    narrowerThan = crest.Width;
                }
            }
        }

        return found;
    }

    /// <summary>
    /// Whether a cubic through samples to each side would miss the peak. The dip between two merging humps is narrow only because
    /// it is shallow, and is not missed.
    /// </summary>
    static bool IsMissed(Crest crest, Snapshot field, double spacing, double tolerance)
    {
        if (crest.Width < spacing / 2)
            return true;

        var reach = 1.5 * spacing;
        if (!field.IsPeriodic && (crest.Position - reach < field.Edges[0] || crest.Position + reach > field.Edges[^1]))
            return false;

        double Pair(double distance) => field.Evaluate(crest.Position - distance) + field.Evaluate(crest.Position + distance);
        var interpolated = (9 * Pair(spacing / 2) - Pair(reach)) / 16;
        return Math.Abs(field.Evaluate(crest.Position) - interpolated) > tolerance;
    }

    /// <summary>Most runs have no cell narrow enough for such a crest, and pay for nothing more.</summary>
    static bool CouldHold(Snapshot snapshot, double width)
    {
        for (var cell = 0; cell < snapshot.Cells; cell++)
        {
            if (FewestModesInCrest * snapshot.Width(cell) < width * (snapshot.Degree + 1))
                return true;
        }

        return false;
    }

    static double LeastHeightOf(NamedUnknown unknown, RunResult result)
    {
        var height = LeastHeightOverError * result.Solution.ErrorEstimate.GetValueOrDefault();
        if (!double.IsFinite(height) || result.Layout.Counted.Length > 1)
            height = 0; // A system's estimate is that of its worst unknown, whose size may be quite another.

        var share = result.Solution.Options.Norm == AccuracyNorm.Mean ? LeastHeightBesideJumps : LeastHeight;
        foreach (var snapshot in result.Snapshots.Spread(SnapshotsForRange))
        {
            foreach (var field in snapshot.Fields.AsSpan(unknown.Field, unknown.Width))
            {
                var (least, most) = field.Extent();
                height = Math.Max(height, Math.Max(share * (most - least), RoundOff * Math.Abs(most)));
            }
        }

        return height;
    }

    /// <summary>To one significant digit.</summary>
    static double RoundedUp(double count)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(count)));
        return Math.Ceiling(count / unit) * unit;
    }
}
