using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>Halves and merges cells as the solution moves, and measures each step's error by its maximum in each field.</summary>
internal sealed class MeshControl : SpaceControl, IStepControl
{
    /// <summary>A step that leaves a cell with this many times the tolerance is taken back.</summary>
    const double FarOver = 4;

    /// <summary>
    /// When one cell passes the tolerance, each that is above this share of it is halved, with so many of its widths on either
    /// side. The next change is then some way off.
    /// </summary>
    const double SplitShare = 0.1, Margin = 1.5;

    /// <summary>Merging is tried after so many steps.</summary>
    const int MergeInterval = 32;

    readonly DyadicMesh mesh;
    readonly EndMismatch ends;
    readonly double floor;

    /// <summary>Whether the start is singular with no jump in the data. Its steps then have nothing that they cannot follow.</summary>
    readonly bool startsOnlyFlat;

    /// <summary>The count of steps at the last change of mesh, and at the last try at merging; and the stable step.</summary>
    readonly double[] changedAt, triedAt, stableStep;

    /// <summary>For each field, the error in time that is allowed.</summary>
    readonly double[] allowed;
    double worst;

    public MeshControl(SurveyedProblem problem, Integration run, Notes notes) : base(problem, run, notes)
    {
        mesh = new(run.Settings.Roots!, problem.Posed.IsPeriodic);
        ends = new(problem.Posed);
        floor = run.Settings.LeastWidth;
        startsOnlyFlat = IsSingularStart && !problem.StartsRough;
        changedAt = notes.Array("mesh.changed_at", () => [-1]);
        triedAt = notes.Array("mesh.tried_at", 1);
        stableStep = notes.Array("mesh.stable_step", () => [StabilityLimit.Of(problem, run)]);
        allowed = new double[problem.Equation.Fields];
        run.Control = this;
        run.LimitSteps(StepLimit.Stability, stableStep[0]);
        SetAllowedErrors();
        Read(run.State, run.Clock.Time);
    }

    bool HasRoom => Resolutions.HasRoom(Problem, Run.Settings, Run.Space);

    /// <summary>One over the width of the narrowest cell, with when and where: at the output times, and at any.</summary>
    public static (Worst AtOutputs, Worst Ever) Finest(Notes notes) => (notes.Worst("finest.output"), notes.Worst("finest"));

    /// <summary>
    /// A step may be as wrong in a cell as the cell is itself. Steps then damp what a cell gets wrong, as the noise from a corner,
    /// and need not follow it. While a jump in the data settles, that slack is as lenient as the tolerance in space is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Norm(Vec error)
    {
        var (indicator, share) = (Indicator, 0.0);
        var leniency = Leniency(Run.Clock.Time + Run.LastStep);
        var mostSlack = leniency > 1 ? leniency * Tolerance / Run.Settings.Tolerance : double.MaxValue;
        var multiple = startsOnlyFlat && Run.System.Window.From < 0 ? 1 : leniency;
        foreach (var unknown in Problem.Equation.Layout.All)
        {
            // A u_t counts by the change that it makes in u over the step.
            var weight = unknown.IsRate ? Run.LastStep : 1;
            for (var field = unknown.Field; field < unknown.Field + unknown.Width; field++)
            {
                var slack = unknown.IsRate ? default : (multiple, mostSlack * allowed[field]);
                share = Math.Max(share, weight * indicator.Largest(error, field, allowed[field], slack));
            }
        }

        return share;
    }

    /// <summary>
    /// What the old mesh got wrong is a fast transient on the new one. The first step may damp it, and need not follow it. At a
    /// jump in the data that is the whole jump, which a nonlinear term damps only in a step that iterates.
    /// </summary>
    public bool Excuses(double share)
    {
        var dampsAnyJump = Problem.Posed.StiffIsLinear || Run.Settings.Stepper == Stepper.Bdf;
        var isSettling = dampsAnyJump && Leniency(Run.Clock.Time + Run.LastStep) > 1;
        return Run.Clock.Accepted == changedAt[0] && (isSettling || share * Run.Settings.Tolerance <= Tolerance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(Vec next)
    {
        var time = Run.Clock.Time + Run.LastStep;
        Read(next, time);
        worst = Indicator.Worst(2 * floor) / Leniency(time);
        return !(worst > FarOver && HasRoom);
    }

    public override bool Look(Sight sight)
    {
        if (sight.Elapsed == 0)
        {
            Measure(Run.State);
            ends.Measure(Run, Run.State, 0, Scales, Tolerance, Readings);
            StartsRough = IsSingularStart || Indicator.Worst() > 1 || Indicator.Jumps().Max() > 1;
            Read(Run.State, 0);
            return true;
        }

        var finest = Finest(sight.State.Edges);
        Notes.Note("finest", finest);
        var share = Indicator.Worst() / Leniency(sight.Elapsed);
        if (share > FarOver)
            Notes.Note("floor", finest with { Size = share });
        if (!sight.IsOutput)
            return true;
        Notes.Note("finest.output", finest);
        NoteOutput();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Follow(StepOutcome outcome)
    {
        if (outcome == StepOutcome.Outgrown)
            return Adapt(Indicator.Shares(), mayMerge: false);
        if (outcome == StepOutcome.Rejected || Run.Clock.Accepted == 0 || Run.IsFinished)
            return false;

        KeepReadings();
        SetAllowedErrors();
        if (worst <= 1 && Run.Clock.Accepted < triedAt[0] + MergeInterval)
            return false;
        triedAt[0] = Run.Clock.Accepted;
        var hasChanged = Adapt(Indicator.Shares(), mayMerge: true);
        if (!hasChanged)
            LimitSteps();
        return hasChanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Read(Vec u, double elapsed)
    {
        Measure(u);

        // A first-order equation has no layer at an end, and takes a condition only while its flow enters.
        if (Problem.Equation.Order >= 2)
            ends.Measure(Run, u, elapsed, Scales, Tolerance, Readings);
    }

    Worst Finest(double[] edges) =>
        new(1 / DyadicMesh.Narrowest(edges, out var cell), Run.System.TimeAt(Run.Clock.Time), (edges[cell] + edges[cell + 1]) / 2);

    bool Adapt(double[] shares, bool mayMerge)
    {
        var edges = Indicator.Grid.Edges;
        var leniency = Leniency(Run.Clock.Time + (mayMerge ? 0 : Run.LastStep));
        var mustSplit = worst > 1 && HasRoom;

        // Twice the width has 2^(k + 1) times the error, which must not ask for a split again.
        var mergeShare = SplitShare / (2 << Run.Space.Degree);
        List<WidthRequest> requests = [];
        for (var cell = 0; cell < shares.Length; cell++)
        {
            var width = edges[cell + 1] - edges[cell];
            var wanted = width > 2 * floor ? width / 2 : width;
            if (mustSplit && shares[cell] > SplitShare * leniency)
                requests.Add(new(edges[cell] - Margin * width, edges[cell + 1] + Margin * width, wanted));
        }

        var adapted = mesh.Refine(mayMerge ? Merged(edges, mergeShare) : edges, requests);
        if (adapted.AsSpan().SequenceEqual(edges) || (!mustSplit && !DyadicMesh.IsWorthMerging(edges, adapted)))
            return false;

        Run.Remesh(adapted, mustSplit && !Problem.Equation.IsParabolic ? SeamsToClose() : null);
        changedAt[0] = Run.Clock.Accepted;
        LimitSteps();
        Read(Run.State, Run.Clock.Time);
        return true;
    }

    /// <summary>A u_t may be rougher than its u, and asks for no cells. But those that hold it must stay.</summary>
    double[] Merged(double[] edges, double mergeShare)
    {
        foreach (var rate in Problem.Equation.Layout.All.Where(unknown => unknown.IsRate))
        {
            var error = Scales.Allow(Problem.Equation.Layout.Integral(rate), Tolerance).Error / Problem.Posed.Weights[rate.Field];
            for (var field = rate.Field; field < rate.Field + rate.Width; field++)
                Indicator.Read(Run.State, field, new(Tolerance, error / Tolerance, error / Tolerance, 0));
        }

        var (shares, jumps) = (Indicator.Shares(), Indicator.Jumps());
        return mesh.Merge(edges, left => Math.Max(shares[left], shares[left + 1]) < mergeShare && jumps[left] < SplitShare);
    }

    Seams SeamsToClose()
    {
        var mostJumps = new double[Problem.Equation.Scheme.Stepped];
        foreach (var unknown in Problem.Equation.Layout.Counted)
            mostJumps.AsSpan(unknown.Field, unknown.Width).Fill(FarOver * Scales.Allow(unknown, Tolerance).Error);
        return new(mostJumps, ends.Misses(Run));
    }

    void LimitSteps() => Run.LimitSteps(StepLimit.Stability, stableStep[0] = StabilityLimit.Of(Problem, Run));

    void SetAllowedErrors()
    {
        var layout = Problem.Equation.Layout;
        foreach (var unknown in layout.All)
        {
            var error = Scales.Allow(layout.Integral(unknown), Run.Settings.Tolerance).Error;
            allowed.AsSpan(unknown.Field, unknown.Width).Fill(error);
        }
    }
}
