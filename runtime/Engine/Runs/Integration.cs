using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Undular.Engine.Space;
using Undular.Engine.Space.Eigen;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Jacobi;
using Undular.Engine.Time;
using Undular.Engine.Time.Exponential;
using Undular.Numerics;

namespace Undular.Engine.Runs;

internal enum StepOutcome
{
    Accepted,
    Rejected,
    ReachedStop,
    ReachedOutput,

    /// <summary>A fixed step gave a state that is not finite.</summary>
    BlewUp,

    /// <summary>Error control has shrunk the step until it no longer moves the time on.</summary>
    Collapsed,
}

/// <summary>A discretised problem being stepped.</summary>
internal sealed class Integration : IDisposable
{
    /// <summary>Error control finds the right step within a few tries, from anywhere near.</summary>
    const double FirstStepShare = 1e-3;

    /// <summary>Times that are closer than this share of the whole run are the same but for rounding.</summary>
    const double Hair = 16 * Rounding.Unit;

    public StepClock Clock;

    readonly Vec error;
    readonly double startTime;
    Vec next;
    int nextStop;

    public Integration(PosedProblem problem, RunSettings settings)
    {
        Settings = settings;
        startTime = problem.Times.Start;
        Workspace = new(settings.IsWide, settings.Threads) { Negligible = settings.Negligible };
        try
        {
            (System, Stepper) = Discretise(problem);
            State = System.NewState();
            next = System.NewState();
            error = settings.Step is null ? System.NewState() : default;
            System.ProjectInitial(State);
        }
        catch
        {
            Workspace.Dispose();
            throw;
        }

        Clock.Rms = Clock.PeakRms = System.Rms(State);
        Clock.Proposal = settings.Step ?? Math.Min(settings.LongestStep, FirstStepShare * settings.Duration);
        PassStops(0);
        PlanFrom(0);
    }

    public RunSettings Settings { get; }

    public Workspace Workspace { get; }

    public Discretised System { get; }

    public TimeStepper Stepper { get; }

    public Vec State { get; private set; }

    public bool IsFinished => Clock.Interval == Settings.Snapshots;

    /// <summary>The size of the step that was last tried.</summary>
    public double LastStep { get; private set; }

    double Slack => Hair * (Settings.Duration + Math.Abs(startTime));

    public Snapshot Snapshot() => System.Snapshot(Clock.Time, State);

    /// <summary>The state before the step that was just accepted.</summary>
    public Snapshot Previous() => System.Snapshot(Clock.Time - LastStep, next);

    /// <summary>Tries one step. The state changes only if the step is accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StepOutcome Advance()
    {
        LastStep = Clock.Step;
        if (error.Exists && Clock.MayCoast(Settings.Stride))
        {
            Stepper.Coast(Clock.Time, LastStep, State, next);
            if (System.Rms(next) is var size && size < 2 * Clock.Rms)
                return Accept(size, replan: false);
        }

        Stepper.Step(Clock.Time, LastStep, State, next, error);
        var rms = System.Rms(next);
        if (!error.Exists)
            return double.IsFinite(rms) ? Accept(rms, replan: false) : StepOutcome.BlewUp;

        var leastScale = Math.Max(Settings.LeastScale.Size, Settings.LeastScale.ShareOfPeak * Clock.PeakRms);
        var scale = Math.Max(Math.Max(rms, Clock.Rms), leastScale);
        var relative = double.IsFinite(rms) ? System.Rms(error) / (Settings.Tolerance * scale + double.Epsilon) : double.NaN;
        var replan = Clock.Control(relative, Stepper, Settings.LongestStep);
        var outcome = relative <= 1 ? Accept(rms, replan) : Reject();
        var isStuck = Clock.Proposal < Hair * Math.Max(Clock.Time, FirstStepShare * Settings.Duration);
        return isStuck && outcome is StepOutcome.Accepted or StepOutcome.Rejected ? StepOutcome.Collapsed : outcome;
    }

    /// <summary>Takes a step and keeps it, whatever its error.</summary>
    public void Force()
    {
        Retry(LastStep = Clock.Step);
        Accept(System.Rms(next), replan: false);
    }

    /// <summary>Takes a step without keeping it.</summary>
    public void Retry(double step) => Stepper.Step(Clock.Time, step, State, next, default);

    public RunState Capture() => new(Clock, System.ExportLasting(State))
    {
        Basis = System.Basis,
        Vectors = [.. CarriedVectors().Select(System.Export)],
        PastSteps = [.. Stepper.PastSteps],
        LastStep = LastStep,
    };

    /// <summary>
    /// Goes on from a state: to the same bits if it is in this run's basis, and with no memory of earlier steps if not.
    /// </summary>
    public void Restore(RunState state)
    {
        System.ImportLasting(state.Modes, State);
        var vectors = CarriedVectors();
        if (state.Basis == System.Basis && state.Vectors.Length == vectors.Length)
        {
            foreach (var (numbers, vector) in state.Vectors.Zip(vectors))
                System.Import(numbers, vector);
            state.PastSteps.CopyTo(Stepper.PastSteps, 0);
        }

        Clock = state.Clock;
        LastStep = state.LastStep;
        PassStops(Clock.Start);
        if (Clock.Planned == 0 || Clock.Start + Clock.Planned * Clock.Step > NextLanding() + Slack)
        {
            PassStops(Clock.Time);
            PlanFrom(Clock.Time);
        }
    }

    public void Dispose() => Workspace.Dispose();

    (Discretised, TimeStepper) Discretise(PosedProblem problem)
    {
        if (Settings.Stepper.IsExponential())
            return Settings.IsWide
                ? Diagonalise<Vector512<double>, WideLanes>(problem)
                : Diagonalise<Vector<double>, PortableLanes>(problem);

        Semidiscrete system = Settings.Space is JacobiSpectral jacobi
            ? new JacobiSystem(problem, jacobi, Workspace)
            : new GalerkinSystem(problem, (DiscontinuousGalerkin)Settings.Space, Workspace);
        return (system, TimeStepper.Create(Settings.Stepper, system, problem.DependsOnTime, problem.Equation.NonStiffIsFreeOfU));
    }

    (Discretised, TimeStepper) Diagonalise<TVector, TLanes>(PosedProblem problem)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var system = new EigenSystem<TVector, TLanes>(problem, (DiscontinuousGalerkin)Settings.Space, Workspace, Settings.Duration);
        return (system, ExponentialStepper<TVector, TLanes>.Create(Settings.Stepper, system, Settings.IsCautious));
    }

    Vec[] CarriedVectors() => System.Basis == "" ? Stepper.Memory : [State, .. Stepper.Memory];

    double OutputTime(long index) => index >= Settings.Snapshots ? Settings.Duration : Settings.Duration * index / Settings.Snapshots;

    bool LandsOnStop() => nextStop < Settings.Stops.Length && Settings.Stops[nextStop].Time < OutputTime(Clock.Interval + 1) - Slack;

    double NextLanding() => LandsOnStop() ? Settings.Stops[nextStop].Time : OutputTime(Clock.Interval + 1);

    void PlanFrom(double time)
    {
        // Whole intervals get the same bits, so that they share a factorisation.
        var isWhole = time == OutputTime(Clock.Interval) && !LandsOnStop();
        Clock.Plan(time, isWhole ? Settings.Duration / Settings.Snapshots : NextLanding() - time);
    }

    /// <returns>Whether one of the stops that it passed is a switch.</returns>
    bool PassStops(double time)
    {
        var stops = Settings.Stops;
        var hasSwitched = false;
        for (; nextStop < stops.Length && stops[nextStop].Time <= time + Slack; nextStop++)
            hasSwitched |= stops[nextStop].IsSwitch;

        var from = nextStop > 0 && stops[nextStop - 1].IsSwitch ? stops[nextStop - 1].Time + Slack : double.NegativeInfinity;
        var to = nextStop < stops.Length && stops[nextStop].IsSwitch ? stops[nextStop].Time - Slack : double.PositiveInfinity;
        System.Window = (from, to);
        return hasSwitched;
    }

    StepOutcome Accept(double rms, bool replan)
    {
        (State, next) = (next, State);
        Stepper.Accept(Clock.Step);
        Clock.Rms = rms;
        Clock.PeakRms = Math.Max(rms, Clock.PeakRms);
        Clock.LargestStep = Math.Max(Clock.Step, Clock.LargestStep);
        Clock.Accepted++;
        if (++Clock.Taken == Clock.Planned)
            return Land();
        if (replan && Clock.PlanIsStale)
            PlanFrom(Clock.Time);
        return StepOutcome.Accepted;
    }

    StepOutcome Reject()
    {
        Clock.Rejected++;
        PlanFrom(Clock.Time);
        return StepOutcome.Rejected;
    }

    StepOutcome Land()
    {
        var time = NextLanding();
        var isOutput = !LandsOnStop();
        if (isOutput)
            Clock.Interval++;
        var window = System.Window;
        if (!IsFinished && PassStops(time))
        {
            System.Cross(time, window, State);
            Stepper.PastSteps.AsSpan().Clear();
        }

        PlanFrom(time);
        return isOutput ? StepOutcome.ReachedOutput : StepOutcome.ReachedStop;
    }
}
