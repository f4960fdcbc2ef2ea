using Undular.CompilerServices;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Cli.Output;

/// <summary>The equation that is solved, written from the compiled scheme's own terms and not from what was typed.</summary>
internal static class UnderstoodEquation
{
    /// <summary>One line for each real field that has an equation.</summary>
    public static IEnumerable<string> Of(IWaveEquation equation)
    {
        var scheme = ParsedScheme.Of(equation.Compile().Scheme);
        var rows = Enumerable.Range(0, scheme.Unknowns.Length).Where(row => scheme.RateOf(row) < 0);
        var variables = new Variables(scheme.Info.Variables.Time, scheme.Info.Variables.Space);
        var direction = scheme.Info.IsBackward ? ", once t is reversed" : "";
        string Recast(int row) => scheme.Rows[row].Recast is { } recast ? $", with {scheme.Unknowns[row]} = {recast.Quantity}" : "";
        return rows.Select(row => variables.Spoken((OfRow(scheme, row) + Recast(row)).Replace($"{Jet.Mark}", "") + direction));
    }

    static string OfRow(ParsedScheme scheme, int row)
    {
        var (u, mass) = (scheme.Unknowns[row], scheme.Rows[row]);
        var inTime = Jet.Of(u, 0, 1) - Parser.ParseScheme(mass.Mu) * Jet.Of(u, 2, 1) + Parser.ParseScheme(mass.Nu) * Jet.Of(u, 4, 1);
        var terms = scheme.Terms.Where(term => term.Row == row).OrderBy(term => term.Order == 0).Select(term => term.Text);
        if (scheme.Info.Nonlocal?.Multipliers[row].Text is { } multipliers and not "0")
            terms = terms.Append(multipliers);
        return terms.Aggregate(mass.Kind == RowKind.Explicit ? $"{inTime}" : mass.InTime ?? "", Printer.Plus) + " = 0";
    }
}
