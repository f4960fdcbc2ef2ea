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
    /// <summary>The unknowns, in order of appearance.</summary>
    public IReadOnlyList<string> Unknowns { get; private init; } = [];

    /// <summary>Reads the text of an equation, in which only i is the imaginary unit.</summary>
    public static PdeSymbols Read(string pde) => Read(pde, name => name != "i");

    /// <summary>Reads the text of an equation or a system.</summary>
    /// <param name="pde">The text.</param>
    /// <param name="isParameter">Whether a name has a value. That decides what i, I, 1j, conj, real and imag mean.</param>
    public static PdeSymbols Read(string pde, Func<string, bool> isParameter)
    {
        var names = new List<string>();
        Expr Note(Token name)
        {
            names.Add(name.Text);
            return Expr.Symbol(name.Text);
        }

        try
        {
            var reader = new PdeReader(pde, Note) { IsParameter = isParameter };
            var unknowns = reader.Read().Unknowns;
            return new([.. names.Except(reader.Exponents)], [.. names.Intersect(reader.Exponents)], null, 0)
            {
                Unknowns = [.. unknowns.Select(unknown => unknown.Name)],
            };
        }
        catch (SyntaxException fault)
        {
            return new([], [], fault.Message, fault.Column);
        }
        catch (TooLargeException large)
        {
            return new([], [], $"The text is too large: {large.Message}. Simplify it.", 1);
        }
    }
}
