using System.Collections.Concurrent;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular;

/// <summary>A text that has been read.</summary>
/// <param name="Expression">What it says, with symbols for its parameters.</param>
/// <param name="Values">The value of each parameter that it names, and the handle of each of its curves.</param>
/// <param name="Context">What else reading it found.</param>
internal sealed record ParsedText(Expr Expression, Dictionary<string, double> Values, ParseContext Context)
{
    /// <summary>An expression of this text, with numbers for its parameters.</summary>
    public Expr Numeric(Expr e) => e.Substitute(name => Values.TryGetValue(name, out var value) ? (Expr)Rational.From(value) : null);
}

/// <summary>The names that a formula, a condition or a measure may use.</summary>
internal sealed record Scope
{
    /// <summary>A curve lives only while something keeps it, so a scope keeps the noise of every text that it has read.</summary>
    readonly ConcurrentDictionary<(double Wavelength, double Seed, double Length), Noise> noises = new();

    public IReadOnlyDictionary<string, double> Values { get; init; } = new Dictionary<string, double>();

    /// <summary>The parameters that are given by samples.</summary>
    public IReadOnlyDictionary<string, Curve> Samples { get; init; } = new Dictionary<string, Curve>();

    public IReadOnlyList<Definition> Definitions { get; init; } = [];

    public Variables Variables { get; init; } = Variables.Usual;

    /// <summary>The names that are used somewhere as they are spelt. One of a single letter then matches no other letter case.</summary>
    public IReadOnlyCollection<string> Spelt { get; init; } = [];

    /// <summary>The domain's length, which is the period of noise.</summary>
    public double? Length { get; init; }

    /// <summary>The parameter that a name means, or null.</summary>
    public static string? Match(string name, IEnumerable<string> parameters, IReadOnlyCollection<string> spelt) =>
        Names.Match(name, parameters) is { } match
            && (match == name || match.Length > 1 || !spelt.Contains(match) || !Names.IsLatin(match[0]))
            ? match
            : null;

    public string? Match(string name) => Match(name, Values.Keys.Concat(Samples.Keys), Spelt);

    /// <summary>In all but a formula, a parameter I leaves i the imaginary unit.</summary>
    public Vocabulary VocabularyFor(Dialect dialect) => new()
    {
        Variables = Variables,
        Definitions = Definitions,
        IsParameter = name => name == "i" && dialect != Dialect.Formula ? Values.ContainsKey(name) : Match(name) is not null,
        IsSampled = name => Samples.Count > 0 && Match(name) is { } match && Samples.ContainsKey(match),
    };

    /// <summary>These names, under some that come first.</summary>
    public Scope Under(IReadOnlyDictionary<string, double> nearer) =>
        this with { Values = Values.Where(own => Names.Match(own.Key, nearer.Keys) is null).Concat(nearer).ToDictionary() };

    /// <exception cref="SyntaxException">The text cannot be read.</exception>
    public ParsedText Parse(string text, Dialect dialect, IReadOnlyDictionary<string, Expr> unknowns)
    {
        Dictionary<string, double> values = [];
        Expr Resolve(Token name)
        {
            if (Match(name.Text) is not { } match)
                return dialect == Dialect.Formula ? Variable(name) : throw Missing(name, unknowns.Keys);
            values[match] = Samples.GetValueOrDefault(match)?.Handle ?? Values[match];
            return dialect == Dialect.Formula || double.IsFinite(values[match])
                ? Expr.Symbol(match)
                : throw new SyntaxException($"The parameter {name.Text} is {values[match]}. Give it a finite value.", name.Column);
        }

        var context = new ParseContext(Resolve) { Vocabulary = VocabularyFor(dialect), Unknowns = unknowns };
        var parsed = new ParsedText(Parser.Parse(text, dialect, context), values, context);
        if (dialect != Dialect.Pde && context.RealUnderBar is { } refusal)
            throw refusal;
        if (context.Functionals.Select(each => each.Operand).Append(parsed.Expression).Any(HoldsDelta))
            throw new SyntaxException(WrittenDerivative.DeltaRefusal, 1);
        double ValueOf(Expr constant) => new Tape([parsed.Numeric(constant)], _ => -1).Evaluate([]);
        foreach (var (index, noise) in context.Noises.Index())
            values[Curves.NoiseHandle(index).Name] = NoiseOf(ValueOf(noise.Wavelength), ValueOf(noise.Seed), text).Handle;
        return parsed;
    }

    static bool HoldsDelta(Expr e) => e.Nodes().Exists(node => node.IsCall(Jumps.StandingDerivative));

    Noise NoiseOf(double wavelength, double seed, string text)
    {
        var objection = Length is { } length
            ? Noise.Objection(wavelength, seed, length)
            : "Noise needs the domain, so it cannot stand here. In C#, read the formula with Solver.ReadFormula.";
        return objection is null
            ? noises.GetOrAdd((wavelength, seed, Length!.Value), key => new(key.Wavelength, key.Seed, key.Length))
            : throw new SyntaxException(objection, 1 + Math.Max(0, text.IndexOf(Curves.Noise, StringComparison.OrdinalIgnoreCase)));
    }

    IEnumerable<string> Known => Values.Keys.Concat(Samples.Keys).Concat(Definitions.Select(definition => definition.Name));

    Expr Variable(Token name)
    {
        if (Variables.AreUsual && Names.Match(name.Text, ["x", "t"]) is { } variable)
            return Expr.Symbol(variable);
        var advice = name.Text == "u"
            ? "A formula is a function of x and t alone."
            : Remedy(name.Text, [.. Known, "x", "t", "pi", .. Functions.Named]);
        throw new SyntaxException($"'{name.Text}' is not known. {advice}", name.Column);
    }

    SyntaxException Missing(Token name, IEnumerable<string> unknowns) => new(
        $"'{name.Text}' is neither a parameter nor one of the unknowns, {string.Join(", ", unknowns)}. "
        + Remedy(name.Text, [.. Known, .. unknowns]),
        name.Column);

    string Remedy(string name, List<string> choices)
    {
        if (Names.Match(name, Values.Keys) is { } other)
            return $"{other} is used as it is spelt, so it does not stand for {name} too. "
                + $"Write {other}, or give {name} a value as a parameter.";
        return Names.Nearest(name, choices) is { } nearest && Names.Distance(name, nearest) < Math.Min(3, name.Length)
            ? $"Did you mean '{nearest}'? If not, give it a value as a parameter."
            : "Give it a value as a parameter.";
    }
}
