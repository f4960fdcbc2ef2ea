using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator;

/// <summary>The names that an equation's text needs values for. Reading them loads nothing of Roslyn.</summary>
/// <param name="Parameters">Names that can be properties, in order of appearance.</param>
/// <param name="Exponents">Names that shape the scheme, and so should be constants.</param>
/// <param name="Error">Why the text cannot be read, or null.</param>
/// <param name="Column">Where the error lies, counting from 1.</param>
public sealed record PdeSymbols(IReadOnlyList<string> Parameters, IReadOnlyList<string> Exponents, string? Error, int Column)
{
    /// <summary>Reads the text of an equation.</summary>
    public static PdeSymbols Read(string pde)
    {
        var names = new List<string>();
        try
        {
            var (_, exponents) = PdeReader.Read(pde, name =>
            {
                names.Add(name.Text);
                return Expr.Symbol(name.Text);
            });
            return new([.. names.Except(exponents)], [.. names.Intersect(exponents)], null, 0);
        }
        catch (SyntaxException fault)
        {
            return new([], [], fault.Message, fault.Column);
        }
    }
}
