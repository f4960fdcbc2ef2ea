extern alias generator;

using generator::Undular.Generator.Declarations;
using generator::Undular.Symbolic;

namespace Undular.Tests.Language;

/// <summary>Reads PDE text in which some names have values.</summary>
internal static class Reading
{
    /// <summary>Each equation, multiplied out.</summary>
    public static string Of(string pde, string valued = "", string time = "t", string space = "x")
    {
        var given = new Vocabulary { Variables = new(time, space), IsParameter = valued.Split(' ').Contains };
        var text = new PdeReader(pde, name => Expr.Symbol(name.Text)) { Given = given }.Read();
        return string.Join("; ", text.Residuals.Select(residual => Complexes.Normal(residual)));
    }

    public static (string Message, int Column) Refusal(string pde, string valued = "", string time = "t", string space = "x")
    {
        var refusal = Assert.Throws<SyntaxException>(() => Of(pde, valued, time, space));
        return (refusal.Spoken(new(time, space)), refusal.Column);
    }
}
