using System.Runtime.CompilerServices;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Galerkin;

/// <summary>The state beyond one end of a first-order system.</summary>
internal sealed class OuterState
{
    /// <summary>A shock has come when the last two cells differ by so many times what is ignorable, and has gone within the next.</summary>
    const double AtShock = 1e4, WhenSettled = 1e2;

    const double Free = 1, Held = 2;

    readonly PosedProblem problem;
    readonly Grid grid;
    readonly End end;
    readonly EnteringWaves waves;
    readonly double[] variables, wanted;
    bool isHeld;

    public OuterState(PosedProblem problem, Grid grid, bool right)
    {
        (this.problem, this.grid, IsRight) = (problem, grid, right);
        end = problem.Ends![right];
        variables = problem.Ends.NewVariables(problem.Equation, right);
        waves = new(problem.Equation, variables, right);
        (Inner, Outer, wanted) = (new double[grid.Fields], new double[grid.Fields], new double[grid.Fields]);
    }

    public bool IsRight { get; }

    public double[] Inner { get; }

    public double[] Outer { get; }

    /// <summary>A difference from the inner state that is below this share of its size is not worth parting into waves.</summary>
    public double Ignorable { get; init; } = Rounding.Unit;

    /// <summary>Whether the flux is that of the outer state alone, since its leaving waves are the inner ones already.</summary>
    public bool GivesFlux => end is { Kind: EndKind.Conditions, Wall: null } && grid.Fields > 1 && end.Conditions.Length < grid.Fields;

    /// <summary>The numbers that <see cref="HoldAtJumps"/> keeps: a state, and whether it is held.</summary>
    public static int RememberedFor(int fields) => fields + 1;

    /// <summary>
    /// The entering waves do not keep their values across a shock. So while one passes an open end, the state that was there before
    /// it stands outside, and from that state it is one wave that leaves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void HoldAtJumps(double time, Vec u, ReadOnlySpan<double> inverseRanges, Span<double> remembered)
    {
        if (end.Kind != EndKind.Open || Inner.Length == 1 || grid.Layout.Cells < 2)
            return;
        remembered[..^1].CopyTo(wanted);
        isHeld = remembered[^1] == Held;
        if (isHeld)
            Find(time, u, mayMirror: false);

        var onLeft = IsRight ? grid.Layout.Cells - 2 : 0;
        double jump = 0, unsettled = 0;
        for (var field = 0; field < Inner.Length; field++)
        {
            var gap = grid.TraceOf(u, field, onLeft + 1, right: false) - grid.TraceOf(u, field, onLeft, right: true);
            jump = Math.Max(jump, Math.Abs(gap) * inverseRanges[field]);
            unsettled = Math.Max(unsettled, Math.Abs(Outer[field] - Inner[field]) * inverseRanges[field]);
        }

        isHeld = remembered[^1] != 0 && (jump > AtShock * Ignorable || (isHeld && Math.Max(jump, unsettled) > WhenSettled * Ignorable));
        for (var field = 0; field < Inner.Length && !isHeld; field++)
            remembered[field] = grid.ValueAtEnd(u, field, IsRight);
        remembered[^1] = isHeld ? Held : Free;
    }

    /// <param name="time">The time.</param>
    /// <param name="u">The state.</param>
    /// <param name="mayMirror">Whether a wall may be taken as a mirror, which holds at any depth.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(double time, Vec u, bool mayMirror)
    {
        variables[ParsedScheme.Time] = time;
        for (var field = 0; field < Inner.Length; field++)
            variables[ParsedScheme.JetVariable(field)] = Inner[field] = grid.ValueAtEnd(u, field, IsRight);
        var firstDatum = end.Kind == EndKind.Exact ? ParsedScheme.U : problem.Equation.Scheme.VariableCount;
        problem.Ends!.Fill(IsRight, DataMix.At(time), variables.AsSpan(firstDatum));
        if (mayMirror && end.Wall is { } wall)
        {
            wall.Evaluate(variables, Outer);
            return;
        }

        if (!isHeld)
            FindWanted(u);
        wanted.CopyTo(Outer, 0);
        if (end.FollowsWaves || (end.Conditions.Length == Inner.Length && Inner.Length > 1))
            KeepEnteringWaves();
    }

    /// <summary>
    /// At an open end, the entering waves are to keep their value. A penalty of this share of the slope just cancels the change
    /// that the slope would carry in, so the scheme keeps its order. The inner value alone would let a polynomial run in for ever.
    /// </summary>
    void FindWanted(Vec u)
    {
        if (end.State is { } state)
        {
            state.Evaluate(variables, wanted);
            return;
        }

        for (var field = 0; field < wanted.Length; field++)
        {
            wanted[field] = end.Kind == EndKind.Exact
                ? variables[ParsedScheme.JetVariable(field)]
                : Inner[field] - grid.RiseAtEnd(u, field, IsRight) / (grid.Modes * grid.Modes);
        }
    }

    void KeepEnteringWaves()
    {
        var difference = 0.0;
        for (var field = 0; field < Inner.Length; field++)
            difference = Math.Max(difference, Math.Abs(wanted[field] - Inner[field]) / (problem.Law?.Sizes[field] ?? double.Epsilon));
        if (difference < Ignorable)
            return;
        if (!waves.TryKeep(Inner, Outer, difference) || !IsAdmissible(Outer))
            (IsAdmissible(wanted) ? wanted : Inner).CopyTo(Outer, 0);
    }

    bool IsAdmissible(double[] state)
    {
        var sum = 0.0;
        for (var field = 0; field < state.Length; field++)
            sum += variables[ParsedScheme.JetVariable(field)] = state[field];
        var positives = problem.Equation.Scheme.Law?.Positives ?? [];
        for (var index = 0; index < positives.Length; index++)
        {
            if (problem.Law!.PositiveSizes[index] > 0 && positives[index].Value.Evaluate(variables) < 0)
                return false;
        }

        return double.IsFinite(sum);
    }
}
