using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// The energy identity of the terms that pass energy between fields. None balances alone. Together they must cancel, dissipate,
/// or be the time derivative of a potential in the fields that have u_tt.
/// </summary>
internal sealed class Exchange
{
    readonly SchemeBuilder builder;

    /// <summary>Each field whose time derivative is another, with that other and with what it stands for in the PDE.</summary>
    readonly Dictionary<Expr, (Expr Rate, Expr Jet)> moving = [];

    public Exchange(Scheme scheme, IReadOnlyList<Part> parts)
    {
        builder = SchemeBuilder.Extending(scheme);
        foreach (var row in scheme.Equation.Rows.Where(row => scheme.Equation.RateOf(row.Field) is not null))
            moving[row.Field] = (Jet.Of(row.Field, 0, 1), row.Field);

        var paired = parts.Select(Paired).ToList();
        var extended = builder.Build();
        var balances = paired.ConvertAll(part => EnergyCheck.Balance(extended, part));
        Unbalanced = parts.Where((_, index) => !balances[index].InterfacesHold).FirstOrDefault();

        var production = Expr.Sum(balances.Select(balance => balance.Production)).Expand();
        var potential = PotentialOf(production);
        var change = Expr.Sum(moving.Select(field => potential.Derivative(field.Key) * field.Value.Rate));
        var provisos = EnergyCheck.ProvisosOf((production + change).Expand(), extended.Fields);
        Check = new(Unbalanced is null, provisos, NeedsExactQuadrature: potential.Degree(extended.Fields.Contains) is null)
        {
            IsLossless = (production + change).Expand().IsZero,
        };
        Potential = potential.Replace(node => moving.TryGetValue(node, out var field) ? field.Jet : null);
    }

    public EnergyCheck Check { get; }

    /// <summary>A part whose interface terms do not cancel.</summary>
    public Part? Unbalanced { get; }

    /// <summary>In the unknowns and their derivatives.</summary>
    public Expr Potential { get; }

    /// <summary>
    /// The lower half of the pairings falls on the ladder of the row's own field, which the scheme itself may not need.
    /// </summary>
    Part Paired(Part part)
    {
        var (rungs, length) = (part.Rungs, part.Rungs.Count);
        if (length == 0)
            return part;
        var tests = Ladder.Neutral(builder, part.Row, length).Rungs;
        if (Jet.IsRate(part.Row.Name))
        {
            var field = Jet.Of(part.Row, 0, -1);
            var ofField = Ladder.Neutral(builder, field, length).Rungs;
            for (var rung = 1; rung <= length / 2; rung++)
                moving[ofField[rung]] = (tests[rung], Jet.Of(field, rung));
        }

        var coefficient = (part.Term as Chain)?.Coefficient ?? Expr.One;
        List<(Expr, Expr)> pairings = part.Term is CrossFlux ? [(rungs[1], tests[1])] : [];
        for (var rung = 1; rung < length; rung++)
        {
            var (own, partner) = 2 * rung <= length ? (tests, rungs) : (rungs, tests);
            pairings.Add((own[rung], ChainRule.SignOf(rung, length) * coefficient * partner[length - rung]));
        }

        return part with { Pairings = pairings };
    }

    Expr PotentialOf(Expr production)
    {
        bool IsStill(string name) => name != "t" && (!builder.Fields.Contains(name) || moving.ContainsKey(Expr.Symbol(name)));
        var potential = Expr.Zero;
        foreach (var field in moving.OrderBy(field => field.Key))
        {
            var force = production.Derivative(field.Value.Rate).Expand().Where(term => term.Symbols.All(IsStill));
            potential += Antiderivatives.Partly((-force - potential.Derivative(field.Key)).Expand(), field.Key, []);
        }

        return potential.Expand();
    }
}
