using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Makes the runs of one solve, counts their work, and reports progress over all of them.</summary>
internal sealed class Runner(
    SurveyedProblem problem, IReadOnlyList<IProbe> probes, Journal? journal, IProgress<double>? progress,
    CancellationToken cancellation)
{
    double reported;

    public SurveyedProblem Problem => problem;

    public CancellationToken Cancellation => cancellation;

    /// <summary>In the units of <see cref="WorkModel"/>.</summary>
    public double Spent { get; private set; }

    public double CostOf(RunRecord run) => WorkModel.OfRun(problem, run.Settings, run.Clock.Attempts);

    public void Charge(double work) => Spent += work;

    /// <param name="settings">The run.</param>
    /// <param name="share">The share of the progress that is left which this run is likely to be.</param>
    /// <param name="mostAttempts">The run pauses after this many steps.</param>
    /// <param name="paused">A run to go on from.</param>
    public RunRecord Run(RunSettings settings, double share, double mostAttempts = double.PositiveInfinity, RunRecord? paused = null)
    {
        var before = paused is null ? 0 : paused.Clock.Time / settings.Duration;
        var start = reported;
        void Report(double done)
        {
            reported = Math.Max(reported, start + (1 - start) * share * (done - before) / (1 - before));
            progress!.Report(Math.Min(reported, 1));
        }

        var watch = new Watch(problem, probes, progress is null ? null : Report);
        var run = Engine.Runs.Run.Execute(problem.Posed, settings, new(watch, journal, cancellation), mostAttempts, paused);
        Spent += CostOf(run) - (paused is null ? 0 : WorkModel.OfAttempt(problem, settings) * paused.Clock.Attempts);
        return run;
    }

    public void ReportDone()
    {
        if (reported < 1)
            progress?.Report(reported = 1);
    }
}
