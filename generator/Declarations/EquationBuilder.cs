using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Brings a declaration, by members or by text, to one list of terms.</summary>
internal static class EquationBuilder
{
    public static Equation Build(Declaration declaration)
    {
        var source = declaration.Member("Source") ?? Expr.Zero;
        var (mu, terms) = declaration.Text is { } text ? FromText(text) : (declaration.Member("Mu") ?? Expr.Zero, FromMembers(declaration));
        List<Term> kept = [.. terms.Append(new Reaction(-source)).SelectMany(SplitOffSource).Where(term => !term.Value.Expand().IsZero)];
        var signed = kept.Select(term => AllowEitherSign(term, mu, kept));
        var equation = new Equation(declaration, mu, new(signed.OrderBy(term => term.Order)));
        RefuseIllPosed(equation);
        return equation;
    }

    /// <summary>The runtime projects a source across its jumps, and only once if it can. A smooth moving one is faster in a kernel.</summary>
    static IEnumerable<Term> SplitOffSource(Term term)
    {
        if (term is not Reaction reaction)
            return [term];
        static bool Moves(Expr part) => part.Factors.Any(factor => factor.Has(Jet.X) && factor.Has(Jet.T));
        var source = reaction.Rate.Where(part => part.Has(Jet.X) && !part.Has(Jet.Is) && (!Moves(part) || Jumps.HasCorner(part)));
        return [new Reaction(reaction.Rate - source), new Reaction(source) { IsSource = true }];
    }

    /// <summary>Diffusion must be positive only where nothing else holds the short waves back.</summary>
    static Term AllowEitherSign(Term term, Expr mu, List<Term> terms)
    {
        var isAlone = mu.IsZero && terms.TrueForAll(other => other == term || other.Order < 2);
        return !isAlone && term is Chain { Length: 2, Slope: { Kind: ExprKind.Power } root } && Signs.Of(root.Base) <= 0
            ? Chain.SignedDiffusion(root.Base)
            : term;
    }

    static IEnumerable<Term> FromMembers(Declaration declaration)
    {
        if (declaration.Member("F") is { } f)
            yield return new Convection(f.Degree(Jet.U) is null ? f : f.Expand());
        if (declaration.Member("A") is { } a)
            yield return Chain.Diffusion(a);
        foreach (var (length, outer, inner) in ((int, string, string)[])[(3, "R", "G"), (5, "S", "H")])
        {
            if (declaration.Member(inner) is { } function)
                yield return Chain.Of(length, (declaration.Member(outer) ?? Jet.U).Derivative(Jet.U).Expand(), function.Substitute(Jet.U, Chain.Argument));
        }
    }

    static (Expr Mu, IEnumerable<Term> Terms) FromText(PdeText text)
    {
        static bool IsInTime(string name) => Jet.Is(name) && Jet.Orders(name).InT > 0;
        var (ut, uxxt) = (Jet.Of(0, 1), Jet.Of(2, 1));
        var residual = text.Residual.Expand();
        var inTime = residual.Where(term => term.Has(IsInTime)).Collect(Jet.Is);
        if (inTime.Keys.FirstOrDefault(monomial => monomial != ut && monomial != uxxt) is { } other)
            throw Refuse($"The term {other} is not supported: time derivatives may appear only as u_t and u_xxt, not multiplied by u.");
        if (!inTime.TryGetValue(ut, out var scale))
            throw Refuse("The equation has no u_t, so it does not say how u changes in time. If it evolves in another variable, call that t; steady problems are not supported.");
        var mu = inTime.TryGetValue(uxxt, out var coefficient) ? (-coefficient / scale).Expand() : Expr.Zero;
        if (mu.Has(Jet.X) || mu.Has(Jet.T))
            throw Refuse("A coefficient of u_xxt that depends on x or t is not supported. Make it a constant.");
        var spatial = Expr.Sum(residual.Terms.Where(term => !term.Has(IsInTime)).Select(term => term / scale)).Expand();
        if (spatial.Nodes().Find(node => (node.IsCall("floor") || node.IsCall("mod")) && node.Has(Jet.Is)) is { } jumping)
            throw Refuse($"'{jumping.Name}' of u has no derivative, so it is not supported. Use a continuous function of u.");
        var standing = spatial.Where(term => term.Nodes().Exists(node => node.IsCall(Jumps.StandingDerivative)));
        var fluxes = standing.Collect(Jet.Varies).Select(term => term.Key.IsCall(Jumps.StandingDerivative)
            ? term.Value * term.Key.Args[0]
            : throw Refuse("The derivative of a function that jumps is multiplied by one that varies, which has no meaning at the jump. Smooth the jump, with tanh for example."));
        var form = ConservationForm.Of(spatial - standing, text.Groups);
        return (mu, Recogniser.Read(form with { Flux = (form.Flux + Expr.Sum(fluxes)).Expand() }, text.Groups));
    }

    /// <summary>Only signs that are known now: the runtime makes the same test on those that hang on parameters or data.</summary>
    static void RefuseIllPosed(Equation equation)
    {
        if (Signs.Of(equation.Mu) < 0)
            throw Refuse("The equation is ill-posed: with u_t + c u_xxt and c > 0, one wavelength grows without bound. Reverse the sign of u_xxt.");
        var order = equation.Terms.Select(term => term.Order).Where(order => order % 2 == 0).DefaultIfEmpty().Max();
        var leading = Expr.Sum(equation.Terms.Where(term => term.Order == order).Select(term => term.Leading));

        // Between two ends, a higher dispersive term carries short waves out faster than they grow.
        var isHighest = equation.Terms.All(term => term.Order <= order);
        if (isHighest && order > (equation.Mu.IsZero ? 0 : 2) && Signs.Of(leading) == (order % 4 == 0 ? -1 : 1))
        {
            throw Refuse($"The equation is ill-posed: its highest even derivative, {Jet.Of(order)}, is backward diffusion, so the shorter a wave, the faster it grows. "
                + "Reverse its sign, or add a dissipative term of higher order.");
        }
    }

    static RefusalException Refuse(string message) => new(Diagnostics.Refused, message);
}
