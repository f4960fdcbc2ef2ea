using Undular.Engine.Space.Galerkin.Implicit;
using Undular.Engine.Time;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>
/// A mass operator whose end conditions are not linear, or whose coefficients vary in time. An increment is weighed by the
/// operator's tangent at the last whole state, and a state is recovered by Newton's method from that one.
/// </summary>
/// <param name="system">The system, for its vectors and its norm.</param>
/// <param name="ends">Its ends.</param>
/// <param name="apply">Runs the mass stages.</param>
/// <param name="solver">Solves with their Jacobian.</param>
internal sealed class NonlinearMass(Discretised system, EndFluxes[] ends, Action<DataMix, Vec, Vec> apply, CondensedSolver solver)
{
    const int MostSweeps = 20;

    /// <summary>After a correction that is this share of the state, the next would be round-off.</summary>
    const double Settled = 1e-10;

    readonly Vec anchor = system.NewState(), residual = system.NewState(), correction = system.NewState();

    public void Apply(DataMix data, Vec u, Vec result)
    {
        if (!data.IsZero)
            system.Workspace.Copy(u, anchor);
        SetMode(data.IsZero ? EndMode.Tangent : EndMode.Anchor);
        apply(data, u, result);
        SetMode(EndMode.Plain);
    }

    public void Recover(DataMix data, Vec m, Vec u)
    {
        if (data.IsZero)
        {
            solver.Factor(0, data.Time, anchor);
            solver.Solve(data, m, u);
            return;
        }

        system.Workspace.Copy(anchor, u);
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            solver.Factor(0, data.Time, u);
            apply(data, u, residual);
            system.Workspace.Combine(residual, [1, -1], [m, residual]);
            solver.Solve(DataMix.Zero(data.Time), residual, correction);
            system.Workspace.Combine(u, [1, 1], [u, correction]);
            if (system.Rms(correction) <= Settled * system.Rms(u))
                return;
        }

        // Error control takes a state that is not finite as a step that was too long.
        system.Workspace.Combine(u, [double.NaN], [u]);
    }

    void SetMode(EndMode mode)
    {
        foreach (var end in ends)
            end.Mode = mode;
    }
}
