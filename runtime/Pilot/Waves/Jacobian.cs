using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>The derivatives of the comoving rate at one state. They are differences of the rate itself, and so miss none of its terms.</summary>
internal sealed class Jacobian(ComovingSystem system, WaveState state)
{
    /// <summary>The cube root of the rounding unit balances a central difference's two errors.</summary>
    const double Step = 1e-5;

    double? typicalRate;

    public ComovingSystem System => system;

    public WaveState State => state;

    public double[] Sizes { get; } = system.Problem.Sizes(state);

    public double[] Weights => field ??= system.Problem.Weights(system.Edges, Sizes);

    /// <summary>About how fast things happen: to a change in the wave's height, to a broad bump, and through the frame's motion.</summary>
    public double TypicalRate => typicalRate ??= FindTypicalRate();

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

    double FindTypicalRate()
    {
        var problem = system.Problem;
        var (left, length) = (problem.Posed.Domain.Left, problem.Posed.Length);
        var bump = problem.Project(system.Edges, (field, x) => Sizes[field] * Math.Pow(Math.Sin(Math.PI * (x - left) / length), 2));
        var rate = Math.Abs(state[Scalar.Frequency]);
        foreach (var change in problem.IsFlat(state) ? [bump] : (double[][])[bump, problem.Deviation(state)])
        {
            var mass = MassTimes(change);
            var carried = Math.Abs(state[Scalar.Speed]) * system.LargestMean(system.Slope(mass), Sizes);
            rate = Math.Max(rate, Math.Max(carried, system.LargestMean(WithMass(Times(change), mass), Sizes)) / system.LargestMean(mass, Sizes));
        }

        return double.IsNormal(rate) ? rate : 1;
    }

    /// <summary>Clears the constraints, whose residuals are no rates.</summary>
    double[] WithMass(double[] rates, double[] mass)
    {
        for (var start = 0; start < system.Length; start += system.FieldLength)
        {
            if (!mass.AsSpan(start, system.FieldLength).ContainsAnyExcept(0))
                rates.AsSpan(start, system.FieldLength).Clear();
        }

        return rates;
    }
}
