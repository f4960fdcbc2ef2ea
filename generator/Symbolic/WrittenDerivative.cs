namespace Undular.Symbolic;

/// <summary>Takes a derivative that a text asks for. That of a jump is left standing, or refused.</summary>
internal static class WrittenDerivative
{
    public const string DeltaRefusal =
        "This differentiates a function that jumps, and a delta function is not supported. Smooth the jump, with tanh for example.";

    /// <summary>Whether a term changes only by jumps, so that differentiation would lose it.</summary>
    public static bool IsLost(Expr term, char variable) =>
        term.Has(name => Jet.Is(name) || name == variable.ToString()) && (variable == 'x' ? term.Dx() : term.Dt()).IsZero;

    /// <param name="operand">What is differentiated.</param>
    /// <param name="variable">x or t.</param>
    /// <param name="column">Where the text asks for it.</param>
    /// <param name="mayJump">
    /// Whether a function of x alone may have steps, as a bed does, or a coefficient of an unknown may have them in t.
    /// The equation then decides whether they mean anything.
    /// </param>
    public static Expr Of(Expr operand, char variable, int column, bool mayJump)
    {
        if (Jet.Order(operand) >= Jet.MaxOrder && variable == 'x')
            throw new SyntaxException($"Derivatives above order {Jet.MaxOrder} are not supported.", column);
        if (operand.Symbols.Any(name => Jet.Is(name) && Jet.Orders(name).InT > 1) && variable == 't')
            throw new SyntaxException(
                "A third time derivative is not supported. Name u_t as a second unknown, with its own equation.", column);
        var expanded = operand.Expand();
        Func<Expr, Expr> slope = variable == 'x' ? Jet.Dx : Jet.Dt;
        var isLost = expanded.Terms.Any(term => IsLost(term, variable)) && !(mayJump && variable == 'x' && !operand.Has(Jet.Is));
        var meetsJump = variable == 't'
            ? Jumps.ArePossibleInTime(mayJump ? expanded.Where(term => !term.Has(Jet.Is)) : expanded)
            : expanded.Nodes().Exists(node => node.IsCall(Jumps.StandingDerivative));
        if (isLost || meetsJump || (Jet.Order(operand) == 0 && Jumps.AreCertain(operand)))
            throw new SyntaxException(DeltaRefusal, column);
        if (expanded.Nodes().Exists(node => IsLastOfSamples(node) && !slope(node.Args[1]).IsZero))
            throw new SyntaxException(
                $"Samples have no derivative above order {Curves.MostOrderOfSamples}. Fit a formula to them.", column);
        if (variable == 't')
            return slope(expanded);
        var jumping = Jumps.ArePossible(expanded) ? expanded.Where(Jumps.ArePossible) : Expr.Zero;
        return slope(expanded - jumping) + (jumping.IsZero ? jumping : Expr.Call(Jumps.StandingDerivative, jumping));
    }

    static bool IsLastOfSamples(Expr node) =>
        Curves.Is(node) && Curves.OrderOf(node.Name) == Curves.MostOrderOfSamples && !Curves.IsNoise(node);
}
