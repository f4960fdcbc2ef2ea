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
    /// <param name="isGiven">Whether the case gives a name a value, so that an I, say, is not the imaginary unit.</param>
    public static EquationSource Read(LocatedText pde, Func<string, bool> isGiven)
    {
        var symbols = PdeSymbols.Read(pde.Text, isGiven);
        if (symbols.Error is { } error)
            throw pde.ErrorAt(symbols.Column, ErrorCodes.InvalidEquation, error);

        List<EquationParameter> parameters =
        [
            .. symbols.Exponents.Select(name => new EquationParameter(name, name, Default: null, IsConstant: true, IsWhole: false)),
            .. symbols.Parameters.Select(name => new EquationParameter(name, name, Default: null, IsConstant: false, IsWhole: false)),
        ];
        var members = parameters.Select(parameter => parameter.IsConstant
            ? $"    public const double @{parameter.Member} = 1;"
            : $"    public double @{parameter.Member} {{ get; init; }}");
        var declaration = $$"""
            [Undular.WaveEquation("{{string.Concat(pde.Text.Select(Escape))}}")]
            public sealed partial class CaseEquation
            {
            {{string.Join('\n', members)}}
            }
            """;
        return new EquationSource(pde, () => declaration, parameters, UnknownsOf(pde.Text, symbols.Unknowns, isGiven));
    }

    static EquationUnknowns UnknownsOf(string text, IReadOnlyList<string> names, Func<string, bool> isGiven)
    {
        var own = new EquationUnknowns(names, Complex: []);
        var secondOrder = EquationList.Of(text)
            .SelectMany(equation => own.ParserOf(equation, name => Expr.Symbol(name.Text), isGiven).Parse().Symbols)
            .Where(symbol => Jet.Is(symbol) && Jet.Orders(symbol).InT > 1)
            .Select(symbol => Jet.Plain(Jet.Stem(symbol)))
            .ToHashSet();
        string[] WithRate(string name) => secondOrder.Contains(name) ? [name, name + "_t"] : [name];
        return new([.. names.SelectMany(WithRate)], Complex: []);
    }

    static string Escape(char letter) =>
        letter is >= ' ' and <= '~' and not ('"' or '\\') ? letter.ToString() : $"\\u{(int)letter:x4}";
}
