using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>A case file's settings after the command line's overrides, not yet checked.</summary>
internal sealed class CaseDocument
{
    public const int FormatVersion = 1;

    /// <summary>What messages call a case that was piped in. It has no folder, so its files are in the working one.</summary>
    const string PipedName = "<stdin>";

    CaseDocument(string path, string text, IReadOnlyList<Override> overrides)
    {
        (FilePath, Text, Overrides) = (path, text, overrides);
        Root = TomlReader.ReadFile(path, text);
        foreach (var change in overrides)
            change.ApplyTo(Root);
    }

    public string FilePath { get; }

    public string Text { get; }

    public IReadOnlyList<Override> Overrides { get; }

    public TableSetting Root { get; }

    public static CaseDocument Load(string path, IReadOnlyList<Override> overrides) =>
        new(path, InputFile.ReadText(path, Limits.CaseFileBytes), overrides);

    public static CaseDocument Load(Stream piped, IReadOnlyList<Override> overrides) =>
        new(PipedName, InputFile.ReadText(piped, PipedName, Limits.CaseFileBytes), overrides);

    /// <summary>A case that has nothing but an equation from the command line.</summary>
    public static CaseDocument OfEquation(string equation, IReadOnlyList<Override> overrides)
    {
        var document = new CaseDocument("EQUATION", "", overrides);
        document.Root.Remove("equation");
        document.Root.Entries.Add(new TextSetting("equation", new Location(Wording.Quote(equation)), equation) { Key = "equation" });
        return document;
    }

    public CaseDocument With(IEnumerable<Override> more) => new(FilePath, Text, [.. Overrides, .. more]);

    public Setting? Find(string path) =>
        path.Split('.').Aggregate<string, Setting?>(Root, (table, key) => (table as TableSetting)?[key]);

    public Setting Require(string key, string example) =>
        Root[key] ?? throw Root.Error($"the case has no {key}. Add a line such as: {key} = {example}");

    /// <summary>
    /// A file is relative to the case file; one named on the command line may instead be relative to the working folder.
    /// </summary>
    public string Resolve(TextSetting file)
    {
        var besideCase = Path.Combine(Path.GetDirectoryName(FilePath) ?? "", file.Text.Trim());
        return !file.Where.IsInFile && !File.Exists(besideCase) && File.Exists(file.Text) ? file.Text : besideCase;
    }

    /// <summary>The data files and C# declaration that the case names, and the case file itself.</summary>
    public IEnumerable<string> FilesRead() => NamedFiles(Root).Append(FilePath);

    public static bool NamesFile(TextSetting setting) =>
        (setting.Path.EndsWith(".file", StringComparison.Ordinal) && setting.Path != "parameters.file")
        || (setting.Path == "equation" && setting.Text.Trim().EndsWith(".cs", StringComparison.OrdinalIgnoreCase));

    /// <summary>Puts the solver's refusal at the line that caused it.</summary>
    public InputException Locate(InvalidProblemException refusal)
    {
        if (refusal.Setting == nameof(SolverOptions.Threads))
            return new InputException(ErrorCodes.Usage, new Location("--threads"), refusal.Message);

        var setting = CaseKeys.Behind(refusal.Setting).Select(Find).FirstOrDefault(found => found is not null);
        var code = refusal.Setting == nameof(Problem.Equation) ? ErrorCodes.InvalidEquation : ErrorCodes.InvalidCase;
        return new InputException(code, (setting ?? Root).KeyLocation, refusal.Message);
    }

    IEnumerable<string> NamedFiles(Setting setting) => setting switch
    {
        TableSetting table => table.Entries.SelectMany(NamedFiles),
        ListSetting list => list.Items.SelectMany(NamedFiles),
        TextSetting text when NamesFile(text) => [Resolve(text)],
        _ => [],
    };
}
