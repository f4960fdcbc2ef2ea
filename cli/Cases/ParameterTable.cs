using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>The entries of [parameters], sorted into constants, formulas that vary, and files of samples.</summary>
internal sealed class ParameterTable
{
    readonly Dictionary<Setting, List<string>> namesIn = new(ReferenceEqualityComparer.Instance);

    public ParameterTable(TableSetting root, Variables variables)
    {
        var parameters = root["parameters"];
        Entries = parameters is null ? [] : (parameters as TableSetting ?? throw parameters.Expected("a table, [parameters]")).Entries;
        Spelt = Entries.Count > 0 ? WrittenNames.Spelt(root) : [];
        Vocabulary =
            new() { Variables = variables, IsParameter = name => Find(name) is not null, IsSampled = name => Find(name) is TableSetting };
        foreach (var entry in Entries)
        {
            if (Names.IsReserved(entry.Key) || Names.Spell(entry.Key) == variables.Time || Names.Spell(entry.Key) == variables.Space)
                throw entry.KeyError($"{Wording.Quote(entry.Key)} is reserved, and cannot name a parameter. Choose another name.");
            namesIn[entry] = entry is TextSetting text ? [.. WrittenNames.In(WrittenNames.Tokens(text.Text, Vocabulary))] : [];
        }
    }

    public List<Setting> Entries { get; }

    /// <summary>The names of one letter that the case uses as they are spelt, and that so match no other letter case.</summary>
    public HashSet<string> Spelt { get; }

    /// <summary>In it every entry has a value.</summary>
    public Vocabulary Vocabulary { get; }

    /// <summary>The entry that a name in an equation means. A parameter I leaves i the imaginary unit.</summary>
    public Setting? Find(string name) =>
        Scope.Match(name, Entries.Select(entry => entry.Key), Spelt) is { } key && (name != "i" || key == "i")
            ? Entries.Find(entry => entry.Key == key)
            : null;

    /// <summary>The formulas that hold a variable, noise, samples or one of the given names, or another such formula.</summary>
    public List<TextSetting> Varying(IReadOnlyCollection<string> fields)
    {
        List<TextSetting> varying = [];
        bool Varies(string name) => Find(name) is { } other
            ? other is TableSetting || varying.Contains(other)
            : name is "x" or "t" or Curves.Noise || fields.Contains(name);
        while (Entries.OfType<TextSetting>().Except(varying).Where(entry => namesIn[entry].Exists(Varies)).ToList() is [_, ..] more)
            varying.AddRange(more);
        return varying;
    }

    /// <summary>Reads PDE text, to which each entry that it needs as a function is added as a definition.</summary>
    public EquationSource ReadPde(LocatedText pde)
    {
        var lines = Sorted(pde);
        var tokens = lines.Equations.SelectMany(line => Lexer.Read(line, Dialect.Pde, lines.Vocabulary))
            .Concat(lines.Vocabulary.Definitions.SelectMany(definition => definition.Tokens(lines.Vocabulary))).ToList();
        var varying = Varying([.. lines.Unknowns, .. lines.Vocabulary.Definitions.Select(definition => definition.Name)]);

        // A bed may be flat, so a constant that is written as b(x) or b_x is a function too. With b_t it would be an unknown.
        var stepped = UnknownNames.In(tokens).Where(found => found.IsInTime).Select(found => found.Name).ToList();
        bool IsFunctionAt(int at) => !stepped.Contains(tokens[at].Text)
            && tokens.Skip(at + 1)
                .Take(3).ToList() is [{ Kind: TokenKind.Subscript }, ..] or [{ Text: "(", IsBrace: false }, { Text: "x" }, { Text: ")" }];
        List<Setting> defined = [];
        void Need(Setting? entry, bool isFunction)
        {
            if (entry is null or TableSetting || defined.Contains(entry) || !(isFunction || varying.Contains(entry)))
                return;
            defined.Add(entry);
            namesIn[entry].ForEach(name => Need(Find(name), isFunction: false));
        }

        foreach (var (at, token) in tokens.Index().Where(each => each.Item.Kind == TokenKind.Name))
            Need(Find(token.Text), IsFunctionAt(at));

        // A name that matched in another letter case is defined as the text spells it.
        string SpeltAs(Setting entry) => tokens.Find(token => token.Kind == TokenKind.Name && Find(token.Text) == entry)?.Text ?? entry.Key;
        var definitions = defined.Select(entry => (entry as TextSetting)?.Located.After($"{SpeltAs(entry)} = ")
            ?? new LocatedText($"{SpeltAs(entry)} = {entry.Shown}", entry.Where, IsVerbatim: false));
        var given = Vocabulary with { IsParameter = name => Find(name) is { } entry && !defined.Contains(entry) };
        return PdeDeclaration.Read(defined.Count == 0 ? pde : LocatedText.Joined([pde, .. definitions], pde.Where), given);
    }

    EquationText Sorted(LocatedText pde)
    {
        try
        {
            Parser.RequireLength(pde.Text);
            OwnVariables.RequireNamed(pde.Text, Vocabulary);
            return EquationText.Read(pde.Text, Vocabulary);
        }
        catch (SyntaxException fault)
        {
            throw pde.ErrorAt(fault.Column, ErrorCodes.InvalidEquation, fault.Spoken(Vocabulary.Variables));
        }
    }
}
