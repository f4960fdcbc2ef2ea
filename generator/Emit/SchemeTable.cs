using Undular.Generator.Declarations;
using Undular.Generator.Kernels;
using Undular.Generator.Schemes;
using Undular.Symbolic;
using static Undular.Generator.Emit.CodeWriter;

namespace Undular.Generator.Emit;

/// <summary>Writes the scheme as data, from which the runtime closes the boundaries and lays out its implicit solves.</summary>
internal static class SchemeTable
{
    const int MaxFormulaSize = 200_000;

    public static void Write(CodeWriter code, Scheme scheme, Certificate certificate, KernelSet kernels)
    {
        var (equation, declaration) = (scheme.Equation, scheme.Equation.Declaration);
        code.Open("public static readonly SchemeInfo Info = new()");
        code.Line($"Unknowns = {List(scheme.Stepped.Take(equation.Rows.Count))},");
        Optional("Carriers", scheme.Carriers.Count == 0 ? null : List(scheme.Stepped.Skip(equation.Rows.Count)));
        code.Line($"Parameters = {List(declaration.Parameters.Select(parameter => parameter.Symbol))},");
        code.Line($"Degrees = [{string.Join(", ", kernels.Degrees.Select(each => each.Degree))}],");
        code.Line($"StiffIsLinear = {(scheme.StiffIsLinear ? "true" : "false")},");
        Optional("Complex", equation.ComplexUnknowns.Any() ? List(equation.ComplexUnknowns.Select(unknown => unknown.Name)) : null);
        var printer = Abbreviations.Apply(Printer.Plain, declaration);
        bool IsPlain(Row row) => row is { Kind: RowKind.Explicit, MassOrder: 0, Recast: null } && row.Divisor == Expr.One;
        if (!equation.Rows.All(IsPlain) || scheme.Shared is not null)
            Table("Rows", equation.Rows.Select(row => RowRow(row, scheme.Shared, printer)));
        Optional("Exact", declaration.Member("Exact") is { } exact ? Formula(exact) : null);
        Optional("NoCertificate", certificate.Density is null ? Literal(certificate.Remark) : null);
        Optional(
            "Margin",
            certificate.Provisos.Count == 0 ? null
                : certificate.Provisos.Any(proviso => proviso.Has(Jet.T)) ? Formula(-1)
                : Formula(certificate.Provisos.Aggregate(Expr.Min)));
        Optional("HasUnprovenTerm", certificate.HasUnprovenTerm ? "true" : null);
        Optional("HasConservativeFlux", declaration.HasConservativeFlux ? "true" : null);
        Optional("Settings", scheme.Settings.Count == 0 ? null : List(scheme.Settings));
        Optional("Variables", declaration.Variables is { AreUsual: false } own ? $"({Literal(own.Time)}, {Literal(own.Space)})" : null);
        Optional("IsBackward", declaration.IsBackward ? "true" : null);
        if (declaration.Text is { Definitions.Count: > 0 } text)
        {
            Table("Definitions", text.Definitions.Select(Literal));
            Table("Bindings", text.Bindings.Select(binding => $"({Literal(binding.Name)}, {Formula(binding.Value)})"));
        }

        if (declaration.Text is { Noises: { Count: > 0 } noises })
            Table("Noises", noises.Select(noise => $"({Formula(noise.Wavelength)}, {Formula(noise.Seed)})"));
        if (equation.Nonlocal is { } nonlocal)
        {
            code.Open("Nonlocal = new()");
            string Name(int index) => Literal(printer.Print(NonlocalText.Applied(nonlocal, index, Expr.Symbol("…"))));
            static string Applied(NonlocalField field) => $"({Formula(field.Symbol)}, {Formula(field.Operand)})";
            Table("Operators", nonlocal.Operators.Select((each, index) =>
                $"({Literal($"{each.Kind}")}, {Name(index)}, {Formula(each.Even)}, {Formula(each.Odd)})"));
            Table("Fields", nonlocal.Fields.Select(Applied));
            Table("Written", nonlocal.Written.Select(Applied));
            Table("Multipliers", equation.Rows.Select(row => $"({Formula(row.Multipliers)}, {Literal(printer.Print(row.Multipliers))})"));
            code.Close("},");
        }

        if (scheme.Extensions.Count > 0)
            Table("Extensions", scheme.Extensions.Select(extension => ExtensionRow(scheme, extension)));
        var withTerms = scheme.Parts.Where(part => part.Term is not null);
        Table("Terms", withTerms.Select(part => TermRow(scheme, part.Term!, part.Direction, printer)));
        Table("Stages", scheme.Stages.Select((stage, i) => StageRow(scheme, stage, kernels.Jacobians[i])));
        Table(
            "Invariants",
            Invariants.Of(equation, certificate).Select(invariant =>
                $"new({Literal(invariant.Name)}, {Formula(invariant.Density)}, {Formula(invariant.Leak)})"));
        if (kernels.Law is { } law)
            WriteShocks(code, law, kernels);
        code.Close("};");

        void Optional(string name, string? value)
        {
            if (value is not null)
                code.Line($"{name} = {value},");
        }

        void Table(string name, IEnumerable<string> rows)
        {
            code.Open($"{name} =", "[");
            foreach (var row in rows)
                code.Line(row + ",");
            code.Close("],");
        }
    }

    static void WriteShocks(CodeWriter code, ShockLaw law, KernelSet kernels)
    {
        code.Open("Shocks = new(static (degree, wide) => degree switch");
        foreach (var degree in kernels.Shocks.Select(each => each.Degree))
            code.Line($"{degree} => wide ? new Wide.Shocks{degree}() : new Portable.Shocks{degree}(),");
        code.Line("_ => null,");
        code.Close("})");
        code.Open("");
        string Momenta(Positive positive) => string.Join(", ", positive.Momenta.Select(momentum => law.Unknowns.IndexOf(momentum)));
        var positives = law.Positives.Select(each => $"new({Formula(each.Quantity)}, PositiveCause.{each.Cause}, [{Momenta(each)}])");
        code.Line($"Positive = [{string.Join(", ", positives)}],");
        code.Line($"IsConservative = {(law.IsConservative ? "true" : "false")},");
        if (law.Bed is { } bed)
            code.Line($"Bed = ({law.Unknowns.IndexOf(bed.Depth)}, {Formula(bed.Height)}),");
        code.Close("},");
    }

    static string RowRow(Row row, SharedDerivatives? shared, Printer printer) => Row(
        "",
        ("Kind", row.Kind == RowKind.Explicit ? null : $"RowKind.{row.Kind}"),
        ("Inertia", NonZero(row.InertiaValue)),
        ("InTime", row.Inertia.Count == 0 ? null : Literal(TermText.InTime(row, printer))),
        ("Recast", row.Recast is var (unknown, value, quantity) ? $"({Formula(unknown)}, {Formula(value)}, {Formula(quantity)})" : null),
        ("Side", shared?.SideOf(row.Field) switch { < 0 => "-1", > 0 => "1", _ => null }),
        ("IsAmplified", shared?.IsAmplified(row.Field) == true ? "true" : null),
        ("Mu", NonZero(row.Mu)),
        ("Nu", NonZero(row.Nu)),
        ("Divisor", row.Divisor == Expr.One ? null : Literal(StageText.Display.Print(row.Divisor))));

    static Expr SizeOf(Term term) => term.Order == 0
        ? Invariants.Size(term.Value.Expand())
        : Expr.Sum(term.Fields.DefaultIfEmpty(term.U).Select(field => Invariants.Size(term.LeadingIn(field))));

    static string TermRow(Scheme scheme, Term term, Expr? direction, Printer printer) => Row(
        $"{Literal(TermText.Of(term, printer))}, {term.Order}",
        ("Row", scheme.Fields.IndexOf(term.Row.Name) is > 0 and var row ? $"{row}" : null),
        ("IsCoupling", term.IsCoupling ? "true" : null),
        ("IsStiff", term.IsStiff == term.Order > 1 ? null : term.IsStiff ? "true" : "false"),
        ("Flux", NonZero(term.Flux)),
        ("Rest", NonZero(term.Rest)),
        ("Size", Formula(SizeOf(term))),
        ("Direction", direction is null ? null : Formula(direction)),
        ("IsSource", term is Reaction { IsSource: true } ? "true" : null));

    static string ExtensionRow(Scheme scheme, Extension extension)
    {
        var term = scheme.Parts.Where(part => part.Term is not null).ToList().FindIndex(part => part.Term == extension.Term);
        return $"new({term}, {Formula(extension.Gauge)}, {Formula(extension.Side)})";
    }

    static string StageRow(Scheme scheme, Stage stage, JacobianKernels jacobian)
    {
        var flux = stage.Form.Flux.Map(scheme.Resolve);
        return Row(
            stage.Role == Role.Auxiliary ? Literal(stage.Name) : $"{Literal(stage.Row.Name)}, StageRole.{stage.Role}",
            ("Source", NonZero(stage.Form.Source)),
            ("Volume", NonZero(stage.Form.Volume)),
            ("Flux", flux.IsZero ? null : Formula(flux.Minus)),
            ("PlusFlux", flux.Plus == flux.Minus ? null : Formula(flux.Plus)),
            ("LeftEnd", flux.LeftEnd == flux.Plus ? null : Formula(flux.LeftEnd)),
            ("RightEnd", flux.RightEnd == flux.Minus ? null : Formula(flux.RightEnd)),
            ("Nonlocal", stage.Nonlocal is null ? null : Formula(stage.Nonlocal)),
            ("HasOwnEnds", stage.HasOwnEnds ? "true" : null),
            ("CellPartials", jacobian.CellKeys.Count == 0 ? null : List(jacobian.CellKeys)),
            ("FluxPartials", jacobian.FluxKeys.Count == 0 ? null : List(jacobian.FluxKeys)));
    }

    static string Row(string arguments, params (string Name, string? Value)[] properties)
    {
        var given = properties.Where(property => property.Value is not null).Select(property => $"{property.Name} = {property.Value}");
        return $"new({arguments}) {{ {string.Join(", ", given)} }}";
    }

    static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Literal))}]";

    static string? NonZero(Expr e) => e.IsZero ? null : Formula(e);

    /// <summary>To the runtime, a term that holds x has a coefficient to survey.</summary>
    static Expr? WithoutPlace(Expr node) => node.IsCall(Nonlocals.Field) ? node.With([.. node.Args.Take(3)]) : null;

    static string Formula(Expr e) =>
        e.Size <= MaxFormulaSize
            ? Literal(Printer.Marked.Print(e.Replace(WithoutPlace)))
            : throw new TooLargeException($"one of its fluxes has more than {MaxFormulaSize} parts");
}
