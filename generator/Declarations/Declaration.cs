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

    /// <summary>Whether the fluxes between cells leave out all damping.</summary>
    public bool HasConservativeFlux { get; init; }

    /// <summary>The unknowns that the writer wants kept positive.</summary>
    public EquatableArray<string> Positive { get; init; } = new([]);

    public Variables Variables { get; init; } = Variables.Usual;

    /// <summary>Whether runs go from a later time to an earlier one.</summary>
    public bool IsBackward { get; init; }

    /// <summary>Whether the writer has a use of their own for a name.</summary>
    public bool Takes(string name) => name == Variables.Time || name == Variables.Space
        || Parameters.Any(parameter => parameter.Symbol == name) || Text?.Uses.Any(use => Jet.Plain(use.Label.Name) == name) == true;

    public Expr? Member(string name) => Members.FirstOrDefault(member => member.Name == name).Value;
}

/// <summary>An equation given as text.</summary>
/// <param name="Written">The text itself.</param>
/// <param name="Residuals">Each equation's left side less its right, with every derivative carried out.</param>
/// <param name="Groups">The expressions that the writer differentiated in x.</param>
/// <param name="Unknowns">The unknowns, in order of appearance.</param>
internal sealed record PdeText(
    string Written, EquatableArray<Expr> Residuals, EquatableArray<Expr> Groups, EquatableArray<WrittenUnknown> Unknowns)
{
    /// <summary>The expressions that the writer differentiated in t.</summary>
    public EquatableArray<Expr> TimeGroups { get; init; } = new([]);

    /// <summary>The text of each definition.</summary>
    public EquatableArray<string> Definitions { get; init; } = new([]);

    /// <summary>What each of the other names in the text stands for, if there are definitions.</summary>
    public EquatableArray<(string Name, Expr Value)> Bindings { get; init; } = new([]);

    /// <summary>Each use of a definition, as it is printed, with what it stands for.</summary>
    public EquatableArray<(Expr Label, Expr Value)> Uses { get; init; } = new([]);

    public EquatableArray<(Expr Wavelength, Expr Seed)> Noises { get; init; } = new([]);

    /// <summary>Null if every term is local.</summary>
    public NonlocalPart? Nonlocal { get; init; }

    /// <summary>The same text, after a change of its symbols.</summary>
    public PdeText Map(Func<Expr, Expr> change) => this with
    {
        Residuals = new(Residuals.Select(change)),
        Groups = new(Groups.Select(change)),
        TimeGroups = new(TimeGroups.Select(change)),
        Nonlocal = Nonlocal?.Map(change),
        Uses = new(Uses.Select(use => (use.Label.With(Array.ConvertAll(use.Label.Args, arg => change(arg))), change(use.Value)))),
    };
}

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
/// <param name="IsSampled">Whether that gives samples, for which the runtime puts in the number of their curve.</param>
internal sealed record Parameter(string Symbol, string Access, bool IsSampled = false);

/// <summary>Where the generated code goes.</summary>
/// <param name="Name">The class's own name.</param>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Headers">The partial declarations to open, outermost first.</param>
/// <param name="HintName">The generated file's name.</param>
/// <param name="HasPdeMember">Whether the name Pde is taken.</param>
internal sealed record TypeName(string Name, string? Namespace, EquatableArray<string> Headers, string HintName, bool HasPdeMember);
