using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>The accuracy that a search works to, and the work that it may spend.</summary>
internal sealed class Goal
{
    /// <summary>The default accuracy, as a share of the range of the solution.</summary>
    const double DefaultShare = 1e-5;

    /// <summary>No request is pursued below this share of the solution's size, where all is round-off.</summary>
    const double LeastShare = 2e-13;

    /// <summary>In the units of <see cref="WorkModel"/>: about half a minute's worth.</summary>
    const double Budget = 3.2e10;

    /// <summary>However large the problem, the search may take this many times its first run.</summary>
    const double FirstRuns = 40;

    /// <summary>The first run may take so many budgets, or so many steps, since without it there is no answer at all.</summary>
    const double FirstBudgets = 10, FirstSteps = 1e5;

    /// <summary>
    /// A thin layer looks like a shock until it is resolved, so this share is spent even on a request that seems out of reach.
    /// </summary>
    const double Patience = 0.05;

    readonly Runner runner;
    readonly SolverOptions given;
    double budget = Budget;
    double range;

    public Goal(Runner runner, SolverOptions given)
    {
        this.runner = runner;
        this.given = given;
        range = runner.Problem.CountedInitial.Max(shape => shape.Features.Most - shape.Features.Least);
        Size = runner.Problem.Amplitude;
    }

    /// <summary>The largest that |u| gets.</summary>
    public double Size { get; private set; }

    /// <summary>The range of u, unless u is all but uniform. A wave on a high background is measured by the wave.</summary>
    public double Scale => Size == 0 ? 1 : range > 1e-7 * Size ? Math.Min(range, Size) : Size;

    public double Accuracy => given.Accuracy ?? DefaultShare * Scale;

    /// <summary>The error to aim at.</summary>
    public double Aim => Math.Max(Accuracy, LeastShare * Size);

    /// <summary>The aim, as a share of the solution's size.</summary>
    public double Share => Aim / Math.Max(Size, Aim);

    public bool IsTimeOpen => given is { Step: null, Tolerance: null };

    public double WorkLeft => budget - runner.Spent;

    /// <summary>Takes the size of the solution from a run, at its output times.</summary>
    public void Measure(RunRecord run)
    {
        if (given.Accuracy is not null)
        {
            (Size, range) = (Roughness.Peak(run.Notes).Size, Roughness.Range(run.Notes));
            return;
        }

        var extents = run.Snapshots.SelectMany(snapshot => snapshot.Counted).Select(field => field.Extent()).ToList();
        Size = extents.Max(extent => Math.Max(-extent.Least, extent.Most));
        range = extents.Max(extent => extent.Most - extent.Least);
    }

    public double FirstWork(RunSettings settings) =>
        Math.Max(
            FirstBudgets * Budget,
            Math.Max(FirstSteps, 2 * settings.Duration / settings.Step ?? 0)
                * WorkModel.OfAttempt(runner.Problem, settings));

    public void AllowFor(RunRecord first) => budget = Math.Max(budget, runner.Spent + FirstRuns * runner.CostOf(first));

    /// <summary>A run that is under way may overspend a little, since stopping it would waste it.</summary>
    public double MostAttempts(RunSettings settings) =>
        Math.Ceiling((Math.Max(0, WorkLeft) + budget / 4) / WorkModel.OfAttempt(runner.Problem, settings));

    /// <summary>Whether a run is worth making, with enough left to check it.</summary>
    /// <param name="known">A coarser run.</param>
    /// <param name="next">The run.</param>
    /// <param name="workToReach">The work that meeting the request seems to need.</param>
    public bool Allows(RunRecord known, RunSettings next, double workToReach)
    {
        const double withCheck = 2.5;
        var finer = Math.Max(1, (double)next.Unknowns / known.Settings.Unknowns);
        var shorter = next.Step is null ? Math.Pow(known.Settings.Tolerance / next.Tolerance, 0.2) : 1;
        var cost = withCheck * WorkModel.OfRun(runner.Problem, next, known.Clock.Attempts * Math.Max(Math.Sqrt(finer), shorter));
        return cost <= (workToReach <= WorkLeft ? WorkLeft : Patience * budget - runner.Spent);
    }
}
