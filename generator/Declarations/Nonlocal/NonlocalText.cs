using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Writes nonlocal fields as the operators that made them.</summary>
internal static class NonlocalText
{
    public static Expr Restored(Expr e, NonlocalPart part) => e.Replace(node => Nonlocals.IsField(node) ? Of(node, part) : null);

    /// <summary>A symbol, with k and i under their own names.</summary>
    public static Expr Readable(Expr symbol) => symbol.Substitute(name => name is "#k" or "#i" ? Expr.Symbol(name.Substring(1)) : null);

    public static Expr Applied(NonlocalPart part, int index, Expr operand) => part.Operators[index] switch
    {
        { Kind: OperatorKind.Integral } => Expr.Call("integral", operand),
        { Kind: OperatorKind.Mean } => Expr.Call("mean", operand),
        { Kind: OperatorKind.Convolution } convolution => Expr.Call("convolve", convolution.Even, operand),
        var other when other == NonlocalOperator.Hilbert => Expr.Call("hilbert", operand),
        _ => Expr.Call("multiplier", Readable(part.InWaveNumber(Nonlocals.SymbolOf(index))), operand),
    };

    static Expr Of(Expr call, NonlocalPart part)
    {
        var (order, field) = (Nonlocals.OrderOf(call), part[call]);
        var isOfUnknown = Jet.IsSymbol(field.Operand);
        var applied = field.Symbol.Factors.SelectMany(factor => Enumerable.Repeat(factor.Base, factor.Exponent.Integer!.Value)).Aggregate(
            isOfUnknown ? Jet.Of(field.Operand, order) : Restored(field.Operand, part),
            (operand, symbol) => Applied(part, Nonlocals.OperatorOf(symbol.Name)!.Value, operand));
        return Enumerable.Range(0, isOfUnknown ? 0 : order).Aggregate(applied, (inner, _) => Expr.Call("dx", inner));
    }
}
