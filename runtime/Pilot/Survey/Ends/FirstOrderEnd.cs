using Undular.Engine.Space;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>The ends that only a first-order system has: open, with the whole state outside, a wall, and on dry ground.</summary>
internal sealed class FirstOrderEnd
{
    readonly SurveyedProblem problem;
    readonly BoundEquation equation;
    readonly bool right, hasZeroSlope;

    public FirstOrderEnd(SurveyedProblem problem, EndCondition[] given, bool right)
    {
        (this.problem, equation, this.right) = (problem, problem.Equation, right);
        bool IsZeroSlope(EndCondition condition) => equation.IsFirstOrder
            && !condition.Varies
            && condition.Value(problem.StartTime) == 0
            && Jet.Fields(condition.Quantity) is [var field]
            && (condition.Quantity / Jet.Of(field, 1)).IsNumber
            && !Array.Exists(given, other => other.Quantity.Has(field));
        Conditions = Array.FindAll(given, condition => !IsZeroSlope(condition));
        hasZeroSlope = Conditions.Length < given.Length;
    }

    /// <summary>Without the zero slopes, which only say that a field is left free.</summary>
    public EndCondition[] Conditions { get; }

    double Position => right ? problem.Posed.Domain.Right : problem.Posed.Domain.Left;

    Expr[] Fields => equation.Scheme.Unknowns;

    /// <summary>The end, if it does not hang on how many waves enter. On dry ground there are none to count.</summary>
    public End? WithoutCounting(EndNeeds needs)
    {
        if (!equation.IsFirstOrder)
            return null;
        var solved = new Elimination(EndCondition.Residuals(Conditions), Jet.Is);
        if (!solved.IsIndependent || !solved.Values.Keys.All(Fields.Contains))
            return null;

        var isDry = IsDry();
        if (Conditions.Length == 0 && (hasZeroSlope || isDry))
            return FollowingWaves(EndKind.Open);
        if (Conditions.Length == Fields.Length && (isDry || !needs.Counts.Contains(Fields.Length)))
            return FollowingWaves(EndKind.Outside) with { State = StateOf(solved.Values) };
        return isDry
            ? new(Position, Conditions, new(equation, right, Position, solved.Values)) { State = StateOf(solved.Values), Wall = Wall() }
            : null;
    }

    public Tape? StateOf(Dictionary<Expr, Expr> given) => equation.IsFirstOrder
        ? new([.. Fields.Select(field => Elimination.InJets(given.GetValueOrDefault(field, field)))], equation.Scheme.PlaceAtEnd)
        : null;

    /// <summary>Null unless each condition gives a momentum.</summary>
    public Tape? Wall()
    {
        bool IsMomentum(Expr field) => equation.Scheme.Law?.IsMomentum(Array.IndexOf(Fields, field)) == true;
        if (Conditions.Length == 0 || !Array.TrueForAll(Conditions, condition => IsMomentum(condition.Quantity)))
            return null;
        return StateOf(Conditions.Index()
            .ToDictionary(each => each.Item.Quantity, each => 2 * EndCondition.Datum(each.Index) - each.Item.Quantity));
    }

    End FollowingWaves(EndKind kind)
    {
        var outer = Fields.Index().ToDictionary(field => field.Item, field => EndCondition.Datum(field.Index));
        return new(Position, Conditions, new(equation, right, Position, outer)) { Kind = kind };
    }

    bool IsDry() => equation.Scheme.Law is { } law && Array.Exists(law.Positives, positive => positive.Info.Momenta.Length > 0
        && Math.Abs(problem.Initial[positive.Field].Function(Position)) <= LawSurvey.DryShare * problem.SizeOf(positive.Field));
}
