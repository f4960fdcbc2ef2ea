using Undular.Cli.Input;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Cli.Compiling;

/// <summary>A catalogue entry, a C# file or PDE text. Each comes down to a C# declaration.</summary>
/// <param name="Origin">What the user wrote to name the equation.</param>
/// <param name="Declaration">The C# text.</param>
/// <param name="Parameters">What a case may set.</param>
/// <param name="Unknowns">What a case gives data for.</param>
internal sealed record EquationSource(
    LocatedText Origin, Func<string> Declaration, IReadOnlyList<EquationParameter> Parameters, EquationUnknowns Unknowns)
{
    /// <summary>The catalogue's class, which may have the kernels that a run needs.</summary>
    public CatalogueEntry? Precompiled { get; init; }

    /// <summary>The user's own C# file, into which errors point.</summary>
    public string? FilePath { get; init; }

    /// <summary>The lines of the case's own PDE text.</summary>
    public EquationText? Text { get; init; }

    public IReadOnlyList<Definition> Definitions { get; init; } = [];

    /// <summary>The numbers that a class's definitions use, which a case need not be able to set.</summary>
    public IReadOnlyDictionary<string, double> Constants { get; init; } = new Dictionary<string, double>();

    public Variables Variables { get; init; } = Variables.Usual;

    /// <summary>Whether the class, as it was compiled to be looked at, runs backward.</summary>
    public bool IsBackward { get; init; }

    /// <summary>A name from the catalogue, or else a PDE.</summary>
    public static EquationSource OfText(LocatedText origin, Func<LocatedText, EquationSource> readPde)
    {
        var text = origin.Text.Trim();
        if (CatalogueEntry.Find(text) is { } entry)
            return new EquationSource(origin, () => entry.Source, [], new([], [])) { Precompiled = entry }.DescribedBy(entry.Create());
        if (LooksLikePde(text))
            return readPde(origin);

        var choices = Wording.Choices(text, CatalogueEntry.All.ConvertAll(known => known.Name));
        throw new InputException(ErrorCodes.InvalidEquation, origin.Where,
            $"the catalogue has no equation {Wording.Quote(origin.Text)}. {choices} "
            + "Or write the PDE itself, such as \"u_t + 6*u*u_x + u_xxx = 0\".");
    }

    public static EquationSource OfFile(LocatedText origin, string path, bool? isBackward, CompilationCache cache)
    {
        var text = InputFile.ReadText(path, Limits.CaseFileBytes, origin.Where);
        var source = new EquationSource(origin, () => text, [], new([], [])) { FilePath = path };

        // Only running the class tells its defaults, which the case's formulas may use. The smallest kernels will do.
        return source.DescribedBy(
            new ChosenEquation(source, [], cache) { IsBackward = isBackward }.Instantiate(degrees: [1], warnings: []));
    }

    EquationSource DescribedBy(IWaveEquation equation)
    {
        var compiled = equation.Compile();
        var (time, space) = compiled.Scheme.Variables;
        var own = compiled.Scheme.Definitions is [] ? null : new BoundEquation(compiled).OwnScope(length: 1);
        return this with
        {
            Parameters = EquationParameter.Of(equation),
            Unknowns = EquationUnknowns.Of(equation),
            Definitions = own?.Definitions ?? [],
            Constants = own?.Values ?? Constants,
            Variables = new(time, space),
            IsBackward = compiled.Scheme.IsBackward,
        };
    }

    static bool LooksLikePde(string text) =>
        text.Contains("u_", StringComparison.OrdinalIgnoreCase)
        || !text.All(CanBeInName)
        || text.Split(' ', '-').Any(word => Jet.Stem(word) != word || word is [_, '_', ..]);

    static bool CanBeInName(char letter) => char.IsLetterOrDigit(letter) || "-_ ".Contains(letter);
}
