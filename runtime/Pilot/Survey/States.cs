using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>The variables at increasing places along a solution: x, t, and each field with its derivatives.</summary>
internal static class States
{
    const int LeastPlaces = 24, FitDegree = 7;

    /// <summary>A cell whose highest mode is above this share of its field's size has ripples that are not the solution's.</summary>
    const double Rippled = 3e-3;

    /// <summary>At the start, at places that see every feature of the data and the coefficients.</summary>
    public static List<double[]> OfData(SurveyedProblem problem, int mostPlaces)
    {
        var (equation, domain) = (problem.Equation, problem.Posed.Domain);
        double[] panels = [.. problem.Shapes.SelectMany(shape => shape.Features.Panels).Order()];
        var places = equation.IsConstantLinear
            ? [double.Lerp(domain.Left, domain.Right, Features.GoldenShare)]
            : Features.Samples(panels, domain, LeastPlaces);
        var stride = 1 + (places.Count - 1) / mostPlaces;
        return AtPlaces(problem, places.Where((_, index) => index % stride == 0));
    }

    /// <summary>The same, and at the coefficients' own peaks and troughs, where a sign changes first.</summary>
    public static List<double[]> OfCoefficients(SurveyedProblem problem, int mostPlaces) =>
        [.. OfData(problem, mostPlaces), .. AtPlaces(problem, problem.CoefficientPeaks.Take(mostPlaces - 1))];

    /// <summary>Spread evenly over the cells, so that they crowd where the cells do.</summary>
    /// <param name="equation">The equation.</param>
    /// <param name="state">The solution.</param>
    /// <param name="count">The number of places.</param>
    /// <param name="onlySmooth">Whether to pass over cells that do not hold the solution.</param>
    public static List<double[]> Of(BoundEquation equation, Snapshot state, int count, bool onlySmooth = false)
    {
        var jets = Array.ConvertAll(state.Fields, field => field.Jets(equation.CoefficientOrder));
        var skipsRipples = onlySmooth && state.Degree > 1;
        var ripples = Array.ConvertAll(state.Fields, field => skipsRipples ? Rippled * field.LargestMagnitude() : double.MaxValue);
        List<double[]> states = [];
        for (var place = 0; place < count; place++)
        {
            var along = (place + Features.GoldenShare) * state.Cells / count;
            var (cell, xi) = ((int)along, 2 * (along % 1) - 1);
            if (Array.Exists(state.Layout.CountedFields, field => state.Fields[field].HighestMode(cell) > ripples[field]))
                continue;

            var variables = AtRest(equation, state.Position(cell, xi), state.Time);
            for (var field = 0; field < jets.Length; field++)
            {
                for (var order = 0; order < jets[field].Length; order++)
                    variables[ParsedScheme.JetVariable(field, order)] = jets[field][order].Value(cell, xi);
            }

            states.Add(variables);
        }

        return WithNonlocalFields(equation, () => state, states);
    }

    /// <summary>At one place, with every field zero.</summary>
    public static double[] AtRest(BoundEquation equation, double x, double time)
    {
        var variables = equation.NewVariables();
        (variables[ParsedScheme.X], variables[ParsedScheme.Time]) = (x, time);
        return variables;
    }

    static List<double[]> AtPlaces(SurveyedProblem problem, IEnumerable<double> places) =>
        WithNonlocalFields(problem.Equation, () => problem.Probe, [.. places.Select(x => OfData(problem, x))]);

    static List<double[]> WithNonlocalFields(BoundEquation equation, Func<Snapshot> state, List<double[]> states)
    {
        if (!equation.Scheme.HasNonlocalStage || states.Count == 0)
            return states;
        foreach (var (place, values) in equation.NonlocalFields(state()))
            states.ForEach(variables => variables[place] = values.Evaluate(variables[ParsedScheme.X]));
        return states;
    }

    /// <summary>The values are the data's own, and the derivatives are those of a fit within the panel.</summary>
    static double[] OfData(SurveyedProblem problem, double x)
    {
        var (variables, highest) = (AtRest(problem.Equation, x, problem.StartTime), problem.Equation.CoefficientOrder);
        foreach (var (field, shape) in problem.Initial.Index())
        {
            variables[ParsedScheme.JetVariable(field)] = shape.Function(x);
            if (highest == 0)
                continue;

            var clearance = shape.Features.Panels.Append(problem.Posed.Domain.Left).Append(problem.Posed.Domain.Right)
                .Min(edge => Math.Abs(edge - x));
            var reach = Math.Clamp(clearance, 1e-9 * problem.Posed.Length, problem.Posed.Length / LeastPlaces);
            var jets = shape.Profile.Project([x - reach, x + reach], FitDegree, periodic: false).Jets(highest);
            for (var order = 1; order <= highest; order++)
                variables[ParsedScheme.JetVariable(field, order)] = jets[order].Value(0, 0);
        }

        return variables;
    }
}
