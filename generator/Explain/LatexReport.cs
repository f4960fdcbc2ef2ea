using Undular.Symbolic;

namespace Undular.Generator.Explain;

internal sealed class LatexReport : Report
{
    protected override Printer Notation { get; } = new LatexPrinter();

    protected override string Spoken(string text, Variables variables) =>
        variables.Spoken(text, name => name.Length == 1 ? name : $"{{{Notation.Print(Expr.Symbol(name))}}}");

    protected override void Heading(string title) => Output.Append("\n\\paragraph{").Append(title).Append(".}\n");

    protected override void Paragraph(string text) => Output.Append(text).Append('\n');

    protected override void Equations(IReadOnlyList<(string Formula, string? Remark)> lines)
    {
        var rows = lines.Select(line =>
            "  & " + line.Formula + (line.Remark is null ? "" : $" \\\\\n  & \\qquad \\text{{{Words(line.Remark)}}}"));
        Paragraph($"\\begin{{align*}}\n{string.Join(" \\\\\n", rows)}\n\\end{{align*}}");
    }

    protected override string Words(string text) => string.Concat(text.Select(c => c switch
    {
        '_' or '#' or '%' or '&' => "\\" + c,
        '^' => "\\^{}",
        '<' or '>' => $"${c}$",
        '∫' => "$\\int$",
        '²' => "$^2$",
        '≥' => "$\\ge$",
        '−' => "$-$",
        _ => Names.IsGreek(c) ? $"$\\{Names.Spell(c.ToString())}$" : c.ToString(),
    }));

    protected override string Math(string formula) => $"${formula}$";

    protected override string Integral(Expr density) =>
        $"\\int {(density.Terms.Length > 1 ? $"\\left({Printer.Print(density)}\\right)" : Printer.Print(density))} \\, dx";

    protected override string Hat(string formula) => $"\\widehat{{{formula}}}";
}
