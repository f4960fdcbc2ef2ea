using System.Text;
using Undular.Generator.Declarations;
using Undular.Generator.Kernels;
using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Explain;

/// <summary>What an explanation says. A subclass sets it as text or as LaTeX.</summary>
internal abstract class Report
{
    protected StringBuilder Output { get; } = new();

    protected abstract Printer Printer { get; }

    public string Write(Scheme scheme)
    {
        var equation = scheme.Equation;
        Heading("Conservation form");
        Equations([(TermText.Of(equation, Printer), null)]);
        WriteExtensions(scheme);
        WriteSystem(scheme);
        WriteFluxes(scheme);
        WriteQuadrature(scheme);
        WriteSplit(scheme);

        Heading("Certificate");
        var certificate = Certificate.Of(scheme);
        Paragraph(certificate.Density is { } density
            ? $"{Math(Integral(density))} {Words($"does not grow on a periodic domain{certificate.Remark}. The interface terms of each part were checked against the energy identity.")}"
            : Words($"None, because {certificate.Remark}."));
        WriteBoundaries(scheme);
        return Output.ToString().Trim() + "\n";
    }

    protected abstract void Heading(string title);

    protected abstract void Paragraph(string text);

    /// <summary>Formulas set one to a line, each with an optional remark in plain words.</summary>
    protected abstract void Equations(IReadOnlyList<(string Formula, string? Remark)> lines);

    protected abstract string Words(string text);

    protected abstract string Math(string formula);

    protected abstract string Integral(Expr density);

    protected abstract string Hat(string formula);

    string Print(Expr e) => Printer.Print(e);

    void WriteExtensions(Scheme scheme)
    {
        if (scheme.Extensions.Count == 0)
            return;
        Heading("Degenerate terms");
        foreach (var extension in scheme.Extensions)
        {
            var (term, gauge) = (Math(TermText.Of(extension.Term, Printer)), Math(Print(extension.Gauge)));
            Paragraph(extension.FollowsData
                ? $"If the data keep {gauge} to one side of zero, {term} is continued beyond zero by its mirror image, and {Math(Print(extension.Side))} is "
                    + "the sign of that side. Otherwise it is 0, and the term is solved as written."
                : $"Where {gauge} falls below zero, {term} is continued by its mirror image.");
        }

        Paragraph("A run says so if the solution crosses by enough to matter.");
    }

    void WriteSystem(Scheme scheme)
    {
        Heading("First-order system");
        var rate = scheme.Parts.Where(part => part.Term is not null).Select(part => part.Form).Aggregate(Form.Projection(0), (a, b) => a + b);
        var left = scheme.Parts.FirstOrDefault(part => part.Role == Role.Mass) is { } mass ? $"({StageText.Of(mass.Form, Printer)})_t" : "u_t";
        Equations([.. scheme.Auxiliaries.Select(stage => ($"{Print(Expr.Symbol(stage.Name))} = {StageText.Of(stage.Form, Printer)}", (string?)null)), ($"{left} = {StageText.Of(rate, Printer)}", null)]);
    }

    void WriteFluxes(Scheme scheme)
    {
        // A rate holds the negative of its term; the flux reads better with the term's own sign.
        var forms = scheme.Auxiliaries.Select(stage => (stage.Form, Reason: $"for {stage.Name}: {stage.Reason}"))
            .Concat(scheme.Parts.Select(part => (Form: part.Term is null ? part.Form : -1 * part.Form, Reason: $"for u: {part.Reason}")));
        var lines = new List<(string, string?)>();
        foreach (var (form, reason) in forms.Where(entry => !entry.Form.Flux.IsZero))
        {
            var name = Hat(Print(form.Volume.IsZero ? form.Source : form.Volume));
            lines.Add(form.Flux.Minus == form.Flux.Plus
                ? ($"{name} = {Print(form.Flux.Minus)}", reason)
                : ($"{name} = ({Print(form.Flux.Minus)}, {Print(form.Flux.Plus)})", $"{reason} (the left cell's flux, then the right one's)"));
        }

        foreach (var speed in scheme.Speeds)
        {
            var isShort = speed.Bound.Size < 30;
            var scope = speed.IsGlobal ? "the largest over all interfaces" : isShort ? "a bound between the two traces" : "bounded between the two traces, by interval arithmetic";
            lines.Add(($"{Print(speed.Symbol)} = {(isShort ? Print(speed.Bound) : Print(speed.Slope.Abs()))}", scope));
        }

        if (lines.Count == 0)
            return;
        Heading("Fluxes");
        Paragraph(Words("A minus marks the trace from the left of an interface, and a plus the one from the right."));
        Equations(lines);
    }

    void WriteQuadrature(Scheme scheme)
    {
        Heading("Quadrature");
        int[] degrees = [1, 2, 3, 4];
        var stages = scheme.Stages.Where(stage => Quadrature.Points(scheme, stage, 1) > 0).ToList();
        foreach (var stage in stages)
        {
            var counts = string.Join(", ", degrees.Select(degree => Quadrature.Points(scheme, stage, degree)));
            var exactness = Quadrature.IsExact(scheme, stage) ? "which is exact" : "which is not exact, as the integrand is not a polynomial";
            Paragraph(Words($"For {StageText.Subject(stage)}: {counts} Gauss points at degrees 1 to 4, {exactness}."));
        }

        Paragraph(Words(stages.Count == 0 ? "Every stage is linear, and needs none." : "Linear terms need none."));
    }

    void WriteSplit(Scheme scheme)
    {
        Heading("Stiff split");
        foreach (var (role, label) in ((Role, string)[])[(Role.NonStiff, "Non-stiff"), (Role.Stiff, "Stiff")])
        {
            var terms = scheme.Parts.Where(part => part.Role == role).Select(part => Math(TermText.Of(part.Term!, Printer))).ToList();
            Paragraph($"{label}: {(terms.Count == 0 ? "nothing" : string.Join(", ", terms))}.");
        }

        foreach (var source in scheme.Parts.Where(part => part.Role == Role.Source))
            Paragraph($"Projected as a source, outside the kernels: {Math(TermText.Of(source.Term!, Printer))}.");
        if (scheme.Parts.Any(part => part.Role == Role.Stiff))
        {
            Paragraph(scheme.StiffIsLinear
                ? "The stiff part is a fixed linear operator, so an IMEX stepper treats it implicitly."
                : "The stiff part is nonlinear or varies in time, so a Rosenbrock stepper uses its exact Jacobian.");
        }
    }

    void WriteBoundaries(Scheme scheme)
    {
        Heading("Boundary conditions");
        var hasMass = !scheme.Equation.Mu.IsZero;
        var order = scheme.Equation.Terms.Select(term => term.Order).Append(hasMass ? 2 : 0).Max();
        var top = scheme.Parts.Where(part => part.Term?.Order == order).ToList();
        string Given(int count) => string.Join(", ", Enumerable.Range(0, count).Select(i => Math(Print(Jet.Of(i)))));
        var (half, direction) = (order / 2, top.Count == 0 || top.Any(part => part.Direction is null) ? null : Expr.Sum(top.Select(part => part.Direction!)));
        if (order % 2 == 0)
        {
            Paragraph(order == 0 ? "None." : order == 2 && !hasMass ? $"Each end takes {Math("u")} or {Math(Print(Jet.Of(1)))}." : $"Each end takes {Given(half)}.");
        }
        else if (direction is null)
        {
            Paragraph("Which end takes the extra condition depends on the solution, so only periodic and exact boundaries are supported.");
        }
        else if (Signs.Of(direction) * (half % 2 == 0 ? 1 : -1) is var side and not 0)
        {
            string Needs(bool extra) => half == 0 && !extra ? "nothing" : Given(half + (extra ? 1 : 0));
            Paragraph($"The left end takes {Needs(side > 0)}; the right end takes {Needs(side < 0)}.");
        }
        else
        {
            var (positive, negative) = half % 2 == 0 ? ("left", "right") : ("right", "left");
            Paragraph($"{(half == 0 ? "" : $"Each end takes {Given(half)}. ")}{Math(Print(Jet.Of(half)))} is given at the {positive} end if {Math(Print(direction))} is positive there, and at the {negative} end if it is negative.");
        }

        if (top.Any(part => part.Term!.Leading.Has(name => !Jet.Varies(name))))
            Paragraph("If the highest term's coefficient is zero, the next highest decides.");
    }
}
