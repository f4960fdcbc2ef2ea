using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Shocks;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>
/// Halves and merges the cells of a run that captures shocks, by the jumps that its damping measures anyway. A shock is as rough
/// on any cell, so it sits in the narrowest, and the error in the mean goes as their width.
/// </summary>
internal sealed class ShockControl : SpaceControl, IStepControl
{
    /// <summary>A cell's own error may be this many times the tolerance. Few cells are near that, so the mean is far less.</summary>
    public const double Slack = 12;

    /// <summary>
    /// A shock sheds ripples a few cells long, which belong to no solution. Followed, they would fill its wake with narrow cells and
    /// last. So a flat cell may err by this share of the range at the floor, and by less in inverse proportion to its width.
    /// </summary>
    const double Ripple = 0.1;

    /// <summary>That holds up to so many floors, and only in cells that are so many times narrower than any that the data need.</summary>
    const double WidestRipple = 40, NarrowerThanData = 4;

    /// <summary>A step that leaves a cell with this many times its allowance is taken back.</summary>
    const double FarOver = 10;

    /// <summary>When one cell passes its allowance, each that is above this share of it is halved too.</summary>
    const double SplitShare = 0.3;

    /// <summary>In cells: the room on either side of one that is halved, and of one that can be halved no more.</summary>
    const double Margin = 0.5, MarginAtFloor = 7;

    /// <summary>A request for this many floors is met by every cell that cannot be halved, and by no other.</summary>
    const double FloorRequest = 2 / DyadicMesh.Slack;

    /// <summary>Merging is tried after so many steps.</summary>
    const int MergeInterval = 64;

    /// <summary>
    /// A fan remembers the width of the cells that it opened on, and that would be most of the error. So the floor starts so many
    /// halvings lower, and doubles after each so many steps.
    /// </summary>
    const int FirstHalvings = 5, StepsToDouble = 100;

    readonly DyadicMesh mesh;
    readonly double finestOfData;
    readonly double[] triedAt;
    double floor, worst;

    public ShockControl(SurveyedProblem problem, Integration run, Notes notes) : base(problem, run, notes)
    {
        mesh = new(run.Settings.Roots!, problem.Posed.IsPeriodic);
        finestOfData = DyadicMesh.Narrowest(run.Settings.Space.Edges(problem.Posed.Domain), out _);
        triedAt = notes.Array("mesh.tried_at", 1);
        run.Control = this;
        Allow();
    }

    CapturingSystem System => (CapturingSystem)Run.System;

    double FloorNow => Run.Settings.LeastWidth / (1 << (int)Math.Max(0, FirstHalvings - Run.Clock.Accepted / StepsToDouble));

    double RippleWidth => Math.Min(WidestRipple * floor, finestOfData / NarrowerThanData);

    bool HasRoom => Resolutions.HasRoom(Problem, Run.Settings, Run.Space);

    public double Norm(Vec error) => throw new NotSupportedException("A step that captures shocks has no estimate.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(Vec next)
    {
        worst = System.Grid.GreatestOverCells(System.Excess, 2 * floor);
        return !(worst > FarOver && HasRoom);
    }

    public override bool Look(Sight sight) => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Follow(StepOutcome outcome)
    {
        if (outcome == StepOutcome.Outgrown)
            return Adapt(mayMerge: false);
        if (outcome == StepOutcome.Rejected || Run.Clock.Accepted == 0 || Run.IsFinished)
            return false;
        if (FloorNow > floor)
            Allow();
        else if (worst <= 1 && Run.Clock.Accepted < triedAt[0] + MergeInterval)
            return false;
        triedAt[0] = Run.Clock.Accepted;
        return Adapt(mayMerge: true);
    }

    void Allow()
    {
        floor = FloorNow;
        System.Allow(Slack * Tolerance, Ripple * floor, RippleWidth);
    }

    double AllowedIfFlat(double width) => Math.Max(Slack * Tolerance, width < RippleWidth ? Ripple * floor / width : 0);

    /// <summary>Twice the width has 2^(k + 1) times the error, which must not ask for a split again.</summary>
    bool MayJoin(double width, double excess) =>
        width < floor || excess * (2 << Run.Space.Degree) * AllowedIfFlat(width) < SplitShare * AllowedIfFlat(2 * width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    bool Adapt(bool mayMerge)
    {
        var (edges, excess) = (System.Grid.Edges, System.Grid.ByCell(System.Excess));
        var mustSplit = worst > 1 && HasRoom;
        List<WidthRequest> requests = [];
        for (var cell = 0; cell < excess.Length; cell++)
        {
            var width = edges[cell + 1] - edges[cell];
            var isAtFloor = width <= 2 * floor;
            if (!(excess[cell] > SplitShare) || !(mustSplit || isAtFloor))
                continue;
            var room = isAtFloor ? MarginAtFloor * Math.Max(width, floor) : Margin * width;
            requests.Add(new(edges[cell] - room, edges[cell + 1] + room, Math.Max(isAtFloor ? width : width / 2, FloorRequest * floor)));
        }

        bool AreWilling(int left) => MayJoin(edges[left + 1] - edges[left], Math.Max(excess[left], excess[left + 1]));
        var adapted = mesh.Refine(mayMerge ? mesh.Merge(edges, AreWilling) : edges, requests);
        if (adapted.AsSpan().SequenceEqual(edges) || (!mustSplit && !DyadicMesh.IsWorthMerging(edges, adapted)))
            return false;

        Run.Remesh(adapted);
        Allow();
        return true;
    }
}
