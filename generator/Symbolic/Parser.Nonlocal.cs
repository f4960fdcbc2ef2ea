namespace Undular.Symbolic;

// Nonlocal operators.
internal sealed partial class Parser
{
    /// <summary>Marks a name that stands for notation, such as ℋ, and so is never the writer's own.</summary>
    public const char NotationMark = '#';

    /// <returns>Null if the name is not that of an operator.</returns>
    Expr? ParseNonlocal(Token name)
    {
        if (name.Text == Nonlocals.WaveNumber.Name || name.Text == Complexes.Unit.Name)
            return Expr.Symbol(name.Text);
        var word = name.Text.TrimStart(NotationMark).ToLowerInvariant();
        var isOperator = Nonlocals.Named.Contains(word) && Next.Is("(") && (name.Text[0] == NotationMark || !Vocabulary.IsTaken(name.Text));
        if (!isOperator || (dialect == Dialect.Formula && !context.HoldsDefinitions))
            return null;
        if (!context.HoldsDefinitions)
            throw new SyntaxException($"'{word}' can stand only in an equation, and not in data, a condition or a measure.", name.Column);
        if (IsShifted)
            throw new SyntaxException($"A definition that holds '{word}' can be used only at x and t.", name.Column);

        var arity = word is "multiplier" or "convolve" ? 2 : 1;
        var arguments = word == "multiplier" ? ParseSymbolAndOperand() : ParseArguments();
        if (arguments.Count != arity)
            throw new SyntaxException($"{Usage(word, arity)} {Advice.Nonlocal}", name.Column);
        var (real, imaginary) = word switch
        {
            "multiplier" => OfSymbol(Fixed(arguments[0], Nonlocals.WaveNumber, "A symbol is a formula in k", name)),
            "convolve" => OfKernel(Fixed(arguments[0], Jet.X, "A kernel is a formula in x", name)),
            "hilbert" => (NonlocalOperator.Hilbert, null),
            _ => (new(word == "mean" ? OperatorKind.Mean : OperatorKind.Integral, Expr.One, Expr.Zero), null),
        };
        return Apply(real, arguments[arity - 1]) + Complexes.Unit * Apply(imaginary, arguments[arity - 1]);
    }

    static Expr Fixed(Expr formula, Expr variable, string rule, Token name) =>
        formula.Has(symbol => symbol != variable.Name && (symbol is "t" or "#k" || Jet.Varies(symbol)))
        || formula.Nodes().Exists(node => node.IsCall(Nonlocals.Application))
            ? throw new SyntaxException(
                $"{rule} and the parameters alone. Put a factor that hangs on anything else outside it, or in its operand.", name.Column)
            : KnownSums.Release(formula);

    /// <summary>A real operator's symbol has an even real part and an odd imaginary one. Any other is a + ib in two of those.</summary>
    static (NonlocalOperator?, NonlocalOperator?) OfSymbol(Expr symbol)
    {
        var (re, im) = Complexes.Parts(symbol);
        static Expr Part(Expr e, int sign) => Parities.Part(e, Nonlocals.WaveNumber, sign);
        return (new(OperatorKind.Multiplier, Part(re, 1), Part(im, -1)), new(OperatorKind.Multiplier, Part(im, 1), -Part(re, -1)));
    }

    static (NonlocalOperator?, NonlocalOperator?) OfKernel(Expr kernel)
    {
        var (re, im) = Complexes.Parts(kernel);
        return (new(OperatorKind.Convolution, re, Expr.Zero), new(OperatorKind.Convolution, im, Expr.Zero));
    }

    /// <summary>Within the symbol, and only there, k is the wave number.</summary>
    List<Expr> ParseSymbolAndOperand()
    {
        var (outerBars, hadName) = (openBars, bound.TryGetValue("k", out var outerName));
        (openBars, bound["k"]) = (0, Nonlocals.WaveNumber);
        Expect("(");
        List<Expr> arguments = [ParseComparison()];
        bound.Remove("k");
        if (hadName)
            bound["k"] = outerName!;
        while (Accept(","))
            arguments.Add(ParseComparison());
        Expect(")");
        openBars = outerBars;
        return arguments;
    }

    Expr Apply(NonlocalOperator? real, Expr operand)
    {
        if (real is null || (real.Even.IsZero && real.Odd.IsZero))
            return Expr.Zero;
        if (!context.Operators.Contains(real))
            context.Operators.Add(real);
        var (index, (re, im)) = (context.Operators.IndexOf(real), Complexes.Parts(operand));
        return Nonlocals.Applied(index, re) + Complexes.Unit * Nonlocals.Applied(index, im);
    }
}
