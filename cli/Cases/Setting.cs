using System.Globalization;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>A value of a case, with its dotted path and where it was written.</summary>
internal abstract record Setting(string Path, Location Where)
{
    /// <summary>The last key of the path, as the user spelt it.</summary>
    public string Key { get; init; } = "";

    public Location KeyLocation { get; init; } = Where;

    /// <summary>The value as a message shows it.</summary>
    public abstract string Shown { get; }

    public InputException Error(string message) => new(ErrorCodes.InvalidCase, Where, message);

    public InputException KeyError(string message) => new(ErrorCodes.InvalidCase, KeyLocation, message);

    public InputException Expected(string what) => Error($"{Path} must be {what}, not {Shown}.");

    public TableSetting AsTable(params string[] keys) =>
        (this as TableSetting ?? throw Expected($"a table with the keys {string.Join(", ", keys)}")).Allowing(keys);

    public TextSetting AsText(string what) => this as TextSetting ?? throw Expected(what);

    public bool AsTruth() => (this as TruthSetting)?.Value ?? AsChoice("true", "false") == "true";

    /// <summary>The items of a list, or else the one value.</summary>
    public List<Setting> AsItems() => (this as ListSetting)?.Items ?? [this];

    /// <summary>Which of the choices this is, in any letter case.</summary>
    public string AsChoice(params IReadOnlyList<string> choices)
    {
        var text = AsText($"one of {string.Join(", ", choices)}").Text.Trim();
        return choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"{Path} cannot be {Shown}. {Wording.Choices(text, choices)}");
    }
}

internal sealed record NumberSetting(string Path, Location Where, double Value) : Setting(Path, Where)
{
    public override string Shown => Value.ToString(CultureInfo.InvariantCulture);
}

/// <param name="Path">The dotted path.</param>
/// <param name="Where">The opening quote.</param>
/// <param name="Text">The text, with its escapes resolved.</param>
/// <param name="IsVerbatim">Whether the text stands in a file letter for letter, on one line, after one quote.</param>
internal sealed record TextSetting(string Path, Location Where, string Text, bool IsVerbatim = false) : Setting(Path, Where)
{
    public override string Shown => Wording.Quote(Text);

    public LocatedText Located => new(Text, Where, IsVerbatim);

    public bool Is(string word) => Text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);
}

internal sealed record TruthSetting(string Path, Location Where, bool Value) : Setting(Path, Where)
{
    public override string Shown => Value ? "true" : "false";
}

internal sealed record ListSetting(string Path, Location Where, List<Setting> Items) : Setting(Path, Where)
{
    public override string Shown => $"a list of {Items.Count}";
}

internal sealed record TableSetting(string Path, Location Where) : Setting(Path, Where)
{
    public List<Setting> Entries { get; } = [];

    public override string Shown => "a table";

    public bool HoldsParameters => Path == "parameters";

    public bool HoldsConditions => Path is "boundary.left" or "boundary.right";

    public Setting? this[string key]
    {
        get
        {
            if (HoldsParameters)
                return Names.Match(key, Entries.Select(entry => entry.Key)) is { } match
                    ? Entries.Find(entry => entry.Key == match)
                    : null;

            // Where u is the one unknown, its conditions may be written in capitals.
            var matchesAnyCase = !KeepsCase(key) || (HoldsConditions && CaseKeys.IsConditionOnU(key));
            return Entries.Find(entry => Names.Spell(entry.Key) == Names.Spell(key))
                ?? Entries.Find(entry => matchesAnyCase && entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
        }
    }

    /// <summary>Letter case tells two keys apart only where they name parameters or unknowns.</summary>
    public bool KeepsCase(string key) =>
        HoldsParameters || HoldsConditions || Path is "accuracy" or "measures" or "equation"
        || (CaseKeys.ByUnknown.Contains(Path) && !CaseKeys.IsOfDataFile(key));

    public string PathOf(string key) => (Path.Length > 0 ? Path + "." : "") + (KeepsCase(key) ? key : key.ToLowerInvariant());

    public void Add(Setting entry)
    {
        if (Entries.Count >= Limits.Parameters)
            throw new InputException(ErrorCodes.OverLimit, entry.KeyLocation, $"a table is limited to {Limits.Parameters} keys.");
        Entries.Add(entry);
    }

    public void Remove(string key)
    {
        var entry = this[key];
        Entries.RemoveAll(other => ReferenceEquals(other, entry));
    }

    public TableSetting Allowing(string[] keys)
    {
        if (Entries.Find(entry => !keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)) is not { } unknown)
            return this;

        var advice = CaseKeys.HomeOf(unknown.Key) is { } home && Path.Count('.') == 0
            ? $"It belongs {(home.Length == 0 ? "at the top of the file, above the first table" : $"under [{home}]")}."
            : Wording.Choices(unknown.Key, keys);
        throw unknown.KeyError($"unknown key {Wording.Quote(unknown.Key)}{(Path.Length > 0 ? $" in {Path}" : "")}. {advice}");
    }
}
