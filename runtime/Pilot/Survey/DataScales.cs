using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>What the data say of one field's size, before any run.</summary>
/// <param name="Least">Its least value at the start.</param>
/// <param name="Most">Its greatest.</param>
/// <param name="Reach">For a field that starts flat: about how far its size, the data and the other fields could move it.</param>
internal readonly record struct DataScale(double Least, double Most, double Reach)
{
    /// <summary>Values that differ by less than this share of their size are one value, but for round-off.</summary>
    const double FlatShare = 1e-7;

    /// <summary>A field that starts flat is measured against at least this share of its reach.</summary>
    const double ShareOfReach = 1e-3;

    public double Floor => ShareOfReach * Reach;

    /// <summary>The scale that a run is likely to find.</summary>
    public double Expected => Math.Max(Spread(Least, Most), Reach);

    public double Size => Math.Max(Math.Max(-Least, Most), Reach);

    /// <summary>The range of some values, or their size if that is less. A wave on a high background is measured by the wave.</summary>
    public static double Spread(double least, double most) => Math.Min(most - least, Math.Max(-least, most));

    public static bool IsFlat(double least, double most) => most - least <= FlatShare * Math.Max(-least, most);
}

/// <summary>Finds a scale for each field in its own units. The two parts of a complex unknown share one.</summary>
internal static class DataScales
{
    const int Places = 8;

    public static DataScale[] Of(SurveyedProblem problem)
    {
        var layout = problem.Equation.Layout;
        var features = Array.ConvertAll(problem.Initial, shape => shape.Features);
        IEnumerable<int> Parts(int field) => Enumerable.Range(layout.Owner(field).Field, layout.Owner(field).Width);
        bool IsFlat(int field) => Parts(field).All(part => DataScale.IsFlat(features[part].Least, features[part].Most));

        var flat = Enumerable.Range(0, layout.Fields).Where(IsFlat).ToList();
        var sizes = Array.ConvertAll(features, own => own.Largest);
        foreach (var field in flat)
            sizes[field] = Math.Max(Math.Max(sizes[field], problem.EndSizes[field]), Forcing.Reach(problem, field));

        // Each sweep passes a size on by one link of a chain.
        for (var sweep = 0; sweep < flat.Count && layout.Fields > 1; sweep++)
            Spread(problem, flat.FindAll(field => sizes[field] == 0), sizes);

        // A field that nothing is seen to move may still be moved, and must have some scale.
        var fallback = sizes.Max() > 0 ? sizes.Max() : 1;
        double Reach(int field)
        {
            if (!IsFlat(field))
                return 0;
            var size = Parts(field).Max(part => sizes[part]);
            return size > 0 ? size : fallback;
        }

        return [.. features.Select((own, field) => new DataScale(own.Least, own.Most, Reach(field)))];
    }

    /// <summary>Gives some fields the size that the others would drive them to, in the time that the longest wave takes.</summary>
    static void Spread(SurveyedProblem problem, List<int> driven, double[] sizes)
    {
        var (equation, waveNumber) = (problem.Equation, Math.Tau / problem.Posed.Length);
        var variables = equation.NewVariables();
        for (var field = 0; field < sizes.Length; field++)
            variables[ParsedScheme.JetVariable(field)] = Features.GoldenShare * sizes[field];
        variables[ParsedScheme.Time] = problem.StartTime + Features.GoldenShare * problem.Duration;

        var drivers = (double[])sizes.Clone();
        foreach (var x in driven.Count > 0 ? Features.Samples([], problem.Posed.Domain, Places) : [])
        {
            variables[ParsedScheme.X] = x;
            if (LinearSymbol.Of(equation, variables) is not { IsFinite: true } symbol)
                continue;
            var time = 1 / Math.Max(1 / problem.Duration, symbol.At(waveNumber).Radius);
            foreach (var row in driven)
            {
                var rate = drivers.Select((size, field) => size * symbol.Gain(row, field, waveNumber)).Max();
                sizes[row] = Math.Max(sizes[row], rate * (equation.IsConstraint(row) ? 1 : time));
            }
        }
    }
}
