using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>All that a class says, free of Roslyn symbols and of locations, so that an unrelated edit leaves it equal.</summary>
internal sealed record Declaration
{
    public required TypeName Type { get; init; }

    public required EquatableArray<Parameter> Parameters { get; init; }

    /// <summary>
    /// The terms that are declared as members, by name. Functions of one variable are in u; Source and Exact are in x and t.
    /// </summary>
    public required EquatableArray<(string Name, Expr Value)> Members { get; init; }

    public required PdeText? Text { get; init; }

    /// <summary>
    /// The private members that the equation reads, which the generated code names so that analyzers see them used.
    /// </summary>
    public required EquatableArray<string> PrivateMembers { get; init; }

    public required EquatableArray<int> Degrees { get; init; }

    public required string? Sides { get; init; }

    public required bool GlobalSpeed { get; init; }

    /// <summary>The unknowns that the writer wants kept positive.</summary>
    public EquatableArray<string> Positive { get; init; } = new([]);

    public Expr? Member(string name) => Members.FirstOrDefault(member => member.Name == name).Value;
}

/// <summary>An equation given as text.</summary>
/// <param name="Written">The text itself.</param>
/// <param name="Residuals">Each equation's left side less its right, with every derivative carried out.</param>
/// <param name="Groups">The expressions that the writer differentiated in x.</param>
/// <param name="Unknowns">The unknowns, in order of appearance.</param>
internal sealed record PdeText(
    string Written, EquatableArray<Expr> Residuals, EquatableArray<Expr> Groups, EquatableArray<WrittenUnknown> Unknowns);

/// <summary>An unknown as the writer named it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Parts">Its symbol, or those of its real and imaginary parts.</param>
internal sealed record WrittenUnknown(string Name, EquatableArray<Expr> Parts)
{
    public bool IsComplex => Parts.Count == 2;
}

/// <summary>A number that is read when the solver is built.</summary>
/// <param name="Symbol">Its name in formulas.</param>
/// <param name="Access">The C# that reads it.</param>
internal sealed record Parameter(string Symbol, string Access);

/// <summary>Where the generated code goes.</summary>
/// <param name="Name">The class's own name.</param>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Headers">The partial declarations to open, outermost first.</param>
/// <param name="HintName">The generated file's name.</param>
/// <param name="HasPdeMember">Whether the name Pde is taken.</param>
internal sealed record TypeName(string Name, string? Namespace, EquatableArray<string> Headers, string HintName, bool HasPdeMember);
