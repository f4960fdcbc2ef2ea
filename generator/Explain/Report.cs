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

    /// <summary>It uses the writer's definitions.</summary>
    protected Printer Printer { get; private set; } = Printer.Plain;

    protected abstract Printer Notation { get; }

    public string Write(Scheme scheme)
    {
        var (equation, declaration) = (scheme.Equation, scheme.Equation.Declaration);
        Printer = Abbreviations.Apply(Notation, declaration);
        Heading("Conservation form");
        Equations([.. TermText.Lines(equation, Printer).Select(line => (line, (string?)null))]);
        foreach (var unknown in equation.ComplexUnknowns)
        {
            var parts = $"{Print(unknown.Parts[0])} + i {Print(unknown.Parts[1])}";
            Paragraph($"The complex unknown is {Math($"{Print(Jet.Unknown(unknown.Name))} = {parts}")}.");
        }

        if (declaration.IsBackward)
            Paragraph($"It runs backward, so here {Math("t")} stands for {Math("-t")}.");
        WriteDefinitions(declaration);
        WriteSymbols(scheme);
        WriteExtensions(scheme);
        WriteSystem(scheme);
        WriteFluxes(scheme);
        WriteQuadrature(scheme);
        WriteSplit(scheme);
        if (ShockLaw.Of(scheme) is { } law)
            WriteShocks(equation, law);

        Heading("Certificate");
        var certificate = Certificate.Of(scheme);
        Paragraph(certificate.Density is { } density
            ? $"{Math(Integral(density))} "
                + Words($"{certificate.Claim} on a periodic domain{certificate.Remark}. ")
                + Words("The interface terms of each part were checked against the energy identity.")
            : Words($"None, because {certificate.Remark}."));
        if (scheme.Shared is not null)
            Paragraph(Words("Its constant linear terms share their derivatives, so on a periodic domain they grow only as in the PDE."));
        WriteInvariants(equation, certificate);
        WriteBoundaries(scheme);
        return Spoken(Output.ToString().Trim(), declaration.Variables) + "\n";
    }

    protected abstract string Spoken(string text, Variables variables);

    protected abstract void Heading(string title);

    protected abstract void Paragraph(string text);

    /// <summary>Formulas set one to a line, each with an optional remark in plain words.</summary>
    protected abstract void Equations(IReadOnlyList<(string Formula, string? Remark)> lines);

    protected abstract string Words(string text);

    protected abstract string Math(string formula);

    protected abstract string Integral(Expr density);

    protected abstract string Hat(string formula);

    string Print(Expr e) => Printer.Print(e);

    void WriteDefinitions(Declaration declaration)
    {
        var uses = declaration.Text?.Uses.Where(use => !Curves.Is(use.Value) && !use.Value.Has(Complexes.Unit)).ToList() ?? [];
        if (uses.Count == 0)
            return;
        Heading("Definitions");
        string InFull(Expr value) => Notation.Print(Abbreviations.WithOperators(value, declaration));
        Equations(uses.ConvertAll(use => ($"{Print(use.Label)} = {InFull(use.Value)}", (string?)null)));
    }

    void WriteSymbols(Scheme scheme)
    {
        if (scheme.Equation is not { Nonlocal: { } part } equation)
            return;
        Heading("Nonlocal operators");
        string Shown(Expr symbol) => Notation.Print(NonlocalText.Readable(Complexes.Normal(symbol)));
        var linear =
            from row in equation.Rows
            from other in equation.Rows
            let symbol = MultiplierEnergy.SymbolOf(equation, row, other)
            where !symbol.IsZero
            select (Shown(symbol), (string?)$"the symbol on {other.Field} in the equation for {row.Field}, which joins the linear part");
        var staged = scheme.Auxiliaries.Where(stage => stage.Nonlocal?.IsCall(Nonlocals.Field) == true)
            .Select(stage => (Shown(part.SymbolOf(stage.Nonlocal!)), (string?)$"the symbol of the stage {stage.Name}"));
        if (linear.Concat(staged).ToList() is { Count: > 0 } symbols)
            Equations(symbols);
        if (part.Operators.Any(each => each.Kind == OperatorKind.Convolution))
            Paragraph(Words("The cosine and sine are a kernel's Fourier integrals over y, which a run finds by quadrature."));
        Paragraph(Words(part.Operators.All(each => each.IsTotal)
            ? "An integral is a stage that sums over the cells, on any mesh."
            : "A symbol multiplies each wave exp(ikx), so the domain must be periodic and the mesh uniform."));
    }

    void WriteExtensions(Scheme scheme)
    {
        if (scheme.Extensions.Count == 0)
            return;
        Heading("Degenerate terms");
        foreach (var extension in scheme.Extensions)
        {
            var (term, gauge) = (Math(TermText.Of(extension.Term, Printer)), Math(Print(extension.Gauge)));
            Paragraph(extension.FollowsData
                ? $"If the data keep {gauge} to one side of zero, {term} is continued beyond zero by its mirror image, "
                    + $"and {Math(Print(extension.Side))} is "
                    + "the sign of that side. Otherwise it is 0, and the term is solved as written."
                : $"Where {gauge} falls below zero, {term} is continued by its mirror image.");
        }

        Paragraph("A run says so if the solution crosses by enough to matter.");
    }

    void WriteSystem(Scheme scheme)
    {
        Heading("First-order system");
        var definitions = scheme.Auxiliaries.Select(stage =>
            $"{Print(Expr.Symbol(stage.Name))} = {(stage.Nonlocal is { } call ? Print(call) : StageText.Of(stage.Form, Printer))}");
        var rates = scheme.Stepped.Select(Expr.Symbol).Select(field =>
        {
            var parts = scheme.Parts.Where(part => part.Row == field).ToList();
            var rate = parts.Where(part => part.Role != Role.Mass).Select(part => part.Form).Aggregate(Form.Projection(0), (a, b) => a + b);
            rate += Form.Projection(-Expr.Sum(scheme.Equation.Rows.Where(row => row.Field == field).Select(row => row.Multipliers)));
            var mass = parts.Find(part => part.Role == Role.Mass && !part.Form.Volume.IsZero);
            var left = parts.Exists(part => part.Role == Role.Constraint) ? "0"
                : mass is not null ? $"({StageText.Of(mass.Form, Printer)})_t"
                : Jet.Is(field.Name) && !scheme.Fields.Contains(Jet.Of(field, 0, 1).Name) ? Print(Jet.Of(field, 0, 1))
                : $"({Print(field)})_t";
            return $"{left} = {StageText.Of(rate, Printer)}";
        });
        Equations([.. definitions.Concat(rates).Select(line => (line, (string?)null))]);
    }

    void WriteInvariants(Equation equation, Certificate certificate)
    {
        var conserved = Invariants.Of(equation, certificate).Where(invariant => invariant.Leak != Expr.One).ToList();
        if (conserved.Count == 0)
            return;
        Heading("Invariants");
        Paragraph("The PDE conserves these on a periodic domain, while the solution is smooth.");
        Equations(conserved.ConvertAll(invariant =>
            (Integral(invariant.Density), (string?)(invariant.Name + (invariant.Leak.IsZero ? "" : $", if {invariant.Leak} = 0")))));
    }

    void WriteFluxes(Scheme scheme)
    {
        // A rate holds the negative of its term; the flux reads better with the term's own sign.
        var forms = scheme.Auxiliaries.Select(stage => (stage.Form, Reason: $"for {stage.Name}: {stage.Reason}"))
            .Concat(
                scheme.Parts.Select(part =>
                    (Form: part.Role == Role.Mass ? part.Form : -1 * part.Form, Reason: $"for {part.Row}: {part.Reason}")));
        var lines = new List<(string, string?)>();
        foreach (var (form, reason) in forms.Where(entry => !entry.Form.Flux.IsZero))
        {
            var name = Hat(Print(form.Volume.IsZero ? form.Source : form.Volume));
            lines.Add(form.Flux.Minus == form.Flux.Plus
                ? ($"{name} = {Print(form.Flux.Minus)}", reason)
                : ($"{name} = ({Print(form.Flux.Minus)}, {Print(form.Flux.Plus)})",
                    $"{reason} (the left cell's flux, then the right one's)"));
        }

        foreach (var speed in scheme.Speeds)
        {
            var isShort = speed.Bound.Size < 30;
            var scope = speed.IsGlobal ? "the largest over all interfaces"
                : isShort ? "a bound between the two traces"
                : "bounded between the two traces, by interval arithmetic";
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
            var exactness = Quadrature.IsCollocated(scheme) ? "one for each mode, which keeps the order of a term with no derivative"
                : Quadrature.IsExact(scheme, stage) ? "which is exact"
                : "which is not exact, as the integrand is not a polynomial";
            Paragraph(Words($"For {StageText.Subject(stage)}: {counts} Gauss points at degrees 1 to 4, {exactness}."));
        }

        Paragraph(Words(stages.Count == 0 ? "Every stage is linear, and needs none." : "Linear terms need none."));
    }

    void WriteSplit(Scheme scheme)
    {
        Heading("Stiff split");
        foreach (var (role, label) in ((Role, string)[])[(Role.NonStiff, "Non-stiff"), (Role.Stiff, "Stiff")])
        {
            var terms = scheme.Parts.Where(part => part.Role == role && part.Term is not null)
                .Select(part => Math(TermText.Of(part.Term!, Printer))).ToList();
            Paragraph($"{label}: {(terms.Count == 0 ? "nothing" : string.Join(", ", terms))}.");
        }

        foreach (var source in scheme.Parts.Where(part => part.Role == Role.Source))
            Paragraph($"Projected as a source, outside the kernels: {Math(TermText.Of(source.Term!, Printer))}.");
        if (!scheme.Equation.IsExplicit)
            Paragraph("A row that equals 0 has no mass. Rosenbrock and BDF steps solve it with the rest, and others in each evaluation.");
        else if (scheme.Parts.Any(part => part.Role == Role.Stiff))
        {
            Paragraph(scheme.StiffIsLinear
                ? "The stiff part is a fixed linear operator, so an IMEX stepper treats it implicitly."
                : "The stiff part is nonlinear or varies in time, so a Rosenbrock stepper uses its exact Jacobian.");
        }
    }

    void WriteShocks(Equation equation, ShockLaw law)
    {
        Heading(law.Scheme.Equation.Rows == equation.Rows ? "Shocks" : "Shocks, if the viscosity is zero");
        Paragraph(Words("Where a jump appears or a state dries out, the stepper ssprk3-oe takes over. It damps after each step."));
        var (m, sigma) = (Expr.Symbol("m"), Expr.Symbol("sigma"));
        var strength = Expr.Number(Rational.From(DampingKernels.Strength));
        Equations(
        [
            (Print(Expr.Call("exp", -strength * Expr.Symbol("nu") * sigma)), "multiplies mode j > 0, where ν is the cell's Courant number"),
            (Print((2 * m + 1) * Expr.Symbol("h").Pow(m) * Expr.Symbol("J") / (2 * Expr.Symbol("k") - 1)),
                "summed over m up to j is σ. J is the jumps of derivative m at the edges, over m! and the range, in the roughest field"),
        ]);
        Paragraph(Words("A cell that holds a jump is then kept between the means of its neighbours."));
        if (!law.IsConservative)
            Paragraph(Words("These equations are not in conservation form, so they do not determine the speed of a shock."));

        Paragraph(Words(law.Positives.Count == 0
            ? "No quantity is kept positive."
            : "After each stage, a cell is scaled towards its mean to keep these positive, if they start so."));
        if (law.Positives.Count > 0)
            Equations(law.Positives.ConvertAll(positive => (Print(positive.Quantity), (string?)WhyPositive(positive.Cause))));
        if (law.Bed is { } bed)
            Paragraph($"Still water stays still: where {Math(Print(bed.Depth + bed.Height))} is level, pressure and force cancel exactly.");
    }

    static string WhyPositive(PositiveCause cause) => cause switch
    {
        PositiveCause.Root => "a flux takes its root",
        PositiveCause.Speed => "a wave speed takes its root",
        PositiveCause.Divisor => "a flux divides by it",
        _ => "it is named as positive",
    };

    void WriteBoundaries(Scheme scheme)
    {
        Heading("Boundary conditions");
        if (scheme.Equation.Nonlocal?.Operators.All(each => each.IsTotal) == false)
        {
            Paragraph("The domain is periodic, so it takes none.");
            return;
        }

        foreach (var sentence in new EndCounts(scheme, e => Math(Print(e))).Sentences())
            Paragraph(sentence);
    }
}
