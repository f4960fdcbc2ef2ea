using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>
/// Which conditions each end takes. An equation of order m takes u and its derivatives below m/2 at both ends. If m is odd, the
/// next derivative is given where the highest term carries information inwards.
/// </summary>
internal sealed class BoundaryNeeds(SurveyedProblem surveyed)
{
    const int TimeSamples = 256;

    readonly BoundEquation equation = surveyed.Equation;
    readonly Problem problem = surveyed.Given;

    int Order => Math.Max(equation.Order, equation.Mu > 0 ? 2 : 0);

    public void Check()
    {
        var (left, right) = (Choices(right: false), Choices(right: true));
        (string, IReadOnlyList<Condition>, int[][])[] ends =
            [("Left", problem.Boundary.Left, left), ("Right", problem.Boundary.Right, right)];
        foreach (var (name, given, choices) in ends)
        {
            int[] derivatives = [.. given.Select(condition => condition.Derivative).Order()];
            Require.That(
                derivatives.All(order => order is >= 0 and <= Jet.MaxOrder),
                $"Boundary.{name}",
                "A condition's derivative must be 0 for u, 1 for u_x, 2 for u_xx or 3 for u_xxx.");

            // Other sets of the right size, such as a hinged end's u and u_xx, may well be well-posed.
            var areDistinct = derivatives.Distinct().Count() == derivatives.Length;
            var hasRightSize = areDistinct && choices.Any(choice => choice.Length == derivatives.Length);
            var verdict = hasRightSize ? "which is not supported" : "and as given the problem is ill-posed";
            Require.That(
                choices.Any(derivatives.SequenceEqual),
                $"Boundary.{name}",
                $"The {name.ToLowerInvariant()} end is given {List(derivatives)}, {verdict}. "
                + $"{Cause()}, so the left end takes {List(left)}, and the right end takes {List(right)}.");
        }
    }

    /// <summary>Positive if the highest terms, of odd order, carry information in through the end.</summary>
    public static double Inflow(BoundEquation equation, double[] variables, bool right) =>
        Directions(equation, variables).Sum() * (equation.Order / 2 % 2 == 0 != right ? 1 : -1);

    static IEnumerable<ParsedTerm> HighestTerms(BoundEquation equation) =>
        equation.Terms.Where(term => term.Order == equation.Order);

    static double[] Directions(BoundEquation equation, double[] variables) =>
        [.. HighestTerms(equation).Select(term => term.Direction?.Evaluate(variables) ?? double.NaN)];

    static string List(int[][] choices) => string.Join(" or ", choices.Select(List));

    static string List(int[] derivatives) => derivatives switch
    {
        [] => "nothing",
        [var only] => Jet.Of(only).ToString(),
        [.. var others, var last] => $"{string.Join(", ", others.Select(order => Jet.Of(order)))} and {Jet.Of(last)}",
    };

    string Cause()
    {
        if (Order > equation.Order)
            return "The highest term is u_xxt";
        var highest = string.Join(" + ", HighestTerms(equation).Select(term => term.Text));
        return $"The equation is of order {Order}" + (Order % 2 == 0 ? "" : $" with the highest term {highest}");
    }

    /// <summary>Each set of derivatives that the end may be given.</summary>
    int[][] Choices(bool right)
    {
        int[] both = [.. Enumerable.Range(0, Order / 2)], more = [.. both, Order / 2];
        if (Order % 2 == 0)
            return Order == 2 && equation.Mu == 0 ? [[0], [1]] : [both];
        var variables = equation.AtEnd(surveyed.Probe, right);
        if (surveyed.Initial.Function(variables[ParsedScheme.X]) is var value && double.IsFinite(value))
            variables[ParsedScheme.U] = value;
        var atStart = Inflow(variables, right);

        // The speed may hang on u, so a datum can open an end that the initial state leaves closed.
        var conditions = right ? problem.Boundary.Right : problem.Boundary.Left;
        var datum = conditions.FirstOrDefault(condition => condition.Derivative == 0);
        var (most, least) = (double.MinValue, double.MaxValue);
        for (var sample = 0; sample <= TimeSamples; sample++)
        {
            variables[ParsedScheme.Time] = problem.EndTime * sample / TimeSamples;
            variables[ParsedScheme.U] = datum?.Value(variables[ParsedScheme.Time]) ?? variables[ParsedScheme.U];
            if (double.IsFinite(variables[ParsedScheme.U]) && Inflow(variables, right) is var inflow)
                (most, least) = (Math.Max(most, inflow), Math.Min(least, inflow));
        }

        Require.That(
            Order == 1 || most <= 0 || least >= 0,
            "Boundary",
            $"{Cause()}, whose sign changes during the run, so the end that takes {Jet.Of(Order / 2)} changes too. "
            + $"Use periodic or exact boundaries, or stop before the sign changes.");
        return atStart > 0 || most > 0 ? [more] : least < 0 ? [both] : [both, more];
    }

    double Inflow(double[] variables, bool right)
    {
        var directions = Directions(equation, variables);
        Require.That(
            Order == 1 || !(directions.Any(double.IsNaN) || (directions.Min() < 0 && directions.Max() > 0)),
            "Boundary",
            $"{Cause()}, whose sign depends on the solution, so it is not known which end takes {Jet.Of(Order / 2)}. "
            + $"Use periodic or exact boundaries.");
        return Inflow(equation, variables, right);
    }
}
