using Undular.Pilot.Search;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.AccuracyNotMet), rank: 120)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>An accuracy that the search did not reach. A cause is named only when the runs show it.</summary>
internal sealed class AccuracyNotMet : Check
{
    public const string Name = "accuracy-not-met";

    /// <summary>
    /// A peak is unbounded when it rises as at least this power of the cells' narrowness, to so many times its first size.
    /// </summary>
    const double LeastPeakOrder = 0.15, LeastPeakGrowth = 1.6;

    /// <summary>An error that falls by less than this power of the width is not that of a smooth solution.</summary>
    const double SmoothOrder = 3;

    /// <summary>Trends are taken between meshes that differ by at least this factor.</summary>
    const double Contrast = 1.4;

    public override string Code => Name;

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var findings = evidence.Findings;
        if (findings.Accuracy is not { } accuracy || findings.IsMet || !evidence.Run.IsFinished)
            yield break;
        var estimate = findings.Estimate is { } value ? Invariant($"the estimated error is {value:G2}") : "the error is unknown";
        yield return Invariant($"The accuracy {accuracy:G3} was not reached: {estimate}. {Cause(evidence)}");
    }

    static string Cause(Evidence evidence) => evidence.Findings switch
    {
        { Limit: Limit.RoundOff } => "Round-off limits it. Ask for less.",
        { Limit: Limit.Fixed } => "What the options fix limits it. Leave the cells, the degree, the step and the tolerance open.",
        { Limit: Limit.FastWaves } =>
            "The initial data hold short waves of that size, which turn too fast to follow and are damped away. "
            + "Smooth the data, or ask for less.",
        { Divergence: { } divergence } =>
            Invariant($"The difference between runs grows tenfold in each {Math.Log(10) / divergence.Rate:G2} of time, ")
            + "however small it starts, as in chaos. "
            + "Round-off alone reaches the accuracy near t = "
            + Invariant($"{evidence.Problem.StartTime + divergence.Horizon:G3}, so no resolution will help. ")
            + "Ask for an earlier end time.",
        var findings => BlowUp(evidence) ?? Corner(findings) ?? (findings.Estimate is null
            ? "No finer run to check it against could be finished within the work allowed. Give the resolution yourself, "
                + "and compare two runs."
            : "The work allowed for the search limits it. Give more cells yourself, or ask for less."),
    };

    /// <summary>The finest mesh and two coarser ones, each well apart from the last; finest first.</summary>
    static List<MeshEvidence> Trend(Findings findings)
    {
        var trend = new List<MeshEvidence>();
        foreach (var mesh in findings.Meshes.OrderBy(mesh => mesh.Width))
        {
            if (trend.Count == 0 || (trend.Count < 3 && mesh.Width > Contrast * trend[^1].Width))
                trend.Add(mesh);
        }

        return trend;
    }

    static string? BlowUp(Evidence evidence)
    {
        if (evidence.Findings.CloseUps is not [var coarsest, .., var finest])
            return null;
        var peak = finest.Peak;
        var peakOrder = Math.Log(peak.Size / coarsest.Peak.Size, coarsest.Width / finest.Width);
        var converges = finest.OrderFrom(coarsest) > SmoothOrder;
        if (converges || !(peakOrder > LeastPeakOrder) || peak.Size < LeastPeakGrowth * evidence.Problem.Amplitude)
            return null;
        return Invariant($"Near t = {peak.Time:G3} and x = {peak.Position:G4} the solution outgrows every mesh, ")
            + "and its peak rises as "
            + Invariant($"the cells narrow, from {coarsest.Peak.Size:G3} to {peak.Size:G3}, as in blow-up. ")
            + "What comes after that means nothing: stop before it.";
    }

    static string? Corner(Findings findings)
    {
        if (Trend(findings) is not [var finest, .., var coarsest] || finest.OrderFrom(coarsest) is not (< SmoothOrder and var order))
            return null;
        var rate = order < 0.25
            ? "hardly falls as the cells narrow"
            : Invariant($"falls only as the cells' width to the power {order:0.#}");
        return Invariant($"The error {rate}, most near x = {finest.Roughness.Position:G4}, as at a corner, ")
            + "a shock or a very thin layer, "
            + "which puts the request beyond the work allowed. Ask for less, smooth the data, or give a mesh that is fine there.";
    }
}
