using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Writes stages for people to read.</summary>
internal static class StageText
{
    /// <summary>Plain text in which the runtime's symbols have their usual letters.</summary>
    public static Printer Display { get; } = new DisplayPrinter();

    public static string Subject(Stage stage)
    {
        var owner = stage.Row == Jet.U ? "" : $" of {stage.Row}";
        return stage.Role switch
        {
            Role.Auxiliary => stage.Name,
            Role.Mass => "the mass operator" + owner,
            Role.Stiff => "the stiff part" + owner,
            Role.Constraint => "the constraint" + owner,
            _ => "the non-stiff part" + owner,
        };
    }

    public static string Definition(Stage stage) =>
        (stage.Nonlocal is not null ? "The operand of " + stage.Name
            : stage.Role == Role.Auxiliary ? stage.Name
            : "T" + Subject(stage).Substring(1))
        + $" = {Of(stage.Form, Display)}";

    public static string Of(Form form, Printer printer)
    {
        if (form.Volume.IsZero)
            return printer.Print(form.Source);
        var negative = form.Volume.Terms.All(term => term.Coefficient.Sign < 0);
        var derivative = printer.Derivative(negative ? -form.Volume : form.Volume, 1);
        return form.Source.IsZero
            ? (negative ? "-" : "") + derivative
            : $"{printer.Print(form.Source)} {(negative ? '-' : '+')} {derivative}";
    }

    public static string Flux(Flux flux, Printer printer) =>
        flux.Minus == flux.Plus
            ? printer.Print(flux.Minus)
            : $"{printer.Print(flux.Minus)} for the left cell, {printer.Print(flux.Plus)} for the right";

    sealed class DisplayPrinter : Printer
    {
        public override string Derivative(Expr e, int order) =>
            e.Kind == ExprKind.Symbol && Jet.Order(e) < 1
                ? $"{Print(e)}_{new string('x', order)}"
                : base.Derivative(e, order);

        protected override string Symbol(string name) => name switch
        {
            SchemeSymbols.Theta => "Θ",
            SchemeSymbols.Penalty => "σ",
            SchemeSymbols.Speed => "α",
            _ => name.Replace("#alpha", "α").Replace("'", "_x").TrimStart('#', Jet.Mark),
        };
    }
}
