using Undular.Cli.Input;
using Undular.Generator;

namespace Undular.Cli.Compiling;

/// <summary>Writes the C# declaration of PDE text. The text goes in only as an escaped literal, and its symbols as checked identifiers.</summary>
internal static class PdeDeclaration
{
    public static EquationSource Read(LocatedText pde)
    {
        var symbols = PdeSymbols.Read(pde.Text);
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
        return new EquationSource(pde, () => declaration, parameters);
    }

    static string Escape(char letter) => letter is >= ' ' and <= '~' and not ('"' or '\\') ? letter.ToString() : $"\\u{(int)letter:x4}";
}
