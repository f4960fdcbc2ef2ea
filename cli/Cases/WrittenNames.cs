using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>Finds the names in a case's texts before any of them is parsed. A text that cannot be read is left to its parser.</summary>
internal static class WrittenNames
{
    /// <summary>The parameters of one letter that some text of the case uses as they are spelt.</summary>
    public static HashSet<string> Spelt(TableSetting root)
    {
        var vocabulary = new Vocabulary { IsParameter = _ => true };
        var names = Texts(root).SelectMany(text => text.AsSpan().ContainsAny(";\n") ? EquationList.Of(text) : [text])
            .SelectMany(line => Tokens(line, vocabulary)).Where(token => token is { Kind: TokenKind.Name, Text.Length: 1 });
        return [.. names.Select(token => token.Text)];
    }

    /// <summary>As a formula has them where it can, in which k_x is one name.</summary>
    public static List<Token> Tokens(string text, Vocabulary vocabulary) =>
        Tokens(text, Dialect.Formula, vocabulary) ?? Tokens(text, Dialect.Measure, vocabulary) ?? [];

    public static List<Token>? Tokens(string text, Dialect dialect, Vocabulary vocabulary)
    {
        try
        {
            Parser.RequireLength(text);
            return Lexer.Read(text, dialect, vocabulary);
        }
        catch (SyntaxException)
        {
            return null;
        }
    }

    /// <summary>Each name, with the stem of one that may be a derivative.</summary>
    public static IEnumerable<string> In(IEnumerable<Token> tokens) =>
        tokens.Where(token => token.Kind == TokenKind.Name).SelectMany(token => (string[])[token.Text, Jet.Stem(token.Text)]).Distinct();

    static IEnumerable<string> Texts(Setting setting) => setting switch
    {
        { Path: "title" or "variables" } => [],
        TableSetting table => table.Entries.Where(entry => table.HoldsParameters || !CaseKeys.IsOfDataFile(entry.Key)).SelectMany(Texts),
        ListSetting list => list.Items.SelectMany(Texts),
        TextSetting { Text.Length: <= Parser.MaxLength } text when !CaseDocument.NamesFile(text) => [text.Text],
        _ => [],
    };
}
