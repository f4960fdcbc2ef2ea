using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>
/// A run that goes backward is a forward one in the time −t. Which side is upwind, and what is well-posed, follow from the
/// equation in that time.
/// </summary>
internal static class Reversal
{
    public static Declaration Of(Declaration declaration)
    {
        var isSecondOrder = declaration.Text?.Residuals.Any(residual => residual.Has(name => Jet.Is(name) && Jet.Orders(name).InT > 1));
        Expr Reversed(string name, Expr value) => name switch
        {
            "F" or "A" or "G" or "H" => -value,
            "Source" => isSecondOrder == true ? Jet.Reversed(value) : -Jet.Reversed(value),

            // The runtime reverses an exact solution, as it does all data.
            _ => value,
        };
        return declaration with
        {
            Text = declaration.Text?.Map(Jet.Reversed),
            Members = new(declaration.Members.Select(member => (member.Name, Reversed(member.Name, member.Value)))),
        };
    }
}
