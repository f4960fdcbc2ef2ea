using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space.Jacobi;

/// <summary>An equation as u_t + F(u)_x + c u_xxx = f, which is all that the Jacobi method takes from the generator.</summary>
internal sealed record JacobiForm(double Dispersion, Tape Flux, Tape FluxSlope, Tape Forcing)
{
    public static JacobiForm Of(BoundEquation equation)
    {
        var scheme = equation.Scheme;
        var nonStiff = Array.Find(scheme.Stages, stage => stage.Info.Role == StageRole.NonStiff);
        var (forcing, minusFlux) = nonStiff?.Parts ?? (Expr.Zero, Expr.Zero);
        var flux = -minusFlux;
        return new(
            DispersionOf(equation),
            scheme.Compile(flux),
            scheme.Compile(flux.Derivative(scheme.Unknowns[0])),
            scheme.Compile(forcing));
    }

    public static double DispersionOf(BoundEquation equation) =>
        equation.Terms.Where(term => term.Order == 3).Sum(term => equation.Evaluate(term.LeadingTape));

    /// <summary>A term that does not fit the form, if there is one.</summary>
    public static ParsedTerm? Misfit(BoundEquation equation) => Array.Find(equation.Scheme.Terms, term =>
    {
        if (term.Order <= 1 && !term.Rest.Has(Jet.Is))
            return false;
        var isConstant = !term.Leading.Has(Jet.Varies) && !term.Leading.Has(Jet.T);
        var isLinear = isConstant && (term.Value - term.Leading * Jet.Of(term.U, term.Order)).Expand().IsZero;
        return !isLinear || (term.Order != 3 && equation.Terms.Contains(term));
    });
}
