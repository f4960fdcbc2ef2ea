using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Finds how large an error is when two runs end up unrelated, and whether chaos is the cause.</summary>
internal sealed class Parting(Runner runner, Goal goal)
{
    /// <summary>Two runs that differ by this share of the solution's scale say nothing of their orders.</summary>
    const double UnrelatedShare = 0.03;

    /// <summary>A difference that is within this factor of the jumps between cells is the mesh's own, and has not built up.</summary>
    const double LeastBuildUp = 10;

    /// <summary>Runs with short steps are costly, so they are followed for only this share of the time.</summary>
    const double ShortShare = 1.0 / 16;

    readonly List<GapCurve> curves = [];

    /// <summary>Set once the runs show chaos that puts the request out of reach.</summary>
    public Divergence? Chaos { get; private set; }

    public bool IsUnrelated(double gap) => gap >= UnrelatedShare * goal.Scale;

    /// <summary>Whether two runs that hold the solution well have nevertheless parted.</summary>
    public bool HaveParted(RunRecord fine, double gap) =>
        IsUnrelated(gap) && gap > goal.Aim && gap > LeastBuildUp * Roughness.Of(fine);

    /// <summary>The difference between two finished runs, as it would be if it had not stopped growing.</summary>
    public double Unsaturated(RunRecord coarse, RunRecord fine, double gap)
    {
        if (!HaveParted(fine, gap)
            || GapCurve.Of(runner, goal, (coarse.Settings, fine.Settings), Roughness.Range(fine.Notes)) is not { } curve)
            return gap;
        var divergence = curves.Select(earlier => Divergence.Of(earlier, curve, goal.Share))
            .FirstOrDefault(found => found is not null);
        curves.Add(curve);
        if (divergence?.Horizon < fine.Settings.Duration)
            Chaos = divergence;
        return Math.Max(gap, curve.Continued(fine.Settings.Duration));
    }

    /// <summary>The difference that two runs would end with, going by how they begin.</summary>
    public double? Foreseen(RunSettings coarse, RunSettings fine, double range) =>
        GapCurve.Of(runner, goal, (coarse, fine), range, ShortShare)?.Continued(fine.Duration);
}
