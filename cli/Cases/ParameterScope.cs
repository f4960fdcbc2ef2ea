using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>The case's named constants. Every number and formula is read through here, so it knows which went unused.</summary>
internal sealed class ParameterScope
{
    /// <summary>Stands in for a parameter that is not yet worked out, while a formula is asked which ones it uses.</summary>
    const double Placeholder = 0.7390851332151607;

    const string ComplexAdvice = "For a complex coefficient, give its two parts, and write (a + i*b) where it is used.";

    readonly EquationSource equation;
    readonly Dictionary<string, double> values = [];
    readonly Dictionary<string, Setting> given = [];
    readonly Dictionary<string, string> keyOfEquationParameter = [];
    readonly HashSet<string> unresolved = [];
    readonly HashSet<string> used = [];

    public ParameterScope(Setting? parameters, EquationSource equation)
    {
        this.equation = equation;
        var entries = parameters is null
            ? []
            : (parameters as TableSetting ?? throw parameters.Expected("a table, [parameters]")).Entries;
        foreach (var entry in entries)
            Declare(entry);
        foreach (var parameter in equation.Parameters)
            Bind(parameter);
        foreach (var entry in entries)
            Resolve(entry.Key, []);
    }

    public EquationUnknowns Unknowns => equation.Unknowns;

    public IReadOnlyDictionary<string, double> Values => values;

    /// <summary>Whether a name in an equation is one of these parameters. A parameter I leaves i the imaginary unit.</summary>
    public static bool IsAmong(string name, IReadOnlyCollection<string> parameters) =>
        name == "i" ? parameters.Contains(name) : Names.Match(name, parameters) is not null;

    /// <summary>The values that the case gives to the equation's own parameters.</summary>
    public Dictionary<EquationParameter, double> EquationValues() => equation.Parameters
        .Where(parameter => keyOfEquationParameter.ContainsKey(parameter.Name))
        .ToDictionary(parameter => parameter, parameter => ValueOf(parameter, keyOfEquationParameter[parameter.Name]));

    public Formula Formula(Setting setting)
    {
        if (setting is NumberSetting)
            return Undular.Formula.Parse(Real(setting).ToString(System.Globalization.CultureInfo.InvariantCulture));

        var text = setting.AsText("a number or a formula in quotes");

        // A formula matches names in any letter case, so it would take an unknown T for the time.
        if (Unknowns.FirstIn(text.Text, Dialect.Formula) is { Text: not "u" } unknown)
        {
            throw text.Located.ErrorAt(unknown.Column, ErrorCodes.InvalidCase,
                $"in {setting.Path}: {unknown.Text} is an unknown, and a formula is a function of x and t alone. "
                + "Write its value out.");
        }

        try
        {
            var formula = Undular.Formula.Parse(text.Text, values);
            used.UnionWith(formula.UsedParameters);
            return formula;
        }
        catch (FormulaException error)
        {
            throw text.Located.ErrorAt(error.Column, ErrorCodes.InvalidCase, $"in {setting.Path}: {error.Message}");
        }
    }

    /// <summary>Reads a boundary condition, or one side of it, with every unknown taken as real.</summary>
    public Expr Condition(TextSetting text)
    {
        try
        {
            return Unknowns.ParserOf(text.Text, Constant, name => IsAmong(name, values.Keys)).Parse();
        }
        catch (SyntaxException error)
        {
            throw text.Located.ErrorAt(error.Column, ErrorCodes.InvalidCase, $"in {text.Path}: {error.Message}");
        }
    }

    public double Real(Setting setting)
    {
        if (setting is TextSetting { Text: var word } && word.All(char.IsLetter)
            && Names.Match(word, [.. values.Keys, "pi", "e"]) is null)
            throw setting.Error(
                $"{setting.Path} must be a number, and {setting.Shown} is not one, nor a parameter."
                + $" {Wording.Suggestion(word, values.Keys)}".TrimEnd());

        var value = setting is NumberSetting number ? number.Value
            : Formula(setting) switch
            {
                { IsComplex: true } =>
                    throw setting.Error($"{setting.Path} must be real, and {setting.Shown} is complex. {ComplexAdvice}"),
                { UsesX: false, UsesT: false } constant => constant.Evaluate(0, 0),
                _ => throw setting.Expected("a constant, with no x or t"),
            };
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

    Expr Constant(Token name)
    {
        var match = Names.Match(name.Text, values.Keys) ?? throw new SyntaxException(
            $"'{name.Text}' is neither a parameter nor one of the unknowns, {string.Join(", ", Unknowns.All)}. "
            + $"{Wording.Suggestion(name.Text, values.Keys)}Mend it, or give it a value under [parameters].",
            name.Column);
        used.Add(match);
        return Expr.Symbol(match);
    }

    void Declare(Setting entry)
    {
        if (Names.IsReserved(entry.Key))
            throw entry.KeyError($"{Wording.Quote(entry.Key)} is reserved, and cannot name a parameter. Choose another name.");
        if (Unknowns.Find(entry.Key) is not null)
            throw entry.KeyError($"{Wording.Quote(entry.Key)} is an unknown, and cannot name a parameter too. Choose another name.");
        given[entry.Key] = entry;
        values[entry.Key] = Placeholder;
        unresolved.Add(entry.Key);
    }

    void Bind(EquationParameter parameter)
    {
        // The match must hold both ways, or one key could set both of an equation's A and a.
        if (Names.Match(parameter.Name, given.Keys) is { } key
            && Names.Match(key, equation.Parameters.Select(other => other.Name)) == parameter.Name)
        {
            keyOfEquationParameter[parameter.Name] = key;
            used.Add(key);
        }
        else if (parameter.Default is { } value)
        {
            values[parameter.Name] = value;
        }
    }

    void Resolve(string name, List<string> waiting)
    {
        if (!unresolved.Contains(name))
            return;
        if (waiting.Contains(name))
            throw given[name].Error(
                $"{name} is defined by itself: "
                + $"{string.Join(" needs ", [.. waiting.SkipWhile(other => other != name), name])}.");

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
