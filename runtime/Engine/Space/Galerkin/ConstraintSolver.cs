using Undular.Engine.Space.Galerkin.Implicit;
using Undular.Engine.Time;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>Finds the fields that the rows with no mass determine, while the others stand still.</summary>
/// <param name="system">The system.</param>
/// <param name="solver">Solves with the Jacobian of those rows.</param>
/// <param name="rows">Each such row, and the field that it is solved for.</param>
/// <param name="isFixed">Whether that Jacobian is the same at every state and time, so that one factorisation is kept.</param>
internal sealed class ConstraintSolver(GalerkinSystem system, CondensedSolver solver, (int Row, int Field)[] rows, bool isFixed)
{
    const int MostIterations = 60;

    /// <summary>After a correction that is this share of the fields, the next would be round-off.</summary>
    const double Settled = 1e-10;

    /// <summary>Newton's method has stalled when it can take less than this share of its step.</summary>
    const double LeastShare = 1e-6;

    /// <summary>A stall is only round-off if the correction is below this share of the whole state.</summary>
    const double Noise = 1e-9;

    readonly Workspace workspace = system.Workspace;
    readonly Vec residual = system.NewState(), correction = system.NewState();
    readonly Vec trial = isFixed ? default : system.NewState(), further = isFixed ? default : system.NewState();
    bool isFactored;

    /// <summary>The constant by which a floating field's equation could not hold, at the last solve.</summary>
    public double Imbalance(int field) => solver.Pins!.Imbalance(field);

    /// <returns>Whether it found them. If not, the state is left as near as it came.</returns>
    public bool Settle(double time, Vec u)
    {
        solver.Pins?.Centre(u);
        if (!isFixed)
            return Iterate(time, u);

        // Taking pins out loses digits, which a second sweep wins back.
        Factor(time, u);
        for (var sweep = solver.Pins is null ? 1 : 2; sweep > 0; sweep--)
        {
            Correct(time, u, correction);
            workspace.Combine(u, [1, 1], [u, correction]);
        }

        return true;
    }

    /// <summary>Replaces residuals of the rows by the change in the fields that would take them away, to first order.</summary>
    public void Respond(double time, Vec u, Vec residuals)
    {
        Factor(time, u);
        SolveFor(time, residuals);
    }

    /// <summary>A fixed Jacobian is taken at a state of zeros, so that a run that is resumed has the same factors.</summary>
    void Factor(double time, Vec u)
    {
        if (!isFixed || !isFactored)
            solver.Factor(0, system.Within(time), isFixed ? correction : u);
        isFactored = true;
    }

    /// <summary>Newton's method, damped until the next correction is the smaller (Deuflhard, 2004).</summary>
    bool Iterate(double time, Vec u)
    {
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            Factor(time, u);
            Correct(time, u, correction);
            var (size, share) = (workspace.Norm(correction), 1.0);
            for (; share >= LeastShare && double.IsFinite(size); share /= 2)
            {
                workspace.Combine(trial, [1, share], [u, correction]);
                Correct(time, trial, further);
                if (workspace.Norm(further) <= (1 - share / 4) * size || size <= Settled * SizeOf(trial))
                    break;
            }

            if (share < LeastShare || !double.IsFinite(size))
                return size <= Noise * workspace.Norm(u);
            var isSettled = workspace.Norm(further) <= Settled * SizeOf(trial);
            workspace.Combine(u, [1, isSettled ? 1 : 0], [trial, further]);
            if (isSettled)
                return true;
        }

        return workspace.Norm(correction) <= Noise * workspace.Norm(u);
    }

    void Correct(double time, Vec u, Vec result)
    {
        system.Residuals(time, u, result);
        SolveFor(time, result);
    }

    void SolveFor(double time, Vec result)
    {
        Gather(result, residual, fromRows: true);
        solver.Solve(DataMix.Zero(system.Within(time)), residual, residual);
        Gather(residual, result, fromRows: false);
    }

    double SizeOf(Vec u)
    {
        Gather(u, residual, fromRows: false);
        return workspace.Norm(residual);
    }

    /// <summary>Fills the fields that are solved for, from themselves or from their rows, and clears the rest.</summary>
    void Gather(Vec from, Vec to, bool fromRows)
    {
        to.Span.Clear();
        foreach (var (row, field) in rows)
            system.Grid.Slice(from, fromRows ? row : field).Span.CopyTo(system.Grid.Slice(to, field).Span);
    }
}
