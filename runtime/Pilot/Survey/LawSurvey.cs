using Undular.CompilerServices;
using Undular.Data;
using Undular.Engine.Space;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Finds what the data of a first-order law say of its positive quantities and its bed.</summary>
internal sealed class LawSurvey(SurveyedProblem problem, ParsedLaw law, Shape? bed)
{
    /// <summary>A quantity is dry below this share of its size, and starts positive unless it is below minus the next.</summary>
    public const double DryShare = 1e-6, RoundOff = 1e-12;

    /// <summary>A field's range is taken to be at least this share of what its data suggest.</summary>
    const double LeastRangeShare = 1e-3;

    const int MostPlaces = 1024;

    readonly List<double[]> states = States.OfData(problem, MostPlaces);

    IEnumerable<int> Fields => Enumerable.Range(0, problem.Equation.Fields);

    /// <summary>Whether a quantity that must not cross zero starts at it somewhere. Under a root alone, that does no harm.</summary>
    public static bool StartsDry(SurveyedProblem problem) =>
        problem.Posed.Law is not null && IsDry(problem, States.OfData(problem, MostPlaces));

    public static bool IsDry(SurveyedProblem problem, List<double[]> states) =>
        problem.Equation.Scheme.Law!.Positives.Zip(problem.Posed.Law!.PositiveSizes).Any(kept =>
            kept is { First.Info.Cause: PositiveCause.Divisor or PositiveCause.Named, Second: > 0 and var size }
            && states.Exists(variables => !(kept.First.Value.Evaluate(variables) > DryShare * size)));

    public LawData Survey()
    {
        double[] sizes = [.. Fields.Select(problem.SizeOf)];
        double[] leastRanges = [.. Fields.Select(field => LeastRangeShare * problem.ScaleOf(field))];
        var jumps = problem.Breaks(0)
            .Where(x => problem.Initial.Append(bed).Any(shape => shape is not null && DataJumps.IsJump(problem, shape, x)));
        var positiveSizes = Array.ConvertAll(law.Positives, SizeOf);
        return new(sizes, leastRanges, positiveSizes, [.. jumps]) { Bed = bed?.Profile, StillWater = StillWater() };
    }

    double SizeOf(ParsedPositive positive)
    {
        var values = states.Select(variables => positive.Value.Evaluate(variables)).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var size = positive.Field >= 0 ? problem.SizeOf(positive.Field) : Math.Max(values.Max(), -values.Min());
        var startsPositive = values.Min() >= -RoundOff * size;
        Require.That(
            startsPositive || positive.Info.Cause != PositiveCause.Named,
            "Initial",
            $"{positive.Quantity} is to be kept positive, but starts as low as {values.Min():G4}. "
            + $"Mend its data, or leave it off the list.");
        return startsPositive ? size : 0;
    }

    /// <summary>At the middle level of the data. Any other would do, so long as it solves the equations and the conditions.</summary>
    Profile[]? StillWater()
    {
        if (bed is null || problem.Equation.UsesTime || problem.Posed.Ends is { } ends && (ends.IsExact || !HoldsStill(ends)))
            return null;
        var depth = ParsedScheme.JetVariable(law.Depth);
        var levels = states.ConvertAll(variables => variables[depth] + bed.Function(variables[ParsedScheme.X]));
        var level = levels.Order().ElementAt(levels.Count / 2);
        var water = new Profile(x => level - bed.Function(x), bed.Features.Panels);
        var slope = problem.Equation.FormulaOf(Symbolic.Calculus.Derivative(law.Bed!, Symbolic.Jet.X));

        bool IsSteady(double[] data)
        {
            var variables = States.AtRest(problem.Equation, data[ParsedScheme.X], problem.StartTime);
            variables[depth] = water.Function(variables[ParsedScheme.X]);
            variables[depth + 1] = -slope.Evaluate(variables[ParsedScheme.X], 0);
            var rates = problem.Equation.Terms.Where(term => !term.IsSource)
                .ToLookup(term => term.Row, term => term.ValueTape.Evaluate(variables));
            return variables[depth] > 0 && rates.All(row => Math.Abs(row.Sum()) <= RoundOff * row.Sum(Math.Abs));
        }

        var joinsUp = !problem.Posed.IsPeriodic || DataJumps.AcrossSeam(problem, bed) <= DryShare * problem.SizeOf(law.Depth);
        var fitsEnds = problem.Posed.Ends is not { } given || Array.TrueForAll([given.Left, given.Right], end => FitsEnd(end, water));
        return joinsUp && fitsEnds && states.TrueForAll(IsSteady)
            ? [.. Fields.Select(field => field == law.Depth ? water : new Profile(_ => 0, []))]
            : null;
    }

    static bool HoldsStill(BoundaryData ends) => ends.Left.Conditions.Concat(ends.Right.Conditions).All(condition => condition.IsLinear);

    bool FitsEnd(End end, Profile water)
    {
        var variables = States.AtRest(problem.Equation, end.Position, problem.StartTime);
        variables[ParsedScheme.JetVariable(law.Depth)] = water.Function(end.Position);
        return Array.TrueForAll(end.Conditions, condition =>
        {
            var value = problem.Equation.Scheme.Compile(condition.Quantity).Evaluate(variables);
            return Math.Abs(value - condition.Value(problem.StartTime)) <= RoundOff * Math.Abs(value);
        });
    }
}
