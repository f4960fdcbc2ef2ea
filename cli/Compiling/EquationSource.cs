using Undular.Cli.Cases;
using Undular.Cli.Input;

namespace Undular.Cli.Compiling;

/// <summary>What <c>equation</c> names: a catalogue entry, a C# file or PDE text. Each comes down to a C# declaration.</summary>
internal sealed record EquationSource(TextSetting Setting, Func<string> Declaration, IReadOnlyList<EquationParameter> Parameters)
{
    /// <summary>The catalogue's class, which may have the kernels that a run needs.</summary>
    public CatalogueEntry? Precompiled { get; init; }

    /// <summary>The user's own C# file, into which errors point.</summary>
    public string? FilePath { get; init; }

    public static EquationSource Of(TextSetting setting, CaseDocument document, CompilationCache cache)
    {
        if (CaseDocument.NamesFile(setting))
            return OfFile(setting, document.Resolve(setting), cache);

        var text = setting.Text.Trim();
        if (CatalogueEntry.Find(text) is { } entry)
            return new EquationSource(setting, () => entry.Source, EquationParameter.Of(entry.Create())) { Precompiled = entry };
        if (text.Contains("u_", StringComparison.OrdinalIgnoreCase) || text.Any(letter => !char.IsLetterOrDigit(letter) && !"-_ ".Contains(letter)))
            return PdeDeclaration.Read(setting);

        throw new InputException(ErrorCodes.InvalidEquation, setting.Where,
            $"the catalogue has no equation {setting.Shown}. {Wording.Choices(text, CatalogueEntry.All.ConvertAll(known => known.Name))} "
            + "Or write the PDE itself, such as \"u_t + 6*u*u_x + u_xxx = 0\".");
    }

    static EquationSource OfFile(TextSetting setting, string path, CompilationCache cache)
    {
        var text = InputFile.ReadText(path, Limits.CaseFileBytes, setting.Where);
        var source = new EquationSource(setting, () => text, []) { FilePath = path };

        // Only running the class tells its defaults, which the case's formulas may use. The smallest kernels will do.
        return source with { Parameters = EquationParameter.Of(new ChosenEquation(source, [], cache).Instantiate([1], [])) };
    }
}
