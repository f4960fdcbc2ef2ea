using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>The derivatives of the comoving rate at one state. As differences of the rate itself, they miss none of its terms.</summary>
internal sealed class Jacobian(ComovingSystem system, WaveState state)
{
    /// <summary>The cube root of the rounding unit balances a central difference's two errors.</summary>
    const double Step = 1e-5;

    double? typicalRate;

    public ComovingSystem System => system;

    public WaveState State => state;

    public double[] Sizes { get; } = system.Problem.Sizes(state);

    public double[] Weights => field ??= system.Problem.Weights(system.Edges, Sizes);

    public double TypicalRate => typicalRate ??= Waves.TypicalRate.Of(this);

    /// <summary>(J − shift·M) times some modes.</summary>
    public double[] Times(double[] change, double shift = 0) => Difference(change, moved => system.Rate(moved, shift));

    public double[] MassTimes(double[] change) => Difference(change, system.Mass);

    /// <summary>The derivative by a scalar, whose scale is given.</summary>
    public double[] By(Scalar scalar, double scale)
    {
        var (value, step) = (state[scalar], Step * scale);
        if (scalar == Scalar.Speed)
            return system.Slope(system.Mass(state), rightShare: value > 0 ? 1 : 0);
        return system.Rate(state.With(scalar, value + step)).Plus(-1, system.Rate(state.With(scalar, value - step))).Times(0.5 / step);
    }

    double[] Difference(double[] change, Func<WaveState, double[]> function)
    {
        var step = Step / system.Largest(change, Sizes);
        return double.IsInfinity(step)
            ? new double[system.Length]
            : function(state.Plus(step, change)).Plus(-1, function(state.Plus(-step, change))).Times(0.5 / step);
    }
}
