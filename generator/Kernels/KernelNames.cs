using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>Identifiers for a scheme's stages and symbols.</summary>
internal static class KernelNames
{
    public static string Of(Stage stage) => char.ToUpperInvariant(stage.Name[0]) + stage.Name.Substring(1);

    public static string Of(string symbol) => Spelt(Jet.Plain(symbol));

    static string Spelt(string symbol) => symbol[symbol.Length - 1] switch
    {
        SchemeSymbols.Minus => SchemeSymbols.FieldOf(symbol) + "Minus",
        SchemeSymbols.Plus => SchemeSymbols.FieldOf(symbol) + "Plus",
        SchemeSymbols.Slope => SchemeSymbols.FieldOf(symbol) + "Slope",
        _ => symbol.TrimStart('#'),
    };
}
