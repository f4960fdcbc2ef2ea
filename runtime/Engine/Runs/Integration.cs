using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Jacobi;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Pilot.Survey;
using Undular.Symbolic;

namespace Undular.Engine.Runs;

internal enum StepOutcome
{
    Accepted,
    Rejected,
    ReachedOutput,

    /// <summary>A fixed step gave a state that is not finite, or is far beyond what the equation allows.</summary>
    BlewUp,

    /// <summary>Error control has shrunk the step until the run cannot finish.</summary>
    Collapsed,
}

/// <summary>A discretised problem being stepped from t = 0, with all its choices made.</summary>
internal sealed class Integration : IDisposable
{
    public const double DefaultTolerance = 1e-8;

    /// <summary>With fewer unknowns for each thread, handing over a loop costs more than sharing it saves.</summary>
    const int UnknownsPerThread = 12_000;
    const int ProgressWindow = 2000;

    public StepClock Clock;

    readonly SolverOptions options;
    readonly double endTime, largestStep, ceiling, floor, tolerance;
    readonly bool isAdaptive;
    readonly Vec error;
    Vec next;

    /// <param name="problem">The problem.</param>
    /// <param name="options">Options that leave neither the resolution nor the stepper open.</param>
    /// <param name="stepLimit">A bound on adaptive steps.</param>
    public Integration(PreparedProblem problem, SolverOptions options, double stepLimit = double.PositiveInfinity)
    {
        (this.options, endTime, isAdaptive, tolerance) = (options, problem.Problem.EndTime, options.Step is null, options.Tolerance ?? DefaultTolerance);
        Unknowns = (options.Space.Degree!.Value + 1) * ((options.Space as DiscontinuousGalerkin)?.Cells ?? 1);
        var threads = Math.Clamp(Unknowns / UnknownsPerThread, 1, Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount));
        Workspace = new(options.WideVectors ?? Vector512.IsHardwareAccelerated, threads) { Negligible = 1e-50 * problem.Amplitude };
        try
        {
            System = options.Space is JacobiSpectral jacobi ? new JacobiSystem(problem, jacobi, Workspace) : new GalerkinSystem(problem, (DiscontinuousGalerkin)options.Space, Workspace);
            var isLinear = Array.TrueForAll(problem.Equation.Terms, term => term.Order > 1 || !(term.Flux.Has(Jet.Is) || term.Rest.Has(Jet.Is)));
            Stepper = TimeStepper.Create(options.Stepper, System, problem.DependsOnTime, isLinear);
            (State, next, error) = (System.NewState(), System.NewState(), isAdaptive ? System.NewState() : default);
            System.Project(problem.Initial, State);
        }
        catch
        {
            Workspace.Dispose();
            throw;
        }

        largestStep = Math.Min(stepLimit, problem.LongestStep);
        Clock.Rms = Clock.PeakRms = System.Rms(State);
        Clock.Proposal = options.Step ?? Math.Min(largestStep, endTime / 1000);
        Clock.Plan(0, endTime / options.Snapshots);
        floor = Clock.Rms < 1e-3 * problem.Amplitude ? 1e-3 * problem.Amplitude : 0;
        ceiling = problem.CannotGrow ? 1e3 * Math.Max(Clock.Rms, problem.Amplitude) : 1e150;
    }

    public Workspace Workspace { get; }

    public Semidiscrete System { get; }

    public TimeStepper Stepper { get; }

    public Vec State { get; private set; }

    public int Unknowns { get; }

    public bool IsFinished => Clock.Interval == options.Snapshots;

    /// <summary>The size of the step that was last tried.</summary>
    public double LastStep { get; private set; }

    public Snapshot Snapshot() => System.Snapshot(Clock.Time, State);

    /// <summary>The state before the step that was just accepted.</summary>
    public Snapshot Previous() => System.Snapshot(Clock.Time - LastStep, next);

    /// <summary>Tries one step. The state changes only if the step is accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Advance()
    {
        Stepper.Step(Clock.Time, LastStep = Clock.Step, State, next, error);
        var rms = System.Rms(next);
        if (!isAdaptive)
            return rms <= ceiling ? Accept(rms, replan: false) : StepOutcome.BlewUp;

        // A solution that starts from nothing, or decays to it, is measured against the size of its data or of its past.
        var scale = Math.Max(Math.Max(rms, Clock.Rms), Math.Max(floor, 1e-6 * Clock.PeakRms));
        var relative = rms <= ceiling ? System.Rms(error) / (tolerance * scale + double.Epsilon) : double.NaN;
        var replan = Clock.Judge(relative, Stepper, largestStep);
        var outcome = relative <= 1 ? Accept(rms, replan) : Reject();
        return outcome != StepOutcome.ReachedOutput && HasCollapsed() ? StepOutcome.Collapsed : outcome;
    }

    /// <summary>Takes a step without keeping it.</summary>
    public void Retry(double step) => Stepper.Step(Clock.Time, step, State, next, default);

    public void Dispose() => Workspace.Dispose();

    double OutputTime(long index) => index == options.Snapshots ? endTime : endTime * index / options.Snapshots;

    void Replan() => Clock.Plan(Clock.Time, OutputTime(Clock.Interval + 1) - Clock.Time);

    StepOutcome Accept(double rms, bool replan)
    {
        (State, next) = (next, State);
        (Clock.Rms, Clock.PeakRms, Clock.LargestStep) = (rms, Math.Max(rms, Clock.PeakRms), Math.Max(Clock.Step, Clock.LargestStep));
        Clock.Accepted++;
        if (++Clock.Taken == Clock.Planned)
        {
            Clock.Plan(OutputTime(++Clock.Interval), endTime / options.Snapshots);
            return StepOutcome.ReachedOutput;
        }

        // Planning the same number of steps anew would change the step's last bits, and cost a factorisation for nothing.
        if (replan && (Clock.Proposal < Clock.Step || (Clock.Planned - Clock.Taken - 1) * Clock.Proposal >= (Clock.Planned - Clock.Taken) * Clock.Step))
            Replan();
        return StepOutcome.Accepted;
    }

    StepOutcome Reject()
    {
        Clock.Rejected++;
        Replan();
        return StepOutcome.Rejected;
    }

    bool HasCollapsed()
    {
        if (Clock.Proposal < 1e-14 * Math.Max(Clock.Time, 1e-3 * endTime))
            return true;
        if ((Clock.Accepted + Clock.Rejected) % ProgressWindow != 0)
            return false;
        var meanStep = (Clock.Time - Clock.Milestone) / ProgressWindow;
        Clock.Milestone = Clock.Time;
        var stepsLeft = (endTime - Clock.Time) / meanStep;

        // Steps that were once much longer may be so again, after a brief sharp event.
        var hasSlowed = meanStep < 1e-3 * Clock.LargestStep;
        Clock.SlowSpells = hasSlowed && stepsLeft > 1e6 ? Clock.SlowSpells + 1 : 0;
        return hasSlowed ? Clock.SlowSpells >= 10 : stepsLeft > SolverLimits.Steps;
    }
}
