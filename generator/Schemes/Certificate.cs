using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Which quantity cannot grow under the scheme, on a periodic domain and before time is discretised, or why none is known.</summary>
/// <param name="Density">The quantity's integrand, or null if there is none.</param>
/// <param name="Remark">The conditions under which it holds, or the reason that it does not.</param>
internal sealed record Certificate(Expr? Density, string Remark)
{
    /// <summary>The constants that must not be negative.</summary>
    public IReadOnlyList<Expr> Provisos { get; init; } = [];

    /// <summary>Whether some term has no stability theory at all, which each run is to warn of.</summary>
    public bool HasUnprovenTerm { get; init; }

    public static Certificate Of(Scheme scheme)
    {
        var parts = scheme.Parts.Where(part => part.Term is not null).OrderBy(part => part.Term is not Plain).ToList();
        var checks = parts.ConvertAll(part => EnergyCheck.Of(scheme, part));
        for (var i = 0; i < parts.Count; i++)
        {
            if (Obstacle(parts[i].Term!, checks[i]) is { } obstacle)
                return new(null, $"the term {TermText.Of(parts[i].Term!, Printer.Plain)} of its conservation form {obstacle}") { HasUnprovenTerm = parts[i].Term is Plain };
        }

        var mu = scheme.Equation.Mu;
        var operand = parts.Select(part => part.Term).OfType<Chain>().Select(chain => chain.Operand).FirstOrDefault(operand => operand != Jet.U);
        if (parts.Select(part => part.TestedWith).Distinct().Count() > 1 || (operand is not null && !mu.IsZero))
            return new(null, "its terms bound different quantities, and certificates of different quantities do not combine");
        var density = operand is null ? Jet.U.Pow(2) + mu * Jet.Of(1).Pow(2) : Antiderivatives.Of(operand, Jet.U, []);
        if (density is null || (operand is not null && Signs.Of(operand.Derivative(Jet.U)) <= 0))
            return new(null, $"{operand} is not known to increase with u and to have a closed-form integral, so the identity bounds no norm");

        var provisos = checks.SelectMany(check => check.Provisos!).Concat(Signs.Of(mu) == 0 && !mu.IsZero ? [mu] : []).Distinct().ToList();
        var conditions = provisos.ConvertAll(proviso => $"{proviso} ≥ 0");
        foreach (var diffusion in parts.Select(part => part.Term!).Where(term => term is Chain { Length: 2, IsLinear: false } && operand is null && Signs.Of(term.Leading) == 0))
            conditions.Add($"{(-diffusion.Leading).Expand()} ≥ 0");
        if (!mu.IsZero)
            conditions.Add("Θ = −1 (the quantity includes the penalty's jump terms)");
        var remark = conditions.Count == 0 ? "" : ", provided that " + string.Join(" and ", conditions);
        if (checks.Any(check => check.NeedsExactQuadrature) || (operand is not null && operand.Degree(Jet.U) is null))
            remark += ", up to the quadrature error of the terms that are not polynomials";
        return new(operand is null ? density : density.WithoutCoefficient(), remark) { Provisos = provisos };
    }

    public override string ToString() => Density is null ? $"none, because {Remark}" : $"∫({Density}) dx does not grow{Remark}";

    static string? Obstacle(Term term, EnergyCheck check) => (term, check) switch
    {
        (Plain, _) => "fits no family with a stability proof, and is solved by a plain chain",
        (Chain { IsSigned: true }, _) => "has a coefficient that may be negative, where the PDE itself feeds the energy",
        (_, { InterfacesHold: true, Provisos: not null }) => null,
        (_, { InterfacesHold: true }) => "can feed the energy in the PDE itself",
        (LaxPair, _) => "changes ∫u² in the PDE itself, unless u_x u_xx has twice the coefficient of u u_xxx",
        (Chain { Operand: var operand }, _) when operand != Jet.U => $"acts on {operand}, which is not monotone in u",
        (Advection, _) => "is not the x-derivative of a closed form in u",
        _ => "leaves terms in the energy identity that do not cancel",
    };
}
