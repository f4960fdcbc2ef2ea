using Undular.Cli.Input;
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

    /// <summary>A name from the catalogue, or else a PDE.</summary>
    public static EquationSource OfText(LocatedText origin, Func<string, bool> isGiven)
    {
        var text = origin.Text.Trim();
        if (CatalogueEntry.Find(text) is { } entry)
        {
            var equation = entry.Create();
            return new(
                origin,
                () => entry.Source,
                EquationParameter.Of(equation),
                EquationUnknowns.Of(equation))
            { Precompiled = entry };
        }

        if (LooksLikePde(text))
            return PdeDeclaration.Read(origin, isGiven);

        var choices = Wording.Choices(text, CatalogueEntry.All.ConvertAll(known => known.Name));
        throw new InputException(ErrorCodes.InvalidEquation, origin.Where,
            $"the catalogue has no equation {Wording.Quote(origin.Text)}. {choices} "
            + "Or write the PDE itself, such as \"u_t + 6*u*u_x + u_xxx = 0\".");
    }

    public static EquationSource OfFile(LocatedText origin, string path, CompilationCache cache)
    {
        var text = InputFile.ReadText(path, Limits.CaseFileBytes, origin.Where);
        var source = new EquationSource(origin, () => text, [], new([], [])) { FilePath = path };

        // Only running the class tells its defaults, which the case's formulas may use. The smallest kernels will do.
        var equation = new ChosenEquation(source, [], cache).Instantiate(degrees: [1], warnings: []);
        return source with { Parameters = EquationParameter.Of(equation), Unknowns = EquationUnknowns.Of(equation) };
    }

    static bool LooksLikePde(string text) =>
        text.Contains("u_", StringComparison.OrdinalIgnoreCase)
        || !text.All(CanBeInName)
        || text.Split(' ', '-').Any(word => Jet.Stem(word) != word);

    static bool CanBeInName(char letter) => char.IsLetterOrDigit(letter) || "-_ ".Contains(letter);
}
