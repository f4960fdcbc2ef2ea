using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>
/// Finds the known shapes in an equation. Each shape that is taken is subtracted, and what is left at the end becomes a plain
/// term, so that no reading can drop or alter anything.
/// </summary>
internal sealed class Recogniser
{
    readonly IReadOnlyList<Expr> groups;
    readonly List<Term> terms = [];
    Expr flux;

    Recogniser(Expr flux, IReadOnlyList<Expr> groups) => (this.flux, this.groups) = (flux, groups);

    bool IsComplete => flux.IsZero;

    public static IEnumerable<Term> Read(ConservationForm form, IReadOnlyList<Expr> groups)
    {
        var (flux, rest) = form;

        // The readings in order of preference: the one that certifies ∫u², then a linear chain on v(u), then whatever fits.
        var reading = new Recogniser(flux, groups).ReadShapes(certifiedOnly: true);
        if (!reading.IsComplete)
            reading = new Recogniser(flux, groups).ReadChainOnOperand();
        if (!reading.IsComplete)
            reading = new Recogniser(flux, groups).ReadShapes(certifiedOnly: false);

        // A coefficient that varies is upwinded as a whole: its constant part alone may have the other sign.
        var plain = new Plain(reading.flux, rest.Where(term => Jet.Order(term) > 1));
        if (plain.Order > 1 && Jet.Order(plain.Leading) < 1
            && reading.terms.Find(term => term is Chain { IsLinear: true } && term.Order == plain.Order) is { } constant)
        {
            reading.terms.Remove(constant);
            plain = plain with { Conserved = plain.Conserved + constant.Flux };
        }

        var ux = Jet.Of(1);
        var advection = rest.Where(term => Jet.Order(term) == 1 && Jet.Order(term / ux) < 1);
        return
        [
            .. reading.terms,
            new Reaction(rest.Where(term => Jet.Order(term) < 1)),
            new Advection((advection / ux).Expand()),
            new Plain(Expr.Zero, rest.Where(term => Jet.Order(term) == 1) - advection),
            plain,
        ];
    }

    Expr CoefficientOf(Expr monomial) =>
        flux.Collect(Jet.Varies).TryGetValue(monomial, out var coefficient) ? coefficient : Expr.Zero;

    /// <summary>The terms that are a function of u, x and t times the given derivative, without that derivative.</summary>
    Expr FactorOf(Expr jet) => (flux.Where(term => term.Has(jet) && Jet.Order(term / jet) < 1) / jet).Expand();

    void Take(Term term)
    {
        terms.Add(term);
        flux = (flux - term.Flux).Expand();
    }

    bool LeavesNothingNew(Term term) =>
        (flux - term.Flux).Expand().Collect(Jet.Varies).Keys.All(flux.Collect(Jet.Varies).ContainsKey);

    Recogniser ReadShapes(bool certifiedOnly)
    {
        for (var length = Jet.MaxOrder; length > 2; length--)
        {
            if (length is 3 or 5)
                ReadNonlinearDispersion(length, certifiedOnly);
            Take(new Chain(length, CoefficientOf(Jet.Of(length - 1))));
        }

        var c = CoefficientOf(Jet.U * Jet.Of(2));
        if (!c.IsZero)
            Take(new LaxPair(certifiedOnly ? 2 * c : (2 * CoefficientOf(Jet.Of(1).Pow(2)) + c).Expand(), c));

        ReadKinkedDiffusion();
        Take(Chain.Diffusion(-FactorOf(Jet.Of(1))));
        Take(new Convection(flux.Where(term => Jet.Order(term) < 1)));
        return this;
    }

    /// <summary>
    /// Φ(u)_xx, where the slope of Φ jumps, as an enthalpy's does. No quadrature could take that slope as a coefficient, but Φ itself
    /// can be projected.
    /// </summary>
    void ReadKinkedDiffusion()
    {
        static bool IsKinked(Expr potential) => Jet.Order(potential) == 0 && !potential.Has(Jet.X) && !Jumps.ArePossible(potential)
            && potential.Dx().Nodes().Exists(node => node.IsCall("if") && Jet.Order(node) == 1);
        foreach (var potential in groups.Where(IsKinked))
        {
            if (Factoring.MultipleWithin(flux, potential.Dx().Expand(), Jet.Varies) is { } multiple)
                Take(new Chain(2, multiple) { Operand = potential });
        }
    }

    void ReadNonlinearDispersion(int length, bool certifiedOnly)
    {
        foreach (var chain in DispersionShapes.Written(length, groups))
        {
            if (Factoring.MultipleWithin(flux, chain.Flux.Expand(), Jet.Varies) is { } multiple)
                Take(Chain.Of(length, chain.Slope, multiple * chain.Coefficient * chain.Inner));
        }

        foreach (var chain in DispersionShapes.Within(flux, length, groups).Where(chain => certifiedOnly || LeavesNothingNew(chain)))
            Take(chain);
    }

    Recogniser ReadChainOnOperand()
    {
        var order = Jet.Order(flux);
        var slope = order < 1 ? Expr.Zero : Factoring.Content(FactorOf(Jet.Of(order)), Jet.Varies).Unit;
        if (!slope.Has(Jet.U) || slope.Has(Jet.X) || slope.Has(Jet.T) || Antiderivatives.Of(slope, Jet.U, groups) is not { } integral)
            return this;
        var operand = Factoring.Content(integral, Jet.Varies).Unit;
        operand = Signs.Of(operand.Derivative(Jet.U)) < 0 ? -operand : operand;
        for (; order > 0; order--)
        {
            if (Factoring.Ratio(FactorOf(Jet.Of(order)), operand.Derivative(Jet.U).Expand(), Jet.Varies) is { } coefficient)
                Take(new Chain(order + 1, coefficient) { Operand = operand });
        }

        var f = flux.Where(term => Jet.Order(term) < 1);
        Take(Factoring.Ratio(f, operand, Jet.Varies) is { } speed ? new Chain(1, speed) { Operand = operand } : new Convection(f));
        return this;
    }
}
