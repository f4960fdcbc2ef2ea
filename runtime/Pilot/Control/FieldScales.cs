using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>
/// The scale against which a run measures each unknown's error: its range so far. Where the equation can magnify a small value
/// again, the scale follows the unknown down as it decays.
/// </summary>
internal sealed class FieldScales
{
    /// <summary>An estimate is a high difference, which magnifies noise by about this factor.</summary>
    const double Gain = 50;

    /// <summary>As a share of a field's size, what round-off alone puts into an estimate.</summary>
    const double Noise = Gain * Rounding.Unit;

    readonly SurveyedProblem problem;
    readonly double shrinking, floorShrinking, noise;
    readonly bool tailsMatter;

    /// <summary>For each field: its least and greatest value so far, and its size now.</summary>
    readonly double[] least, most, size;

    public FieldScales(SurveyedProblem problem, Notes notes)
    {
        this.problem = problem;
        shrinking = Math.Exp(-problem.Amplification);
        floorShrinking = 1 / problem.Gain(waveNumber: 0);

        // Data that change fast turn the rounding of t into noise of their own.
        noise = Noise + Gain * Rounding.Grain((problem.StartTime, problem.EndTime)) / problem.TimeScale;

        // A front that invades an unstable state is pulled along by its tail. One that ends in a corner has none.
        tailsMatter = problem.Equation.Order >= 2 && problem.Equation.Info.StiffIsLinear;
        least = notes.Array("scale.least", () => Array.ConvertAll(problem.Scales, scale => scale.Least));
        most = notes.Array("scale.most", () => Array.ConvertAll(problem.Scales, scale => scale.Most));
        size = notes.Array("scale.size", () => Array.ConvertAll(problem.Scales, scale => Math.Max(-scale.Least, scale.Most)));
    }

    public void See(int field, FieldReading reading)
    {
        least[field] = double.MinNative(least[field], reading.Least);
        most[field] = double.MaxNative(most[field], reading.Most);
        size[field] = double.MaxNative(-reading.Least, reading.Most);
    }

    public Allowance Allow(NamedUnknown unknown, double tolerance)
    {
        var (first, last) = (unknown.Field, unknown.Field + unknown.Width - 1);
        var range = double.MaxNative(DataScale.Spread(least[first], most[first]), DataScale.Spread(least[last], most[last]));
        var now = double.MaxNative(size[first], size[last]);
        var reach = problem.Scales[first].Reach;

        var scale = double.MinNative(range, double.MaxNative(now, shrinking * range));
        scale = double.MaxNative(scale, double.MaxNative(floorShrinking * problem.Scales[first].Floor, SolverLimits.Smallest));
        var leastScale = tailsMatter ? double.MaxNative(shrinking * scale, SolverLimits.Smallest) : scale;
        return new(tolerance, leastScale, scale, double.MaxNative(noise * now, Noise * reach) / scale);
    }
}
