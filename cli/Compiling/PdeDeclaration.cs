using Undular.Cli.Input;
using Undular.Generator;
using Undular.Symbolic;

namespace Undular.Cli.Compiling;

/// <summary>
/// Writes the C# declaration of PDE text. The text goes in only as an escaped literal, and its symbols as checked identifiers.
/// </summary>
internal static class PdeDeclaration
{
    /// <param name="pde">The text.</param>
    /// <param name="given">The variables, and the names that have values, so that an I, say, is not the imaginary unit.</param>
    public static EquationSource Read(LocatedText pde, Vocabulary given)
    {
        var (time, space) = given.Variables;
        var symbols = PdeSymbols.Read(pde.Text, given.IsParameter, given.IsSampled, (time, space));
        if (symbols.Error is { } error)
            throw pde.ErrorAt(symbols.Column, ErrorCodes.InvalidEquation, error);

        EquationParameter Parameter(string name, bool isConstant) =>
            new(name, name, Default: null, isConstant, IsWhole: false) { IsSampled = given.IsSampled(name) };
        List<EquationParameter> parameters =
        [
            .. symbols.Exponents.Select(name => Parameter(name, isConstant: true)),
            .. symbols.Parameters.Select(name => Parameter(name, isConstant: false)),
        ];
        var members = parameters.Select(parameter => parameter.IsConstant
            ? $"    public const double @{parameter.Member} = 1;"
            : $"    public {(parameter.IsSampled ? "Undular.Samples" : "double")} @{parameter.Member} {{ get; init; }}");
        var variables = given.Variables.AreUsual ? "" : $", Time = \"{time}\", Space = \"{space}\"";
        var declaration = $$"""
            [Undular.WaveEquation("{{string.Concat(pde.Text.Select(Escape))}}"{{variables}})]
            public sealed partial class CaseEquation
            {
            {{string.Join('\n', members)}}
            }
            """;
        var lines = EquationText.Read(pde.Text, given);
        return new EquationSource(pde, () => declaration, parameters, UnknownsOf(lines))
        {
            Text = lines,
            Definitions = lines.Vocabulary.Definitions,
            Variables = given.Variables,
        };
    }

    /// <summary>Parses the equations with every unknown taken as real.</summary>
    public static List<Expr> Parse(EquationText lines, Func<Token, Expr> resolve)
    {
        var context = new ParseContext(resolve)
        {
            Vocabulary = lines.Vocabulary,
            Unknowns = lines.Unknowns.ToDictionary(name => name, Jet.Unknown),
            HoldsDefinitions = true,
        };
        return lines.Equations.ConvertAll(equation => Parser.Parse(equation, Dialect.Pde, context));
    }

    static EquationUnknowns UnknownsOf(EquationText lines)
    {
        var orders = Parse(lines, name => Expr.Symbol(name.Text))
            .SelectMany(residual => residual.Symbols)
            .Where(Jet.Is)
            .ToLookup(symbol => Jet.Plain(Jet.Stem(symbol)), symbol => Jet.Orders(symbol).InT);
        string[] WithRate(string name) => orders[name].Contains(2) ? [name, name + "_t"] : [name];
        return new([.. lines.Unknowns.SelectMany(WithRate)], Complex: [])
        {
            Timeless = [.. lines.Unknowns.Where(name => orders[name].All(order => order == 0))],
        };
    }

    static string Escape(char letter) =>
        letter is >= ' ' and <= '~' and not ('"' or '\\') ? letter.ToString() : $"\\u{(int)letter:x4}";
}
