using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Looks closely at a peak that a mesh could not hold. Runs that stop soon after it can afford far finer meshes.</summary>
internal static class Outgrowth
{
    const double TimeBeyond = 1.3, Refinement = 2;
    const int Meshes = 3;

    /// <summary>A peak is worth the look when it is this many times the size of the data.</summary>
    const double LeastRise = 1.3;

    /// <summary>In the units of <see cref="WorkModel"/>, for each run.</summary>
    const double MostWork = 1e9;

    /// <summary>A run that was cut short counts only if its peak came before this share of its time.</summary>
    const double PastPeak = 0.98;

    const double ProgressShare = 0.2;

    /// <summary>What the run's own mesh and finer ones show, coarsest first. Empty if the run has no such peak.</summary>
    public static List<MeshEvidence> Study(Runner runner, Spaces spaces, SolverOptions given, RunRecord lost)
    {
        List<MeshEvidence> meshes = [];
        var peak = Roughness.Peak(lost.Notes);

        // A first-order equation carries values along, so its peaks are only the overshoots at a shock.
        if (peak.Size < LeastRise * runner.Problem.Amplitude || runner.Problem.Equation is { Order: < 2, MassOrder: 0 }
            || !spaces.IsOpen || peak.Time == runner.Problem.StartTime)
            return meshes;

        var start = runner.Problem.StartTime;
        var settings = lost.Settings with
        {
            Duration = Math.Min(lost.Settings.Duration, TimeBeyond * (peak.Time - start)),
            Snapshots = 1,
            Stride = 1,
        };
        while (meshes.Count < Meshes && spaces.Fits(settings.Space))
        {
            var run = runner.Run(settings, ProgressShare, Math.Ceiling(MostWork / WorkModel.OfAttempt(runner.Problem, settings)));
            if (!run.IsFinished && Roughness.Peak(run.Notes).Time - start > PastPeak * run.Clock.Time)
                break;
            meshes.Add(MeshEvidence.Of(run));
            settings = settings.On(spaces.Finer(settings.Space, Refinement), given);
        }

        return meshes;
    }
}
