using Undular.Engine.Space;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Checks the conditions at the two ends, and turns them into closures.</summary>
internal sealed class EndBuilder(SurveyedProblem problem, (EndCondition[] Left, EndCondition[] Right) conditions)
{
    /// <summary>An opaque datum is differenced over this share of the run, which balances truncation against round-off.</summary>
    const double DifferenceShare = 1e-5;

    readonly BoundEquation equation = problem.Equation;

    public BoundaryData Build()
    {
        var (left, right) = problem.Posed.Domain;
        if (problem.Given.Boundary.Kind == BoundaryKind.Exact)
        {
            End ExactEnd(bool isRight, double x) => new(x, [], new(equation, isRight, x, given: null)) { Kind = EndKind.Exact };
            return new(ExactEnd(false, left), ExactEnd(true, right), problem.Exact, problem.EndTime);
        }

        var atLeft = new FirstOrderEnd(problem, conditions.Left, right: false);
        var atRight = new FirstOrderEnd(problem, conditions.Right, right: true);
        var onLeft = new EndNeeds(problem, atLeft.Conditions, right: false);
        var onRight = new EndNeeds(problem, atRight.Conditions, right: true);
        ProblemCheck.CheckShortWaves(problem);
        var check = new EndCheck(equation, onLeft, onRight);
        End Build(FirstOrderEnd end, EndNeeds needs, bool isRight, double x)
        {
            if (end.WithoutCounting(needs) is { } built)
                return built;
            var spells = Spells.Of(problem, end.Conditions);
            foreach (var given in spells.Length == 1 ? [spells[0].Conditions] : Spells.Frozen(problem, spells))
                check.Check(given, Elevation.Implied(problem, given, x, SlopeOf), isRight);
            var ends = Array.ConvertAll(spells, spell => Close(end, spell.Conditions, needs, check, isRight, x));
            var closure = Enumerable.Range(1, ends.Length - 1)
                .Aggregate(ends[0].Closure, (before, next) => new(before, spells[next].From, ends[next].Closure));
            var jolts = Jolts.Of(problem, end.Conditions, x);
            return ends[0] with { Conditions = end.Conditions, Closure = closure, Spells = spells, Jolts = jolts };
        }

        return new(Build(atLeft, onLeft, false, left), Build(atRight, onRight, true, right), null, problem.EndTime);
    }

    End Close(FirstOrderEnd end, EndCondition[] own, EndNeeds needs, EndCheck check, bool right, double x)
    {
        EndCondition[] ofRates = [.. OfRates(own), .. Elevation.Implied(problem, own, x, SlopeOf)];
        if (Array.Exists(own, condition => HoldsOnlyThroughRate(condition) && (!HasRate(condition) || Jumps(condition))))
            throw check.Refusal(
                own, right, "which is not supported: under implicit time derivatives it needs one of its own, with no jump");
        var residuals = EndCondition.Residuals([.. own, .. ofRates]);
        var isHyperbolic = equation is { Fields: > 1, Order: 1, MassOrder: 0, ConstraintOrder: 0 }
            && own.Length > 0 && needs.Counts.Length > 0;
        var given = isHyperbolic ? AlongWaves(residuals, needs.Waves(own.Length)) : new Elimination(residuals, Jet.Is).Values;
        if (given.Any(entry => Jet.Order(Elimination.InJets(entry.Value)) > Jet.Order(entry.Key)))
            throw check.Refusal(own, right, "which is not supported, as two conditions are nonlinear in one derivative");

        var closure = new Closure(equation, right, x, given);
        if (closure.Lacking is { } lacking)
            throw check.Refusal(own, right, $"which is not supported, as the scheme holds no {lacking}");
        var isHeld = Enumerable.Range(0, own.Length)
            .All(index => closure.Uses(EndCondition.Datum(index)) || HoldsThroughRate(own[index]));
        var hasMassOnRate = equation.Masses.Where((mass, field) => mass.Order > 0 && equation.Layout.Owner(field).IsRate).Any();
        if (needs.Counts.Length > 0 && (!isHeld || (hasMassOnRate && Array.Exists(own, condition => condition.Quantity.Has(IsRate)))))
            throw check.Refusal(own, right, "which is not supported, as the scheme's fluxes cannot hold that set");
        return new(x, own, closure) { Implied = ofRates, State = end.StateOf(given), Wall = end.Wall() };

        bool HoldsThroughRate(EndCondition condition) =>
            Array.FindIndex(ofRates, rate => rate.Quantity == condition.Quantity.Dt().Expand()) is >= 0 and var index
            && closure.Uses(EndCondition.Datum(own.Length + index));
    }

    static bool IsRate(string name) => Jet.Is(name) && Jet.IsRate(name);

    /// <summary>
    /// The outer state of a first-order system is the inner one, plus as much of each entering wave as the conditions ask.
    /// </summary>
    Dictionary<Expr, Expr> AlongWaves(Expr[] residuals, DecayingWaves waves)
    {
        const string amount = "#wave";
        var directions = waves.Directions();
        var outer = equation.Scheme.Unknowns.Index().ToDictionary(
            field => field.Item,
            field => Elimination.InsideOf(field.Item)
                + Expr.Sum(
                    directions.Select((direction, index) =>
                        (Expr)Rational.From(direction[field.Index]) * Expr.Symbol(amount + index))));
        var inAmounts = residuals.Select(residual => residual.Replace(outer.GetValueOrDefault).Expand());
        var amounts = new Elimination(inAmounts, name => name.StartsWith(amount, StringComparison.Ordinal)).Values;
        return outer.ToDictionary(field => field.Key, field => field.Value.Replace(amounts.GetValueOrDefault));
    }

    /// <summary>Where the scheme differentiates a u_t in x, that needs the time derivatives of the conditions on u.</summary>
    EndCondition[] OfRates(EndCondition[] own)
    {
        var isNeeded = Array.Exists(own, HoldsOnlyThroughRate) || Enumerable.Range(0, equation.Fields)
            .Any(field => equation.Layout.Owner(field).IsRate && EndNeeds.OrderIn(equation, field) > 0);
        return
        [
            .. from condition in own
               where isNeeded && HasRate(condition)
               select new EndCondition(condition.Quantity.Dt().Expand(), SlopeOf(condition), condition.Varies),
        ];
    }

    /// <summary>Whether the scheme holds the time derivative of each of a condition's fields.</summary>
    bool HasRate(EndCondition condition) =>
        Jet.Fields(condition.Quantity).TrueForAll(field => equation.Scheme.FieldOf(Jet.Of(field, 0, 1).Name) >= 0);

    /// <summary>Whether it is on a field whose u_xt an implicit equation solves for.</summary>
    bool HoldsOnlyThroughRate(EndCondition condition) => Jet.Fields(condition.Quantity).Select(field => equation.Scheme.FieldOf(field.Name))
        .Any(field => equation.Masses[field].Kind == CompilerServices.RowKind.Implicit && EndNeeds.MassOrderIn(equation, field) > 0);

    bool Jumps(EndCondition condition)
    {
        var moment = DifferenceShare * DifferenceShare * problem.Duration;
        return Array.Exists(problem.Stops, stop => stop.IsSwitch
            && Math.Abs(condition.Value(stop.Time + moment) - condition.Value(stop.Time - moment)) > DifferenceShare * problem.Amplitude);
    }

    Func<double, double> SlopeOf(EndCondition condition)
    {
        if (!condition.Varies)
            return _ => 0;
        if (Section.Behind(condition.Value) is { IsAlongX: false } section)
            return section.Formula.With(section.Formula.Expression.Derivative(Jet.T)).AtPoint(section.Held);

        // The slope of a parabola through three points, all of which lie within the run.
        var (value, step) = (condition.Value, DifferenceShare * problem.Duration);
        return time =>
        {
            var middle = Math.Clamp(time, problem.StartTime + step, problem.EndTime - step);
            var (before, after) =
                (value(Math.Max(problem.StartTime, middle - step)), value(Math.Min(problem.EndTime, middle + step)));
            return ((after - before) / 2 + (after - 2 * value(middle) + before) * (time - middle) / step) / step;
        };
    }
}
