using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>Shu and Osher's explicit method, with Heun's as its embedded pair.</summary>
internal sealed class SspRk3(Semidiscrete system) : TimeStepper
{
    readonly Vec first = system.NewState(), second = system.NewState(), third = system.NewState();
    readonly Vec scratch = system.NewState(), mass = system.HasMass ? system.NewState() : default;

    public override int EstimateOrder => 3;

    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        var m = system.MassOf(DataMix.At(time), u, mass);
        system.Rate(time, u, first, scratch);
        system.RecoverSum(DataMix.At(time + step), next, [1, step], [m, first], scratch);
        system.Rate(time + step, next, second, scratch);
        system.RecoverSum(DataMix.At(time + step / 2), next, [1, step / 4, step / 4], [m, first, second], scratch);
        system.Rate(time + step / 2, next, third, scratch);
        system.RecoverSum(DataMix.At(time + step), next, [1, step / 6, step / 6, 2 * step / 3], [m, first, second, third], scratch);
        if (error.Exists)
            system.RecoverSum(DataMix.Zero(time), error, [-step / 3, -step / 3, 2 * step / 3], [first, second, third], scratch);
    }
}
