using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Turns TOML into settings that know their places.</summary>
internal sealed class TomlReader
{
    readonly Location origin;
    readonly bool isFile;

    TomlReader(Location origin, bool isFile) => (this.origin, this.isFile) = (origin, isFile);

    public static TableSetting ReadFile(string path, string text)
    {
        var reader = new TomlReader(new Location(path), isFile: true);
        var document = reader.Parse(text);
        if (document.HasErrors)
        {
            var fault = document.Diagnostics.First(diagnostic => diagnostic.Kind == DiagnosticMessageKind.Error);
            var where = reader.At(fault.Span);
            var line = text.Split('\n').ElementAtOrDefault(where.Line - 1) ?? "";
            var cause = Wording.Excerpt(fault.Message.Split('\n')[0], longest: 200).TrimEnd('.');
            throw new InputException(ErrorCodes.InvalidCase, where, $"this is not valid TOML. {cause}.{Advice(line)}");
        }

        var root = new TableSetting("", new Location(path, 1, 1));
        reader.Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var where = reader.At(table.Span);
            if (table is TableArraySyntax)
                throw new InputException(ErrorCodes.InvalidCase, where, "a case has no [[lists of tables]]. Use single brackets.");
            reader.Fill(Descend(root, Parts(table.Name!), where), table.Items);
        }

        return root;
    }

    /// <summary>A value from the command line: TOML, or else a bare string.</summary>
    public static Setting ReadValue(string path, string text, Location where)
    {
        var reader = new TomlReader(where, isFile: false);
        return reader.Parse($"value = {text}\n") is { HasErrors: false, KeyValues.ChildrenCount: 1, Tables.ChildrenCount: 0 } document
            ? reader.Value(path, document.KeyValues.GetChild(0)!.Value!)
            : new TextSetting(path, where, text);
    }

    /// <summary>The table at the end of the keys, made if need be.</summary>
    public static TableSetting Descend(TableSetting table, IReadOnlyList<string> keys, Location where)
    {
        if (keys.Count > Limits.Nesting)
            throw TooDeep(where);

        foreach (var key in keys)
        {
            if (table[key] is null)
                table.Entries.Add(new TableSetting(table.PathOf(key), where) { Key = key });
            table = table[key] as TableSetting ?? throw Repeated(table[key]!, where);
        }

        return table;
    }

    DocumentSyntax Parse(string text)
    {
        try
        {
            return SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = Limits.Nesting }, origin.Source, validate: false);
        }
        catch (TomlException error)
        {
            var where = isFile ? origin with { Line = error.Line ?? 1, Column = error.Column ?? 1 } : origin;
            throw new InputException(ErrorCodes.InvalidCase, where, $"this is not valid TOML. {Wording.Excerpt(error.Message, longest: 200)}");
        }
    }

    void Fill(TableSetting table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var keys = Parts(pair.Key!);
            var where = At(pair.Span);
            var parent = Descend(table, keys[..^1], where);
            if (parent.Entries.Count > Limits.Parameters)
                throw new InputException(ErrorCodes.OverLimit, where, $"a table is limited to {Limits.Parameters} keys.");
            if (parent[keys[^1]] is { } earlier && (!parent.HoldsParameters || earlier.Key == keys[^1]))
                throw Repeated(earlier, where);
            parent.Entries.Add(Value(parent.PathOf(keys[^1]), pair.Value!) with { Key = keys[^1], KeyLocation = where });
        }
    }

    Setting Value(string path, ValueSyntax syntax)
    {
        var where = At(syntax.Span);
        switch (syntax)
        {
            case IntegerValueSyntax integer:
                return new NumberSetting(path, where, integer.Value);
            case FloatValueSyntax real:
                return new NumberSetting(path, where, real.Value);
            case StringValueSyntax text:
                return new TextSetting(path, where, text.Value ?? "", isFile && text.Token?.Text?.Length == text.Value?.Length + 2);
            case ArraySyntax array:
                return new ListSetting(path, where, [.. array.Items.Select(item => Value(path, item.Value!))]);
            case InlineTableSyntax inline:
                var table = new TableSetting(path, where);
                Fill(table, inline.Items.Select(item => item.KeyValue!));
                return table;
            default:
                throw new InputException(ErrorCodes.InvalidCase, where, $"{path} cannot be a truth value or a date. Give a number, or text in quotes.");
        }
    }

    Location At(SourceSpan span) => isFile ? origin with { Line = Math.Max(span.Start.Line, 0) + 1, Column = Math.Max(span.Start.Column, 0) + 1 } : origin;

    static List<string> Parts(KeySyntax key) =>
    [
        .. key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key)
            .Select(part => (part is StringValueSyntax quoted ? quoted.Value : ((BareKeySyntax)part!).Key!.Text) ?? ""),
    ];

    static string Advice(string line)
    {
        var parts = line.Split('#')[0].Split('=', 2, StringSplitOptions.TrimEntries);
        return parts switch
        {
            _ when line.AsSpan().ContainsAny("“”‘’„") => " Use straight quotes (\").",
            [var key, _] when !System.Text.Ascii.IsValid(key) => $" Put the key in quotes: \"{Wording.Excerpt(key)}\" = …",
            [_, var value] when value.Contains('\\') => " Write a path with / and not \\.",
            [_, [>= '0' and <= '9' or '-' or '.', ..] value] when value.All(letter => char.IsAsciiDigit(letter) || "+-.,eEdD".Contains(letter)) =>
                " Write a number as 0.5 or 1.0e-3, with a point and a digit on each side of it.",
            [_, [not ('"' or '\''), ..]] => " Names and formulas go in quotes, as in \"2*pi\".",
            [[not '[', ..]] => " Write a setting as key = value, and start a comment with #.",
            _ => "",
        };
    }

    static InputException Repeated(Setting earlier, Location where) =>
        new(ErrorCodes.InvalidCase, where, $"{earlier.Path} is already set at {earlier.KeyLocation}. Keep one of the two.");

    static InputException TooDeep(Location where) => new(ErrorCodes.OverLimit, where, $"keys nest deeper than the limit of {Limits.Nesting}.");
}
