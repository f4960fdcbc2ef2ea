using Undular.Symbolic;

namespace Undular.Cli.Output;

/// <summary>The equation that is solved, written from the compiled scheme's own terms and not from what was typed.</summary>
internal static class UnderstoodEquation
{
    public static string Of(IWaveEquation equation)
    {
        var scheme = equation.Compile().Scheme;
        var inTime = Jet.Of(0, 1) - Parser.ParseScheme(scheme.Mu) * Jet.Of(2, 1);
        var terms = scheme.Terms.OrderBy(term => term.Order == 0)
            .Select(term => term.Text is ['-', .. var negated] ? $" - {negated}" : $" + {term.Text}");
        return $"{inTime}{string.Concat(terms)} = 0";
    }
}
