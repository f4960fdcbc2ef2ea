namespace Undular.Symbolic;

/// <summary>How an operator's symbol is given.</summary>
internal enum OperatorKind
{
    /// <summary>As Even + i·Odd, in the wave number.</summary>
    Multiplier,

    /// <summary>As the Fourier integral of the kernel Even, which is a function of x.</summary>
    Convolution,

    /// <summary>As one over Even, a polynomial in ∂ and the symbols of earlier operators.</summary>
    Inverse,
    Integral,
    Mean,
}

/// <summary>A linear operator that is the same at every x, and takes real functions to real ones.</summary>
internal sealed record NonlocalOperator(OperatorKind Kind, Expr Even, Expr Odd)
{
    /// <summary>Whether it gives one number, and so needs no periodic domain.</summary>
    public bool IsTotal => Kind is OperatorKind.Integral or OperatorKind.Mean;

    public static NonlocalOperator Hilbert { get; } = new(OperatorKind.Multiplier, Expr.Zero, -Expr.Call("sign", Nonlocals.WaveNumber));
}

/// <summary>
/// The calls that stand for nonlocal operators. The parser writes an <i>application</i>, which holds its operand. The generator
/// then lists each operand once, as a nonlocal <i>field</i>, and the terms see only a coefficient that varies along x.
/// </summary>
internal static class Nonlocals
{
    public const string Application = "#applied", Field = "#nonlocal", Total = "#total";

    /// <summary>The names that the parser takes for operators, unless they have values.</summary>
    public static IReadOnlyList<string> Named { get; } = ["multiplier", "hilbert", "convolve", "integral", "mean"];

    public static Expr WaveNumber { get; } = Expr.Symbol("#k");

    /// <summary>The symbol of ∂, which is ik.</summary>
    public static Expr Derivative { get; } = Expr.Symbol("#D");

    /// <summary>What stands for an operator's symbol in a product of them.</summary>
    public static Expr SymbolOf(int index) => Expr.Symbol("#S" + index);

    /// <summary>The operator whose symbol that is, or null.</summary>
    public static int? OperatorOf(string symbol) =>
        symbol is ['#', 'S', ..] ? int.Parse(symbol.Remove(0, 2), System.Globalization.CultureInfo.InvariantCulture) : null;

    /// <summary>Whether a name stands for the symbol of ∂ or of an operator.</summary>
    public static bool IsOperatorSymbol(string name) => name == Derivative.Name || OperatorOf(name) is not null;

    public static Expr Applied(int index, Expr operand) => operand.IsZero ? operand : Expr.Call(Application, index, 0, operand);

    /// <summary>
    /// An x-derivative of a field. The last arguments are marks: they tell other code that it varies, and that it hangs on the
    /// solution, so that it is never taken for a constant or for data.
    /// </summary>
    public static Expr FieldAt(int index, int order, Expr unknown) => Expr.Call(Field, index, order, unknown, Jet.X);

    /// <summary>A field that is the same at every x.</summary>
    public static Expr TotalAt(int index, Expr unknown) => Expr.Call(Total, index, 0, unknown);

    public static bool IsField(Expr node) => node is { Kind: ExprKind.Call, Name: Field or Total };

    public static int IndexOf(Expr call) => call.Args[0].Integer!.Value;

    public static int OrderOf(Expr call) => call.Args[1].Integer!.Value;

    public static List<Expr> In(Expr e) => e.Nodes().FindAll(IsField);

    /// <summary>The variable that holds a field's value at a point.</summary>
    public static string VariableOf(Expr call) => $"#w{IndexOf(call)}n{OrderOf(call)}";

    /// <summary>The derivative of either kind of call; or null for any other node.</summary>
    /// <param name="node">The node.</param>
    /// <param name="slopes">Those of its arguments.</param>
    /// <param name="ofSymbol">That of each symbol.</param>
    public static Expr? Slope(Expr node, Expr[] slopes, Func<string, Expr> ofSymbol) => node is not { Kind: ExprKind.Call } ? null
        : node.Name switch
        {
            Total => Expr.Zero,
            Field or Application when !ofSymbol("x").IsZero => node.With([node.Args[0], node.Args[1] + 1, .. node.Args.Skip(2)]),
            Application when !slopes[2].IsZero => node.With([node.Args[0], node.Args[1], slopes[2]]),
            Field or Application => Expr.Zero,
            _ => null,
        };
}
