using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// An exponential method on the nodes of the classical Runge-Kutta one. It estimates its error by comparing one step with two of
/// half the size, since an embedded pair on these nodes cannot see the error of its quadrature.
/// </summary>
internal abstract class FourStage<TVector, TLanes> : ExponentialStepper<TVector, TLanes>
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>At order 4, the half steps are wrong by this share of their difference from the whole one.</summary>
    const double UnseenShare = 1.0 / 15;

    /// <summary>For a step, its half and its quarter: exp, and then h·φ_k as far as the method needs.</summary>
    readonly Vec[]?[] tables = new Vec[3][];
    readonly double[] tabulated = new double[3];
    readonly double[] weights;
    readonly int tableLength;
    readonly Job second, third, fourth, result;
    Vec halfway;

    protected FourStage(Diagonalised system, int tableLength)
        : base(system)
    {
        this.tableLength = tableLength;
        weights = new double[tableLength * PhiFunctions<TVector, TLanes>.Count];
        (A, B, C, D) = (system.NewState(), system.NewState(), system.NewState(), system.NewState());
        (second, third, fourth, result) = (SecondStage, ThirdStage, FourthStage, Result);
    }

    public sealed override int EstimateOrder => 5;

    /// <summary>N at the four stages.</summary>
    protected Vec A { get; }

    protected Vec B { get; }

    protected Vec C { get; }

    protected Vec D { get; }

    /// <summary>The step that is under way: its size, its tables, where it starts, and where its stages and its result go.</summary>
    protected double Size { get; private set; }

    protected Vec[] Whole { get; private set; } = [];

    protected Vec[] Half { get; private set; } = [];

    protected Vec From { get; private set; }

    protected Vec To { get; private set; }

    protected abstract bool NeedsWhole { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        System.NonStiff(time, u, A);
        if (!error.Exists)
        {
            Advance(time, step, 0, u, next);
            return;
        }

        Advance(time, step, 0, u, error);
        AdvanceByHalves(time, step, u, next);
        System.Workspace.Combine(error, [UnseenShare, -UnseenShare], [next, error]);
    }

    public sealed override void Coast(double time, double step, Vec u, Vec next)
    {
        System.NonStiff(time, u, A);
        AdvanceByHalves(time, step, u, next);
    }

    protected abstract void SecondStage(int first, int last, int worker);

    protected abstract void ThirdStage(int first, int last, int worker);

    protected abstract void FourthStage(int first, int last, int worker);

    protected abstract void Result(int first, int last, int worker);

    void AdvanceByHalves(double time, double step, Vec u, Vec next)
    {
        if (!halfway.Exists)
            halfway = System.NewState();
        Advance(time, step / 2, 1, u, halfway);
        System.NonStiff(time + step / 2, halfway, A);
        Advance(time + step / 2, step / 2, 1, halfway, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Advance(double time, double step, int level, Vec from, Vec to)
    {
        Size = step;
        Whole = NeedsWhole ? Table(level, step) : [];
        Half = Table(level + 1, step / 2);
        From = from;
        To = to;
        ForAll(second);
        System.NonStiff(time + step / 2, to, B);
        ForAll(third);
        System.NonStiff(time + step / 2, to, C);
        ForAll(fourth);
        System.NonStiff(time + step, to, D);
        ForAll(result);
    }

    Vec[] Table(int level, double step)
    {
        var table = tables[level] ??= NewStates(tableLength);
        if (tabulated[level] == step)
            return table;
        for (var k = 1; k < tableLength; k++)
            weights[k * PhiFunctions<TVector, TLanes>.Count + k] = step;
        Phi.Combine(step, table, weights);
        tabulated[level] = step;
        return table;
    }
}
