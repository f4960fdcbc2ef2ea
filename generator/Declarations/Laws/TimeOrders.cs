using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>The order of each unknown's highest time derivative in a text.</summary>
internal sealed class TimeOrders
{
    readonly Dictionary<string, (WrittenUnknown Unknown, int Order)> byPart = [];

    public TimeOrders(PdeText text)
    {
        var symbols = text.Residuals.SelectMany(residual => residual.Expand().Symbols).Where(Jet.Is).ToList();
        foreach (var unknown in text.Unknowns)
        {
            var own = symbols.Where(symbol => unknown.Parts.Any(part => part.Name == Jet.Stem(symbol)));
            var order = own.Select(symbol => Jet.Orders(symbol).InT).DefaultIfEmpty().Max();
            foreach (var part in unknown.Parts)
                byPart[part.Name] = (unknown, order);
        }
    }

    public int Of(WrittenUnknown unknown) => byPart[unknown.Parts[0].Name].Order;

    public WrittenUnknown UnknownOf(string jet) => byPart[Jet.Stem(jet)].Unknown;

    public bool IsHighest(string name) => Jet.Is(name) && Jet.Orders(name).InT is > 0 and var order && order == Of(UnknownOf(name));

    /// <summary>The unknowns whose highest time derivatives an expression holds.</summary>
    public List<WrittenUnknown> Timed(Expr e) => [.. e.Symbols.Where(IsHighest).OrderBy(name => name).Select(UnknownOf).Distinct()];
}
