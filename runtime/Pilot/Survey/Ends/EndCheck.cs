using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Refuses conditions that leave a problem ill-posed, and says what would do.</summary>
internal sealed class EndCheck(BoundEquation equation, EndNeeds left, EndNeeds right)
{
    IEnumerable<ParsedTerm> Highest => equation.Terms.Where(term => term.Order == equation.Order);

    /// <param name="conditions">Those that are given.</param>
    /// <param name="implied">Those that follow from them, which the closure takes too.</param>
    /// <param name="isRight">Which end.</param>
    public void Check(EndCondition[] conditions, EndCondition[] implied, bool isRight)
    {
        var needs = isRight ? right : left;
        var staggered = StaggeredSets(needs, implied.Length);
        if (staggered.Count == 0)
            RequireOneDirection(needs);
        if (needs.Counts.Length == 0 || (needs.IsClosed && conditions.Length == 0))
            return;

        var elimination = new Elimination(EndCondition.Residuals(conditions), Jet.Is);
        if (!elimination.IsIndependent)
            throw Refusal(conditions, isRight, "which are not independent, so the problem is ill-posed");
        if (!needs.Counts.Contains(conditions.Length))
            throw Refusal(
                conditions,
                isRight,
                $"which is too {(conditions.Length < needs.Counts[0] ? "few" : "many")}, so the problem is ill-posed");
        foreach (var jet in elimination.Values.Keys)
        {
            var field = equation.Scheme.FieldOf(Jet.FieldOf(jet.Name).Name);
            if (Jet.Order(jet) >= EndNeeds.OrderIn(equation, field))
                throw Refusal(
                    conditions,
                    isRight,
                    $"but a condition on {jet} is not supported, as the equation has no higher derivative of "
                    + $"{Jet.FieldOf(jet.Name)} in x");
        }

        if (needs.StateTaking(conditions.Length) is { } state && Rank(needs, state, elimination) < conditions.Length)
            throw Refusal(conditions, isRight, "which leaves a wave that enters there undetermined, so the problem is ill-posed");
        var closed = implied.Length == 0
            ? elimination.Values
            : new Elimination(EndCondition.Residuals([.. conditions, .. implied]), Jet.Is).Values;
        if (staggered.Count > 0 && !staggered.Exists(set => set.TrueForAll(closed.ContainsKey)))
            throw Refusal(conditions, isRight, "which is well-posed but not supported, as the scheme's closure could grow");
        if (staggered.Count == 0 && Unpaired(closed.Keys) is var (low, high))
        {
            throw Refusal(
                conditions,
                isRight,
                $"which is well-posed but not supported: a stable closure needs a condition on just one of {low} and {high}");
        }
    }

    /// <summary>The only sets that will do where an odd derivative above the first couples the fields.</summary>
    List<List<Expr>> StaggeredSets(EndNeeds needs, int implied = 0) =>
        equation.Order > 1 && equation.Order % 2 == 1 && Highest.All(term => term.IsCoupling)
            ? StaggeredEnd.Sets(equation).FindAll(set => needs.Counts.Contains(set.Count - implied))
            : [];

    int Rank(EndNeeds needs, EndState state, Elimination conditions) =>
        needs.Waves(conditions.Echelon.Count).Rank(conditions.Echelon.Select(residual => Linearised(residual, state.Variables)));

    /// <summary>
    /// Integrating u·∂ᵐu by parts leaves at an end the products of derivatives j and m − 1 − j. The scheme keeps the PDE's energy
    /// identity there if one factor of each is given, and was seen to have growing modes otherwise.
    /// </summary>
    (Expr Low, Expr High)? Unpaired(ICollection<Expr> given)
    {
        foreach (var field in equation.Layout.CountedFields)
        {
            var (u, order, massOrder) =
                (equation.Scheme.Unknowns[field], EndNeeds.OrderIn(equation, field), EndNeeds.MassOrderIn(equation, field));
            foreach (var (length, low) in ((int[])[order, massOrder])
                .SelectMany(length => Enumerable.Range(0, length / 2).Select(low => (length, low))))
            {
                var pair = (Low: Jet.Of(u, low), High: Jet.Of(u, length - 1 - low));
                var count = given.Count(jet => jet == pair.Low || jet == pair.High);
                if (count == 0 || (count == 2 && length == order))
                    return pair;
            }
        }

        return null;
    }

    public InvalidProblemException Refusal(EndCondition[] conditions, bool isRight, string verdict)
    {
        var given = List(conditions.Select(condition => condition.Quantity));
        return new(
            isRight ? "Boundary.Right" : "Boundary.Left",
            $"The {(isRight ? "right" : "left")} end is given {given}, {verdict}. {Cause()}. {Remedy()}");
    }

    string Remedy() => CanClose(left) && CanClose(right)
        ? $"In one set that will do, the left end takes {Takes(left)}, and the right end takes {Takes(right)}."
        : "No set is supported for it in this form. Give a derivative a name and an equation of its own, as in u_x = w, "
            + "or use a periodic domain.";

    bool CanClose(EndNeeds needs) => needs.Counts.Length == 0 || needs.IsClosed || StaggeredSets(needs).Count > 0
        || equation.IsExplicit || needs.Counts.Any(count => Unpaired(needs.Example(count)) is null);

    /// <summary>The conditions' data have no slope, so any value will do for them.</summary>
    double[] Linearised(Expr residual, double[] variables)
    {
        var inJets = Elimination.InJets(residual).Substitute(name => equation.Scheme.PlaceOf(name) < 0 ? Expr.One : null);
        var slopes = new double[equation.Fields * ParsedScheme.JetsPerField];
        foreach (var jet in inJets.Symbols.Where(Jet.Is))
        {
            var slope = inJets.Derivative(Expr.Symbol(jet));

            // A slope that vanishes only at this one state is judged by a state nearby.
            double SlopeAt(double[] state) => equation.Scheme.Compile(slope).Evaluate(state);
            var value = SlopeAt(variables);
            value = double.IsNormal(value)
                ? value
                : SlopeAt(Array.ConvertAll(variables, each => each == 0 ? Features.GoldenShare : each));
            slopes[equation.Scheme.PlaceOf(jet) - ParsedScheme.U] = double.IsFinite(value) ? value : 0;
        }

        return slopes;
    }

    /// <summary>A dispersive term is upwinded at one rung, whose side must be known and must last.</summary>
    void RequireOneDirection(EndNeeds needs)
    {
        if (equation.Order < 3 || equation.Order % 2 == 0 || equation.Order < equation.MassOrder)
            return;
        const string remedy = "Use periodic or exact boundaries";
        Require.That(
            !Highest.Any(term => term.IsCoupling && term.Direction is null),
            "Boundary",
            $"{Cause()}. Conditions are not supported where an odd derivative above the first couples the fields. {remedy}.");
        foreach (var terms in Highest.GroupBy(term => term.Row))
        {
            var extra = Jet.Of(terms.First().U, equation.Order / 2);
            var signs = needs.Samples.Select(variables =>
                terms.Select(term => term.Direction?.Evaluate(variables) ?? double.NaN).ToList());
            Require.That(
                !signs.Any(each => each.Exists(double.IsNaN) || (each.Min() < 0 && each.Max() > 0)),
                "Boundary",
                $"{Cause()}, whose sign depends on the solution, so it is not known which end takes {extra}. {remedy}.");
            Require.That(
                !needs.Changes || equation.Fields > 1,
                "Boundary",
                $"{Cause()}, whose sign changes during the run, so the end that takes {extra} changes too. {remedy}, "
                + "or stop before the sign changes.");
        }
    }

    string Cause()
    {
        if (equation.MassOrder > equation.Order)
            return $"The highest term is {Jet.Of(equation.MassOrder, 1)}";
        var highest = string.Join(equation.Fields == 1 ? " + " : ", ", Highest.Select(term => term.Text));
        return $"The equation is of order {equation.Order}" + (equation.Order % 2 == 0 ? "" : $" with the highest term {highest}")
            + (equation.ConstraintOrder == 0 ? "" : $", and has a constraint of order {equation.ConstraintOrder}");
    }

    string Takes(EndNeeds needs)
    {
        var sets = StaggeredSets(needs) is [_, ..] staggered ? staggered : needs.Counts.Select(needs.Example);
        return needs.Counts.Length == 0 ? "no set at all" : string.Join(", or ", sets.Select(set => List(set)));
    }

    /// <summary>The two parts of a complex derivative are one condition.</summary>
    List<string> Named(IEnumerable<Expr> quantities)
    {
        var all = quantities.ToList();
        List<string> names = [];
        foreach (var quantity in all)
        {
            var field = quantity.Kind == ExprKind.Symbol ? equation.Scheme.FieldOf(Jet.FieldOf(quantity.Name).Name) : -1;
            var owner = field < 0 ? null : equation.Layout.Owner(field);
            var order = Jet.Order(quantity);
            var isWhole = owner is { IsComplex: true }
                && Enumerable.Range(owner.Field, 2)
                    .All(part => all.Contains(Jet.Of(equation.Scheme.Unknowns[part], order)));
            if (!isWhole || field == owner!.Field)
                names.Add((isWhole ? Jet.Of(Jet.Unknown(owner!.Name), order) : quantity).ToString());
        }

        return names;
    }

    string List(IEnumerable<Expr> quantities) => List(Named(quantities));

    static string List(List<string> names) => names switch
    {
        [] => "nothing",
        [var only] => only,
        _ => $"{string.Join(", ", names[..^1])} and {names[^1]}",
    };
}
