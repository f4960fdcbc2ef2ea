using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>A product of operators, applied to an expression.</summary>
/// <param name="Symbol">The product of their <see cref="Nonlocals.SymbolOf"/>.</param>
/// <param name="Operand">What they act on, which may hold earlier fields.</param>
internal sealed record NonlocalField(Expr Symbol, Expr Operand)
{
    public NonlocalField Map(Func<Expr, Expr> change) => this with { Operand = change(Operand) };
}

/// <summary>The nonlocal operators of a text, and the fields that they make.</summary>
/// <param name="Operators">The operators.</param>
/// <param name="Fields">What each <see cref="Nonlocals.Field"/> stands for.</param>
/// <param name="Written">Each operator on its whole operand. If its symbol has a pole at k = 0, that must have no mean.</param>
internal sealed record NonlocalPart(
    EquatableArray<NonlocalOperator> Operators, EquatableArray<NonlocalField> Fields, EquatableArray<NonlocalField> Written)
{
    public NonlocalField this[Expr call] => Fields[Nonlocals.IndexOf(call)];

    public NonlocalPart Map(Func<Expr, Expr> change) =>
        new(Operators, new(Fields.Select(each => each.Map(change))), new(Written.Select(each => each.Map(change))));

    /// <summary>Whether a term is a constant times a multiplier of one field. It then joins the linear part, and needs no stage.</summary>
    public bool IsLinear(Expr term)
    {
        var call = term.Split(Jet.VariesInXOrT).Monomial;
        return call.IsCall(Nonlocals.Field) && Jet.IsSymbol(this[call].Operand);
    }

    /// <summary>The symbol of a field's derivative, as a complex function of k. That of a kernel is left as a call.</summary>
    public Expr SymbolOf(Expr call) => InWaveNumber(this[call].Symbol * Nonlocals.Derivative.Pow(Nonlocals.OrderOf(call)));

    public Expr InWaveNumber(Expr polynomial) => polynomial.Substitute(name =>
        name == Nonlocals.Derivative.Name ? Complexes.Unit * Nonlocals.WaveNumber
        : Nonlocals.OperatorOf(name) is { } index ? SymbolOf(Operators[index])
        : null);

    Expr SymbolOf(NonlocalOperator of)
    {
        Expr Transform(string name, int parity) =>
            Parities.Of(of.Even, Jet.X) == -parity
                ? Expr.Zero
                : Expr.Call(name, of.Even.Substitute(Jet.X, Expr.Symbol("y")), Nonlocals.WaveNumber);
        return of.Kind switch
        {
            OperatorKind.Convolution => Transform("cosine", parity: 1) - Complexes.Unit * Transform("sine", parity: -1),
            OperatorKind.Inverse => InWaveNumber(of.Even).Pow(-1),
            _ => of.Even + Complexes.Unit * of.Odd,
        };
    }
}
