using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>A quantity that the shock kernels can keep positive.</summary>
/// <param name="Quantity">Its formula.</param>
/// <param name="Value">The same, to evaluate.</param>
/// <param name="Field">The field that it is, or −1.</param>
/// <param name="Info">Why it is kept, and its momenta.</param>
internal sealed record ParsedPositive(Expr Quantity, Tape Value, int Field, PositiveInfo Info);

/// <summary>What the generator found in a first-order law.</summary>
internal sealed class ParsedLaw(ParsedScheme scheme, ShockInfo info)
{
    public ShockInfo Info => info;

    public ParsedPositive[] Positives { get; } = Array.ConvertAll(info.Positive, positive =>
    {
        var quantity = Parser.ParseScheme(positive.Quantity);
        return new ParsedPositive(quantity, scheme.Compile(quantity), Array.IndexOf(scheme.Unknowns, quantity), positive);
    });

    /// <summary>The bed's height as a function of x, if there is one.</summary>
    public Expr? Bed { get; } = info.Bed is { } bed ? Parser.ParseScheme(bed.Height) : null;

    /// <summary>The field that stands on the bed, or −1.</summary>
    public int Depth => info.Bed?.Depth ?? -1;

    public bool IsMomentum(int field) => Array.Exists(Positives, positive => positive.Info.Momenta.Contains(field));
}
