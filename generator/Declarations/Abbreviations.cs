using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>
/// Brings the writer's definitions back into what is printed. Each rewriting is an identity, so a miss only costs brevity.
/// </summary>
internal sealed class Abbreviations
{
    /// <summary>Longer expressions are not read by anyone.</summary>
    const int MaxSize = 2000;

    const int MostDerivatives = 3, MostPower = 3;

    /// <summary>The largest first, since those are made of the others.</summary>
    readonly List<(Expr Label, Expr Value)> forms;

    Abbreviations(IEnumerable<(Expr Label, Expr Value)> uses) => forms =
    [
        .. uses.Where(use => use.Value.Has(Jet.VariesInXOrT) && use.Value.Kind != ExprKind.Symbol)
            .Where(use => use.Value.Size < MaxSize && !use.Value.Has(Complexes.Unit) && Nonlocals.In(use.Value).Count == 0)
            .SelectMany(FormsOf).OrderByDescending(form => form.Value.Size),
    ];

    public static Printer Apply(Printer printer, Declaration declaration)
    {
        if (declaration.Text is not { } text || text is { Uses.Count: 0, Nonlocal: null })
            return printer;
        var abbreviations = new Abbreviations(text.Uses);
        return printer.Abbreviating(e => WithOperators(abbreviations.Shorten(e), declaration));
    }

    public static Expr WithOperators(Expr e, Declaration declaration) =>
        declaration.Text?.Nonlocal is { } part ? NonlocalText.Restored(e, part) : e;

    /// <summary>As it was written and multiplied out, with its powers; and a known function's derivatives too.</summary>
    static List<(Expr Label, Expr Value)> FormsOf((Expr Label, Expr Value) use)
    {
        List<(Expr Label, Expr Value)> forms = [use];
        try
        {
            forms.Add((use.Label, use.Value.Expand()));
            for (var power = 2; power <= MostPower && forms[1].Value.Kind == ExprKind.Sum; power++)
                forms.Add((use.Label.Pow(power), (forms[power - 1].Value * forms[1].Value).Expand()));
            if (use.Label.Kind != ExprKind.Symbol || use.Value.Has(Jet.Is) || Jumps.ArePossible(use.Value))
                return forms;

            var slope = forms[1].Value;
            forms.Add((Jet.Of(use.Label, 0, 1), slope.Dt().Expand()));
            for (var order = 1; order <= MostDerivatives; order++)
                forms.Add((Jet.Of(use.Label, order), slope = slope.Dx().Expand()));
        }
        catch (TooLargeException)
        {
            // What was found so far will do.
        }

        return forms.FindAll(form => form.Value.Has(Jet.VariesInXOrT));
    }

    Expr Shorten(Expr e) => e.Size > MaxSize ? e : forms.Aggregate(e, (shortest, form) => Within(shortest, form.Label, form.Value));

    /// <summary>Tries the whole, and then the arguments of its functions and powers.</summary>
    static Expr Within(Expr e, Expr label, Expr value)
    {
        if (!value.Symbols.All(symbol => e.Has(Expr.Symbol(symbol))))
            return e;
        e = e.Substitute(value, label);
        while (Shorter(e, label, value) is { } shorter)
            e = shorter;
        return e.Args.Length == 0 ? e : e.With(Array.ConvertAll(e.Args, arg => Within(arg, label, value)));
    }

    /// <summary>Takes out the multiple of a value that one of the terms suggests, if that leaves less to read.</summary>
    static Expr? Shorter(Expr e, Expr label, Expr value)
    {
        var parts = value.Terms.Where(part => !part.IsNumber).ToList();
        foreach (var multiple in e.Terms.SelectMany(term => parts.Where(part => Divides(part, term)).Select(part => term / part)))
        {
            var rewritten = e - Expr.Sum(value.Terms.Select(part => multiple * part)) + multiple * label;
            if (rewritten.Size < e.Size && rewritten.Terms.Length <= e.Terms.Length)
                return rewritten;
        }

        return null;
    }

    static bool Divides(Expr part, Expr term) => part.Factors.Where(factor => !factor.IsNumber).All(factor => term.Factors.Any(other =>
        other.Base == factor.Base && other.Exponent / factor.Exponent is { IsNumber: true } ratio && ratio.Value.CompareTo(1) >= 0));
}
