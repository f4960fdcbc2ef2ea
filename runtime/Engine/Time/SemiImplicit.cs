using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>
/// Hozman's linearised step, (M − ωτJ) δ = τF. ω = 1 is backward Euler, and ω = ½ is of second order at the same cost.
/// </summary>
internal sealed class SemiImplicit(Semidiscrete system, double omega) : TimeStepper
{
    readonly Vec before =
        system.NewState(), after = system.NewState(), moved = system.NewState(), scratch = system.NewState(),
        halfway = system.NewState();

    public override int EstimateOrder => omega == 1 ? 2 : 3;

    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        if (!error.Exists)
        {
            Advance(time, step, u, next);
            return;
        }

        // There is no embedded pair, so one step is compared with two of half the size.
        Advance(time, step, u, error);
        Advance(time, step / 2, u, halfway);
        Advance(time + step / 2, step / 2, halfway, next);
        var scale = 1.0 / ((1 << (EstimateOrder - 1)) - 1);
        system.Workspace.Combine(error, [scale, -scale], [next, error]);
    }

    void Advance(double time, double step, Vec u, Vec next)
    {
        system.FactorJacobian(omega * step, time, u);

        // The state with the same m but the new boundary data.
        system.RecoverSum(DataMix.At(time + step), moved, [1], [system.MassOf(DataMix.At(time), u, after)], scratch);
        system.Rate(time + step, moved, after, scratch);
        if (omega < 1)
            system.Rate(time, u, before, scratch);
        system.Workspace.Combine(after, [omega * step, (1 - omega) * step], [after, before]);
        system.Solve(DataMix.Zero(time), after, next);
        system.Workspace.Combine(next, [1, 1], [next, moved]);
    }
}
