using Undular.Engine.Space;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>
/// Finds the jumps in an end's values that must be eased in. A cell overshoots at a jump, and what stands under a time derivative may
/// have no room for that: a dry soil has no water to lose.
/// </summary>
internal static class Jolts
{
    /// <summary>The two sides of a switch are read this many roundings from it.</summary>
    const double Grains = 256;

    /// <summary>A jump below this share of the data's size cannot overshoot far.</summary>
    const double LeastShare = 1e-3;

    public static Jolt[] Of(SurveyedProblem problem, EndCondition[] conditions, double x)
    {
        var equation = problem.Equation;
        if (equation.IsExplicit || !equation.IsParabolic || equation.HasFixedConstraints)
            return [];

        var variables = States.AtRest(equation, x, problem.StartTime);
        foreach (var (field, shape) in problem.Initial.Index())
            variables[ParsedScheme.JetVariable(field)] = shape.Function(x);
        var moment = Grains * Numerics.Rounding.Grain(problem.Posed.Times);
        double AtStart(EndCondition condition) => equation.Scheme.Compile(condition.Quantity).Evaluate(variables);
        IEnumerable<Jolt> Of(int index, EndCondition condition) => problem.Stops.Where(stop => stop.IsSwitch)
            .Select(stop => new Jolt(index, stop.Time, condition.Value(stop.Time + moment) - condition.Value(stop.Time - moment)))
            .Append(new(index, problem.StartTime, condition.Value(problem.StartTime) - AtStart(condition)));
        return
        [
            .. conditions.Index().Where(each => Jet.Order(each.Item.Quantity) == 0).SelectMany(each => Of(each.Index, each.Item))
                .Where(jolt => Math.Abs(jolt.Size) > LeastShare * problem.Amplitude),
        ];
    }
}
