using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>The case's own names. Every number and formula is read through here, so it knows which went unused.</summary>
internal sealed class ParameterScope
{
    /// <summary>Stands in for a parameter that is not yet worked out, while a formula is asked which ones it uses.</summary>
    const double Placeholder = 0.7390851332151607;

    const string ComplexAdvice = "For a complex coefficient, give its two parts, and write (a + i*b) where it is used.";

    readonly ParameterTable table;
    readonly EquationSource equation;
    readonly Dictionary<string, double> values = [];
    readonly Dictionary<string, Setting> given = [];
    readonly Dictionary<string, string> keyOfEquationParameter = [];
    readonly HashSet<string> unresolved = [];
    readonly HashSet<string> used = [];
    readonly HashSet<Definition> followed = [];

    public ParameterScope(ParameterTable table, EquationSource equation)
    {
        (this.table, this.equation) = (table, equation);
        Unknowns = equation.Unknowns with { Variables = table.Vocabulary.Variables };
        var varying = table.Varying([.. Unknowns.Own, .. equation.Definitions.Select(definition => definition.Name)]);
        Scope = new()
        {
            Values = values,
            Definitions = [.. equation.Definitions, .. varying.Where(entry => !IsInEquation(entry)).Select(DefinitionOf)],
            Variables = Unknowns.Variables,
            Spelt = table.Spelt,
        };
        foreach (var entry in table.Entries)
            Declare(entry, isConstant: entry is not TableSetting && !varying.Contains(entry));
        foreach (var parameter in equation.Parameters)
            Bind(parameter);
        foreach (var (name, value) in equation.Constants.Where(constant => Names.Match(constant.Key, values.Keys) is null))
            values[name] = value;
        varying.FindAll(entry => !IsInEquation(entry)).ForEach(RequireReadable);
        RequireNoCircle(varying);
        foreach (var entry in table.Entries)
            Resolve(entry.Key, []);
        used.UnionWith(table.Entries.Where(IsInEquation).Select(entry => entry.Key));
    }

    public EquationUnknowns Unknowns { get; }

    /// <summary>What the solver needs to read conditions and measures.</summary>
    public Scope Scope { get; private set; }

    public List<SolverWarning> Warnings { get; } = [];

    /// <summary>The parameters that name a file.</summary>
    public IEnumerable<TableSetting> Files => table.Entries.OfType<TableSetting>();

    /// <summary>The keys of those that some text takes as a function of x.</summary>
    public HashSet<string> FunctionsOfX { get; } = [];

    Vocabulary Vocabulary => Scope.VocabularyFor(Dialect.Formula) with { IsSampled = table.Vocabulary.IsSampled };

    /// <summary>Gives formulas what hangs on the domain: its length, for noise, and the samples of the files.</summary>
    public void Place(double length, IReadOnlyDictionary<string, Curve> samples)
    {
        Scope = Scope with { Length = length, Samples = samples };
        foreach (var line in equation.Text?.Equations ?? [])
            NoteUses(line, Dialect.Pde);
    }

    /// <summary>The key that gives one of the equation's own parameters its value, if one does.</summary>
    public string? KeyOf(EquationParameter parameter) => keyOfEquationParameter.GetValueOrDefault(parameter.Name);

    /// <summary>The numbers that the case gives to the equation's own parameters.</summary>
    public Dictionary<EquationParameter, double> EquationValues() => equation.Parameters
        .Where(parameter => !parameter.IsSampled && KeyOf(parameter) is not null)
        .ToDictionary(parameter => parameter, parameter => ValueOf(parameter, KeyOf(parameter)!));

    public Formula Formula(Setting setting)
    {
        if (setting is NumberSetting)
            return Undular.Formula.Parse(Real(setting).ToString(System.Globalization.CultureInfo.InvariantCulture));

        var text = setting.AsText("a number or a formula in quotes");

        // A formula matches names in any letter case, so it would take an unknown T for the time.
        if (FirstUnknownIn(text.Text, Dialect.Formula) is { Text: not "u" } unknown)
        {
            throw text.Located.ErrorAt(unknown.Column, ErrorCodes.InvalidCase, Scope.Variables.Spoken(
                $"in {setting.Path}: {unknown.Text} is an unknown, and a formula is a function of x and t alone. Write its value out."));
        }

        try
        {
            var formula = Undular.Formula.Parse(text.Text, Scope, Scope.Definitions.Count > 0 ? Unknowns.Own : []);
            used.UnionWith(formula.UsedParameters);
            NoteUses(text.Text, Dialect.Formula);
            return formula;
        }
        catch (FormulaException error)
        {
            throw text.Located.ErrorAt(error.Column, ErrorCodes.InvalidCase, $"in {setting.Path}: {error.Message}");
        }
    }

    /// <summary>Reads a text that may use the unknowns, all taken as real.</summary>
    public Expr InUnknowns(TextSetting text, Dialect dialect)
    {
        try
        {
            var parsed = Scope.Parse(text.Text, dialect, Unknowns.Own.ToDictionary(name => name, Jet.Unknown));
            NoteUses(text.Text, dialect);
            return parsed.Expression;
        }
        catch (SyntaxException error)
        {
            throw Located(error, text);
        }
    }

    /// <summary>Whether a text names an unknown, by itself or through a definition.</summary>
    public bool HoldsUnknowns(string text) =>
        (WrittenNames.Tokens(text, Dialect.Pde, Vocabulary) ?? []).Select(token => token.Text).Any(IsOfUnknowns);

    /// <summary>Takes note of the names in a text, and in the definitions that it uses.</summary>
    public void NoteUses(string text, Dialect dialect) => NoteUses(WrittenNames.Tokens(text, dialect, Vocabulary) ?? []);

    public double Real(Setting setting)
    {
        if (setting is TextSetting { Text: var word } && word.All(char.IsLetter)
            && Names.Match(word, [.. values.Keys, "pi", "e"]) is null && !Vocabulary.IsKnownFunction(word))
        {
            var suggestion = Wording.Suggestion(word, values.Keys);
            var message = $"{setting.Path} must be a number, and {setting.Shown} is not one, nor a parameter. {suggestion}";
            throw setting.Error(message.TrimEnd());
        }

        var value = setting is NumberSetting number ? number.Value : Constant(setting);
        return double.IsFinite(value) ? value : throw setting.Expected("a finite number");
    }

    public double? OptionalReal(Setting? setting) => setting is null ? null : Real(setting);

    public int Whole(Setting setting)
    {
        var value = Real(setting);
        if (!double.IsInteger(value))
            throw setting.Expected("a whole number");
        return Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw new InputException(
                ErrorCodes.OverLimit, setting.Where, $"{setting.Path} = {setting.Shown} is far over its limit.");
    }

    public int? OptionalWhole(Setting? setting) => setting is null ? null : Whole(setting);

    public (double, double) Pair(Setting setting, string example) => setting switch
    {
        ListSetting { Items: [var first, var second] } => (Real(first), Real(second)),
        // A shell strips the quotes from --set domain=[0,"2*pi"].
        TextSetting { Where.IsInFile: false, Text: ['[', .. var inside, ']'] } text
            when ValueList.Split(inside) is [var first, var second] =>
            (Real(text with { Text = first }), Real(text with { Text = second })),
        _ => throw setting.Expected($"two numbers, such as {example}"),
    };

    public void RefuseUnused()
    {
        if (given.Values.FirstOrDefault(entry => !used.Contains(entry.Key)) is not { } unused)
            return;

        var own = equation.Parameters.Select(parameter => parameter.Name).ToList();
        var advice = CaseKeys.Top.Contains(unused.Key) ? "If it is the case's own key, move it above the first table."
            : own.Count == 0 ? "The equation, as read, has no parameters. "
                + "If it should use this one, mend the equation; otherwise remove the parameter."
            : $"{Wording.Suggestion(unused.Key, own)}The equation's parameters are {string.Join(", ", own)}.";
        throw unused.KeyError($"neither the equation nor any formula uses the parameter {Wording.Quote(unused.Key)}. {advice}");
    }

    double Constant(Setting setting) => Formula(setting) switch
    {
        { IsComplex: true } => throw setting.Error($"{setting.Path} must be real, and {setting.Shown} is complex. {ComplexAdvice}"),
        { UsesX: false, UsesT: false } constant => constant.Evaluate(0, 0),
        _ => throw setting.Expected(Scope.Variables.Spoken("a constant, with no x or t")),
    };

    bool IsInEquation(Setting entry) => equation.Text is not null && equation.Definitions.Any(own => table.Find(own.Name) == entry);

    bool IsOfUnknowns(string name) => Unknowns.Own.Contains(name)
        || (Vocabulary.DefinitionOf(name) is { } definition && definition.NamesUsed(Vocabulary).Any(IsOfUnknowns));

    Token? FirstUnknownIn(string text, Dialect dialect) =>
        WrittenNames.Tokens(text, dialect, Vocabulary)?.Find(token => token.Kind == TokenKind.Name && Unknowns.Own.Contains(token.Text));

    Definition DefinitionOf(TextSetting entry)
    {
        var names = WrittenNames.Tokens(entry.Text, Dialect.Formula, table.Vocabulary) is { } tokens
            ? WrittenNames.In(tokens)
            : Unknowns.Own;
        return new(Names.Spell(entry.Key), [], entry.Text, Unknowns.Variables)
        {
            Dialect = names.Intersect(Unknowns.Own).Any() ? Dialect.Definition : Dialect.Formula,
        };
    }

    /// <summary>A kernel is a function of a distance, and need not cover the domain.</summary>
    static bool IsInKernel(List<Token> tokens, int at)
    {
        for (var depth = 0; --at > 0;)
        {
            depth += tokens[at].Is(")") ? 1 : tokens[at].Is("(") ? -1 : 0;
            if (depth < 0 && tokens[at - 1].Text == "convolve")
                return true;
            depth = Math.Max(0, depth);
            if (depth == 0 && tokens[at].Is(","))
                return false;
        }

        return false;
    }

    void NoteUses(List<Token> tokens, bool isKernel = false)
    {
        foreach (var (at, token) in tokens.Index().Where(each => each.Item.Kind == TokenKind.Name))
        {
            var name = table.Find(token.Text) is null ? Jet.Stem(token.Text) : token.Text;
            if (table.Find(name) is { } entry)
                used.Add(entry.Key);
            var isOfSpace = tokens.Skip(at + 1).Take(3).ToList() is not [{ Text: "(" }, ..] or [_, { Text: "x" }, { Text: ")" }];
            if (table.Find(name) is TableSetting file && isOfSpace && !isKernel && !IsInKernel(tokens, at))
                FunctionsOfX.Add(file.Key);
            if (Vocabulary.DefinitionOf(name) is { } definition && followed.Add(definition))
                NoteUses(definition.Tokens(Vocabulary), isKernel || IsInKernel(tokens, at));
        }
    }

    void RequireReadable(TextSetting entry)
    {
        try
        {
            DefinitionOf(entry).Tokens(Vocabulary);
        }
        catch (SyntaxException fault)
        {
            throw Located(fault, entry);
        }
    }

    InputException Located(SyntaxException fault, TextSetting text) =>
        text.Located.ErrorAt(fault.Column, ErrorCodes.InvalidCase, $"in {text.Path}: {fault.Spoken(Scope.Variables)}");

    void RequireNoCircle(List<TextSetting> varying)
    {
        try
        {
            Definition.RequireNoCircle(Vocabulary);
        }
        catch (SyntaxException fault)
        {
            var blamed = varying.Find(entry => Names.Spell(entry.Key) == fault.Circular) ?? varying[0];
            throw blamed.Error(fault.Message);
        }
    }

    void Declare(Setting entry, bool isConstant)
    {
        if (Unknowns.Find(entry.Key) is not null)
            throw entry.KeyError($"{Wording.Quote(entry.Key)} is an unknown, and cannot name a parameter too. Choose another name.");
        given[entry.Key] = entry;
        if (!isConstant)
            return;
        values[entry.Key] = Placeholder;
        unresolved.Add(entry.Key);
    }

    void Bind(EquationParameter parameter)
    {
        // The match must hold both ways, or one key could set both of an equation's A and a.
        var key = Names.Match(parameter.Name, given.Keys);
        key = key is not null && Names.Match(key, equation.Parameters.Select(other => other.Name)) == parameter.Name ? key : null;
        if (key is not null && Scope.Match(parameter.Name, [key], table.Spelt) is null)
        {
            var apart = $"{key} is used as it is spelt, so it does not set the equation's {parameter.Name}";
            var remedy = $"add {parameter.Name} = \"{key}\" if they are the same, or give {parameter.Name} a value of its own.";
            Warnings.Add(parameter.Default is { } kept
                ? new("letter-case", $"{given[key].KeyLocation}: {apart}, which stays {kept}. Under [parameters], {remedy}")
                : throw given[key].KeyError($"{apart}, which has no value. Under [parameters], {remedy}"));
            key = null;
        }

        if (key is null && parameter is { IsSampled: false, Default: { } value })
            values[parameter.Name] = value;
        if (key is null)
            return;
        if (parameter.IsSampled ? given[key] is not TableSetting : !values.ContainsKey(key))
        {
            throw given[key].Error(parameter.IsSampled
                ? $"the equation's {parameter.Name} is a function that is given by samples. Write {key} = {{ file = \"…\" }}."
                : $"this equation's {parameter.Name} is a constant. To let it vary, write the PDE out as the case's equation.");
        }

        keyOfEquationParameter[parameter.Name] = key;
        used.Add(key);
    }

    void Resolve(string name, List<string> waiting)
    {
        if (!unresolved.Contains(name))
            return;
        if (waiting.Contains(name))
        {
            var circle = waiting.SkipWhile(other => other != name).Append(name);
            throw given[name].Error($"{name} is defined by itself: {string.Join(" needs ", circle)}.");
        }

        if (given[name] is TextSetting)
        {
            foreach (var needed in Formula(given[name]).UsedParameters)
                Resolve(needed, [.. waiting, name]);
        }

        values[name] = Real(given[name]);
        unresolved.Remove(name);
    }

    double ValueOf(EquationParameter parameter, string key) => parameter.IsWhole ? Whole(given[key]) : values[key];
}
