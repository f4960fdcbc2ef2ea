using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Explain;

internal sealed class TextReport : Report
{
    protected override Printer Notation => StageText.Display;

    protected override string Spoken(string text, Variables variables) => variables.Spoken(text);

    protected override void Heading(string title) => Output.Append('\n').Append(title).Append('\n');

    protected override void Paragraph(string text) => Output.Append("  ").Append(text).Append('\n');

    protected override void Equations(IReadOnlyList<(string Formula, string? Remark)> lines)
    {
        foreach (var (formula, remark) in lines)
        {
            Paragraph(formula);
            if (remark is not null)
                Paragraph("    " + remark);
        }
    }

    protected override string Words(string text) => text;

    protected override string Math(string formula) => formula;

    protected override string Integral(Expr density) => $"∫({Printer.Print(density)}) dx";

    protected override string Hat(string formula) => "flux of " + formula;
}
