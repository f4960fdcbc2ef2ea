using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// Which quantity cannot grow under the scheme, on a periodic domain and before time is discretised, or why none is known.
/// </summary>
/// <param name="Density">The quantity's integrand, or null if there is none.</param>
/// <param name="Remark">The conditions under which it holds, or the reason that it does not.</param>
internal sealed record Certificate(Expr? Density, string Remark)
{
    const string Unrecognised = "fits no family with a stability proof, and is solved by a plain chain";

    /// <summary>The constants that must not be negative.</summary>
    public IReadOnlyList<Expr> Provisos { get; init; } = [];

    /// <summary>Whether some term has no stability theory at all, which each run is to warn of.</summary>
    public bool HasUnprovenTerm { get; init; }

    /// <summary>Whether neither the terms nor the fluxes take anything from the quantity.</summary>
    public bool IsKept { get; init; }

    public string Claim => IsKept ? "is kept exactly" : "does not grow";

    public static Certificate Of(Scheme scheme)
    {
        if (!scheme.Equation.IsExplicit)
            return OfUnderived(scheme, "under a constraint, or where the time derivatives are implicit");
        if (scheme.HasNonlocalStage)
            return OfUnderived(scheme, "for a nonlocal operator that is not a linear term with a constant coefficient");

        // A side that the declaration chose may be upwind.
        var certificate = WithMultipliers(scheme.Equation, OfTerms(scheme));
        var isUndamped = scheme.Equation.Declaration is { HasConservativeFlux: true, Sides: null };
        return isUndamped ? certificate : certificate with { IsKept = false };
    }

    /// <summary>A plain chain is no stiffer than convection under a mass operator of nearly its order, nor in a constraint.</summary>
    static Certificate OfUnderived(Scheme scheme, string where)
    {
        bool IsUnproven(Part part) => part.Term is Plain { IsStiff: true } plain && (!plain.IsCoupling || plain.Order > 2);
        return scheme.Parts.FirstOrDefault(IsUnproven) is { } unproven
            ? Blaming(scheme, unproven, Unrecognised) with { HasUnprovenTerm = true }
            : new(null, "no energy identity is derived " + where);
    }

    static Certificate WithMultipliers(Equation equation, Certificate local)
    {
        if (equation.Nonlocal is null || local.Density is null)
            return local;
        if (local.Density != Expr.Sum(equation.Rows.Select(row => row.Square)).Expand()
            || equation.Rows.Any(row => Jet.IsRate(row.Field.Name)))
            return new(null, "its local terms bound another quantity than its multipliers do");
        if (MultiplierEnergy.Provisos(equation) is not { } provisos)
            return new(null, "the symbol of its multipliers is not known to be skew or to damp");
        var conditions = string.Concat(provisos.Except(local.Provisos).Select(proviso => $", provided that {proviso} ≥ 0"));
        return new(local.Density, local.Remark + conditions)
        {
            Provisos = [.. local.Provisos.Union(provisos)],
            IsKept = local.IsKept && MultiplierEnergy.AreSkew(equation),
        };
    }

    static Certificate OfTerms(Scheme scheme)
    {
        // Where u has u_tt, it is u_t that is squared, and u that makes the potential.
        var rows = scheme.Equation.Rows.Where(row => scheme.Equation.RateOf(row.Field) is null).ToList();
        var tested = scheme.Parts.Where(part => part.Term is not null && rows.Exists(row => row.Field == part.Row)).ToList();
        var isSystem = scheme.Equation.Rows.Count > 1;
        var shared = tested.FindAll(part => isSystem && (part.Term is Reaction || part.Term!.IsCoupling));
        var parts = tested.Except(shared).OrderBy(part => part.Term is not Plain).ToList();
        var checks = parts.ConvertAll(part => EnergyCheck.Of(scheme, part));
        var isUnproven = tested.Exists(part => part.Term is Plain plain && (!plain.IsCoupling || plain.Order > 2));
        for (var i = 0; i < parts.Count; i++)
        {
            if (Obstacle(parts[i].Term!, checks[i]) is { } obstacle)
                return Blaming(scheme, parts[i], obstacle) with { HasUnprovenTerm = isUnproven };
        }

        var exchange = new Exchange(scheme, shared);
        if (exchange.Unbalanced is { } unbalanced)
            return Blaming(scheme, unbalanced, "couples the fields in a way that has no energy identity here") with
            {
                HasUnprovenTerm = isUnproven,
            };
        if (exchange.Check.Provisos is null)
            return new(
                null,
                "what its terms pass between the fields does not cancel, and may feed the energy")
            {
                HasUnprovenTerm = isUnproven,
            };
        checks.Add(exchange.Check);

        var onOperand = parts.Select(part => part.Term).OfType<Chain>().FirstOrDefault(chain => chain.Operand != chain.U);
        if (onOperand is null)
            return Holding((Expr.Sum(rows.Select(row => row.Square)) + 2 * exchange.Potential).Expand(), rows, parts, checks);
        if (isSystem || rows[0].MassOrder > 0 || parts.Select(part => part.TestedWith).Distinct().Count() > 1)
            return new(null, "its terms bound different quantities, and certificates of different quantities do not combine");

        var (operand, u) = (onOperand.Operand, onOperand.U);
        if (Antiderivatives.Of(operand, u, []) is not { } density || Signs.Of(operand.Derivative(u)) <= 0)
            return new(
                null,
                $"{operand} is not known to increase with {u} and to have a closed-form integral, "
                + "so the identity bounds no norm");
        checks.Add(new(true, [], NeedsExactQuadrature: operand.Degree(u) is null));
        return Holding(density.WithoutCoefficient(), rows, [], checks);
    }

    static Certificate Blaming(Scheme scheme, Part part, string obstacle)
    {
        var printer = Abbreviations.Apply(Printer.Plain, scheme.Equation.Declaration);
        return new(null, $"the term {TermText.Of(part.Term!, printer)} of its conservation form {obstacle}");
    }

    static Certificate Holding(Expr density, List<Row> rows, List<Part> parts, List<EnergyCheck> checks)
    {
        var masses = rows.SelectMany(row => (Expr[])[row.Mu, row.Nu]).Where(mass => Signs.Of(mass) == 0 && !mass.IsZero);
        var provisos = checks.SelectMany(check => check.Provisos!).Concat(masses).Distinct().ToList();
        var conditions = provisos.ConvertAll(proviso => $"{proviso} ≥ 0");
        foreach (var diffusion in parts.Select(part => part.Term!)
            .Where(term => term is Chain { Length: 2, IsLinear: false } && Signs.Of(term.Leading) == 0))
            conditions.Add($"{(-diffusion.Leading).Expand()} ≥ 0");
        if (rows.Exists(row => row.MassOrder == 2))
            conditions.Add("Θ = −1 (the quantity includes the penalty's jump terms)");
        var remark = conditions.Count == 0 ? "" : ", provided that " + string.Join(" and ", conditions);
        if (checks.Exists(check => check.NeedsExactQuadrature))
            remark += ", up to the quadrature error of the terms that are not polynomials";
        return new(density, remark) { Provisos = provisos, IsKept = checks.TrueForAll(check => check.IsLossless) };
    }

    public override string ToString() => Density is null ? $"none, because {Remark}" : $"∫({Density}) dx {Claim}{Remark}";

    static string? Obstacle(Term term, EnergyCheck check) => (term, check) switch
    {
        (Plain, _) => Unrecognised,
        (Chain { IsSigned: true }, _) => "has a coefficient that may be negative, where the PDE itself feeds the energy",
        (_, { InterfacesHold: true, Provisos: not null }) => null,
        (_, { InterfacesHold: true }) => "can feed the energy in the PDE itself",
        (LaxPair, _) => "changes ∫u² in the PDE itself, unless u_x u_xx has twice the coefficient of u u_xxx",
        (Chain { Operand: var operand }, _) when operand != term.U => $"acts on {operand}, which is not monotone in {term.U}",
        (Advection, _) => "is not the x-derivative of a closed form in u",
        _ => "leaves terms in the energy identity that do not cancel",
    };
}
