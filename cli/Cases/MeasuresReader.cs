using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>
/// Reads what a case asks of its solution: measures, a condition to stop on, and derived fields. The solver parses the first two.
/// </summary>
internal static class MeasuresReader
{
    public static OrderedDictionary<string, string>? Read(Setting? setting, ParameterScope scope)
    {
        if (setting is null)
            return null;
        var measures = new OrderedDictionary<string, string>();
        foreach (var entry in (setting as TableSetting ?? throw setting.Expected("a table, [measures]")).Entries)
        {
            var isPlain = entry.Key.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');
            if (entry.Key is not [var first, ..] || !char.IsLetter(first) || !isPlain)
                throw entry.KeyError(
                    $"{Wording.Quote(entry.Key)} cannot name a measure. Begin with a letter, and go on with letters, digits, _ or -.");
            if (CaseKeys.Top.Contains(entry.Key) && (entry.Key == "stop_when" || entry is not TextSetting))
                throw entry.KeyError($"{entry.Key} is the case's own key. Move it above the first table.");
            measures[entry.Key] = Text(entry, "\"max(u)\"", scope);
        }

        return measures;
    }

    public static string? StopWhen(Setting? setting, ParameterScope scope) =>
        setting is null ? null : Text(setting, "\"u(10) > 1\"", scope);

    public static List<string> Derived(Setting? setting, ParameterScope scope) =>
        [.. setting?.AsItems().Select(item => DerivedName(item.AsText("a list of definitions, each in quotes"), scope)).Distinct() ?? []];

    static string Text(Setting setting, string example, ParameterScope scope)
    {
        var text = setting.AsText($"a formula in quotes, such as {example}").Text;
        scope.NoteUses(text, Dialect.Measure);
        return text;
    }

    /// <summary>A definition, a file of samples, or a derivative of one of those or of an unknown.</summary>
    static string DerivedName(TextSetting item, ParameterScope scope)
    {
        var name = Names.Spell(item.Text.Trim());
        var vocabulary = scope.Scope.VocabularyFor(Dialect.Definition);
        var isField = WrittenNames.Tokens(name, Dialect.Definition, vocabulary) switch
        {
            [{ Kind: TokenKind.Name } lone, { Kind: TokenKind.End }] => vocabulary.IsKnownFunction(lone.Text),
            [{ Kind: TokenKind.Name }, { Kind: TokenKind.Subscript }, { Kind: TokenKind.End }] => scope.Unknowns.Find(name) is null,
            _ => false,
        };
        if (!isField || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            var defined = scope.Scope.Definitions.Select(definition => definition.Name).Concat(scope.Scope.Samples.Keys).ToList();
            var advice = scope.Unknowns.Find(name) is not null ? "It is an unknown, and so is saved already."
                : defined.Count > 0 ? Wording.Choices(name, defined)
                : "Define it under [parameters], as in v = \"m/rho\".";
            throw item.Error($"{item.Shown} is not a definition. {advice}");
        }

        var rates = Jet.Fields(scope.InUnknowns(item, Dialect.Definition)).Select(field => Jet.Plain(field.Name));
        return rates.Except(scope.Unknowns.All).FirstOrDefault() is { } rate
            ? throw item.Error(
                $"{name} needs {scope.Scope.Variables.Spoken(rate)}, which is not stepped. Write that out from the equation.")
            : name;
    }
}
