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
    public static PdeSymbols Read(string pde) => Read(pde, name => name is not ("i" or "hilbert" or "multiplier" or "convolve"));

    /// <summary>Reads the text of an equation or a system.</summary>
    /// <param name="pde">The text.</param>
    /// <param name="isParameter">Whether a name has a value. That decides what i, I, 1j, conj, real and imag mean.</param>
    public static PdeSymbols Read(string pde, Func<string, bool> isParameter) => Read(pde, isParameter, _ => false, ("t", "x"));

    /// <summary>Reads a text that may use samples, and variables of its own.</summary>
    /// <param name="pde">The text.</param>
    /// <param name="isParameter">Whether a name has a value.</param>
    /// <param name="isSampled">Whether that value is samples of a function.</param>
    /// <param name="variables">What the text calls t and x.</param>
    public static PdeSymbols Read(
        string pde, Func<string, bool> isParameter, Func<string, bool> isSampled, (string Time, string Space) variables)
    {
        var given = new Vocabulary { Variables = new(variables.Time, variables.Space), IsParameter = isParameter, IsSampled = isSampled };
        var names = new List<string>();
        Expr Note(Token name)
        {
            names.Add(name.Text);
            return Expr.Symbol(name.Text);
        }

        try
        {
            var reader = new PdeReader(pde, Note) { Given = given };
            var unknowns = reader.Read().Unknowns;
            var exponents = names.Intersect(reader.Exponents).Where(name => !isSampled(name)).ToList();
            return new([.. names.Except(exponents)], exponents, null, 0)
            {
                Unknowns = [.. unknowns.Select(unknown => unknown.Name)],
            };
        }
        catch (SyntaxException fault)
        {
            return new([], [], fault.Spoken(given.Variables), fault.Column);
        }
        catch (TooLargeException large)
        {
            return new([], [], $"The text is too large: {large.Message}. Simplify it.", 1);
        }
    }
}
