using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>Turns TOML into settings that know their places.</summary>
internal sealed class TomlReader
{
    const string SingleQuotes = " Put text that has a backslash in single quotes: '…'.";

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
            if (IsTooDeep(fault.Message))
                throw TooDeep(where);
            var line = text.Split('\n').ElementAtOrDefault(where.Line - 1) ?? "";
            var cause = Wording.Excerpt(fault.Message.Split('\n')[0], longest: 200).TrimEnd('.');
            throw new InputException(ErrorCodes.InvalidCase, where, $"this is not valid TOML. {cause}.{Advice(line)}");
        }

        var root = new TableSetting("", new Location(path, 1, 1));
        reader.Fill(root, document.KeyValues, depth: 0);
        foreach (var table in document.Tables)
        {
            var where = reader.At(table.Span);
            if (table is TableArraySyntax)
                throw new InputException(ErrorCodes.InvalidCase, where, "a case has no [[lists of tables]]. Use single brackets.");
            var keys = Parts(table.Name!);
            reader.Fill(Descend(root, keys, where), table.Items, keys.Count);
        }

        return root;
    }

    /// <summary>A value from the command line: TOML, or else a bare string.</summary>
    public static Setting ReadValue(string path, string text, Location where)
    {
        var reader = new TomlReader(where, isFile: false);
        return reader.Parse($"value = {text}\n") is { HasErrors: false, KeyValues.ChildrenCount: 1, Tables.ChildrenCount: 0 } document
            ? reader.Value(path, document.KeyValues.GetChild(0)!.Value!, depth: path.Count('.'))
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
                table.Add(new TableSetting(table.PathOf(key), where) { Key = key });
            table = table[key] as TableSetting ?? throw Repeated(table[key]!, where);
        }

        return table;
    }

    DocumentSyntax Parse(string text)
    {
        try
        {
            // The parser's limit only guards the stack. It counts in its own way, so ours is checked on the values.
            var options = new TomlSerializerOptions { MaxDepth = 2 * Limits.Nesting };
            return SyntaxParser.Parse(text, options, origin.Source, validate: false);
        }
        catch (TomlException error)
        {
            var where = isFile ? origin with { Line = error.Line ?? 1, Column = error.Column ?? 1 } : origin;
            if (IsTooDeep(error.Message))
                throw TooDeep(where);
            throw new InputException(
                ErrorCodes.InvalidCase, where, $"this is not valid TOML. {Wording.Excerpt(error.Message, longest: 200)}");
        }
    }

    void Fill(TableSetting table, IEnumerable<KeyValueSyntax> pairs, int depth)
    {
        foreach (var pair in pairs)
        {
            var keys = Parts(pair.Key!);
            var where = At(pair.Span);
            var parent = Descend(table, keys[..^1], where);
            if (parent[keys[^1]] is { } earlier && (!parent.KeepsCase(keys[^1]) || earlier.Key == keys[^1]))
                throw Repeated(earlier, where);
            parent.Add(
                Value(parent.PathOf(keys[^1]), pair.Value!, depth + keys.Count - 1) with
                {
                    Key = keys[^1],
                    KeyLocation = where,
                });
        }
    }

    /// <summary>The depth counts the lists and tables around the value.</summary>
    Setting Value(string path, ValueSyntax syntax, int depth)
    {
        var where = At(syntax.Span);
        if (depth + (syntax is ArraySyntax or InlineTableSyntax ? 1 : 0) > Limits.Nesting)
            throw TooDeep(where);
        switch (syntax)
        {
            case IntegerValueSyntax integer:
                return new NumberSetting(path, where, integer.Value);
            case FloatValueSyntax real:
                return new NumberSetting(path, where, real.Value);
            case BooleanValueSyntax truth:
                return new TruthSetting(path, where, truth.Value);
            case StringValueSyntax text:
                RequireBackslashes(path, text, where);
                return new TextSetting(path, where, text.Value ?? "", isFile && text.Token?.Text?.Length == text.Value?.Length + 2);
            case ArraySyntax array:
                return new ListSetting(path, where, [.. array.Items.Select(item => Value(path, item.Value!, depth + 1))]);
            case InlineTableSyntax inline:
                var table = new TableSetting(path, where);
                Fill(table, inline.Items.Select(item => item.KeyValue!), depth + 1);
                return table;
            default:
                throw new InputException(ErrorCodes.InvalidCase, where, $"{path} cannot be a date. Give a number, or text in quotes.");
        }
    }

    /// <summary>In double quotes \nu is a line break and u, and data\new.csv is no better. A title may hold what it likes.</summary>
    static void RequireBackslashes(string path, StringValueSyntax text, Location where)
    {
        if (path == "title" || text.Token?.Text is not ['"', ..] literal)
            return;
        var isBrokenName = path.EndsWith(".file", StringComparison.Ordinal) && text.Value?.Trim().Any(char.IsControl) == true;
        if ((LatexCommands.Swallowed(literal) ?? (isBrokenName ? "a backslash" : null)) is { } swallowed)
        {
            throw new InputException(ErrorCodes.InvalidCase, where,
                $"in double quotes, TOML takes {Wording.Excerpt(swallowed)} for an escape, and changes {path}.{SingleQuotes}");
        }
    }

    static bool IsTooDeep(string parserMessage) => parserMessage.Contains("depth", StringComparison.OrdinalIgnoreCase);

    Location At(SourceSpan span) =>
        isFile
            ? origin with { Line = Math.Max(span.Start.Line, 0) + 1, Column = Math.Max(span.Start.Column, 0) + 1 }
            : origin;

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
            _ when line.Split('#')[0].Contains('\\') => SingleQuotes,
            [var key, _] when !System.Text.Ascii.IsValid(key) => $" Put the key in quotes: \"{Wording.Excerpt(key)}\" = …",
            [_, [>= '0' and <= '9' or '-' or '.', ..] value]
                when value.All(letter => char.IsAsciiDigit(letter) || "+-.,eEdD".Contains(letter)) =>
                " Write a number as 0.5 or 1.0e-3, with a point and a digit on each side of it.",
            [_, [not ('"' or '\''), ..]] => " Names and formulas go in quotes, as in \"2*pi\".",
            [[not '[', ..]] => " Write a setting as key = value, and start a comment with #.",
            _ => "",
        };
    }

    static InputException Repeated(Setting earlier, Location where) =>
        new(ErrorCodes.InvalidCase, where, $"{earlier.Path} is already set at {earlier.KeyLocation}. Keep one of the two.");

    static InputException TooDeep(Location where) =>
        new(
            ErrorCodes.OverLimit,
            where,
            $"keys, lists and tables nest deeper than the limit of {Limits.Nesting}. Look for an unclosed bracket.");
}
