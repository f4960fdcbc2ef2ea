using System.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>
/// Sorts the data that a problem gives by name into the real fields that are stepped, and refuses what is missing or stray.
/// </summary>
internal sealed class GivenData
{
    readonly Problem problem;
    readonly BoundEquation equation;
    readonly Formula?[] exact;

    public GivenData(Problem problem, BoundEquation equation)
    {
        (this.problem, this.equation) = (problem, equation);
        exact = new Formula?[equation.Fields];
        Initial = new Func<double, double>?[equation.Fields];
        Sources = new Func<double, double, double>?[equation.Fields];
        Require.That(problem.Unknowns?.Contains(null) == false, "Unknowns", "The list of unknowns has a null. Leave that out.");
        foreach (var given in problem.Unknowns.Concat(Unnamed()))
            Take(given);
        if (equation.Info.IsBackward)
            Reverse();
        Exact = TypedExact = WholeExact();
        foreach (var field in Enumerable.Range(0, equation.Fields).Where(field => Lacks(field) && !equation.IsConstraint(field)))
            Reversed = [.. Reversed, (ConstraintOn(field), field)];
        if (equation.Recasting is not { } recasting)
            return;
        Initial = recasting.Conserved([.. Initial.Select((given, field) => given ?? Exact![field].AtTime(problem.StartTime))]);
        Exact = Exact is null ? null : recasting.Conserved(Exact);
    }

    /// <summary>Null where the exact solution or a constraint is to supply them.</summary>
    public Func<double, double>?[] Initial { get; }

    /// <summary>Each constraint whose own unknown is given, with the field that it determines at the start instead.</summary>
    public (int Row, int Field)[] Reversed { get; } = [];

    public Formula[]? Exact { get; }

    /// <summary>The same, for the unknowns that were typed.</summary>
    public Formula[]? TypedExact { get; }

    public Func<double, double, double>?[] Sources { get; }

    public bool HasSource => Array.Exists(Sources, source => source is not null);

    UnknownSet Layout => equation.Layout;

    /// <summary>Whether a field's start follows from the others. Any data for it are only a guess.</summary>
    public bool IsDerived(int field) =>
        Array.Exists(Reversed, each => each.Field == field)
            || (equation.IsConstraint(field) && !Array.Exists(Reversed, each => each.Row == field));

    static void Put<T>(T?[] slots, int field, NamedUnknown unknown, T re, T im, string setting) where T : class
    {
        Require.That(slots[field] is null, setting, $"{setting} is given twice for {unknown.Name}. Keep one.");
        slots[field] = re;
        if (unknown.IsComplex)
            slots[field + 1] = im;
    }

    static void RequireComplex(NamedUnknown unknown, string setting) => Require.That(
        unknown.IsComplex,
        setting,
        $"{unknown.Name} is real, but its data are complex. Add Complex = [\"{Jet.Stem(unknown.Name)}\"] to the "
        + "[WaveEquation] attribute.");

    static (Func<double, double, double>, Func<double, double, double>) Parts(Func<double, double, Complex> function) =>
        function is { HasSingleTarget: true, Target: Formula formula }
            ? (formula.Real.Evaluate, formula.Imaginary.Evaluate)
            : ((x, t) => function(x, t).Real, (x, t) => function(x, t).Imaginary);

    bool Lacks(int field) => Initial[field] is null && Exact is null;

    /// <summary>As u gives m, where m = u − u_xx.</summary>
    int ConstraintOn(int field)
    {
        bool Gives(ParsedTerm term) => equation.IsConstraint(term.Row) && !Lacks(term.Row) && IsDerived(term.Row)
            && term.Order == 0 && term.Rest.Has(equation.Scheme.Unknowns[field]);
        return Array.Find(equation.Terms, Gives)?.Row ?? throw new InvalidProblemException("Initial", Missing(Layout.Owner(field)));
    }

    string Missing(NamedUnknown unknown) => unknown switch
    {
        _ when equation.Fields == 1 => "There are no initial data. Give them, or an exact solution.",
        { IsRate: true } => $"There is no initial value for {unknown.Name}. An equation of second order in time needs it as well as "
            + $"{Jet.Stem(unknown.Name)}: give {unknown.Name} = 0 to start from rest, or an exact solution.",
        _ => $"There is no initial value for {unknown.Name}. Give one for each of "
            + $"{string.Join(", ", Layout.All.Where(each => !equation.IsConstraint(each.Field)).Select(each => each.Name))}, "
            + "or an exact solution.",
    };

    /// <summary>The data that name no unknown, which serve only where there is one.</summary>
    IEnumerable<Unknown> Unnamed()
    {
        var namesExact = problem.Unknowns.Any(given => given.Exact is not null);
        var unnamed = new Unknown(Layout.All[0].Name)
        {
            Initial = problem.Initial,
            ComplexInitial = problem.ComplexInitial,
            Exact = problem.Exact ?? (namesExact ? null : equation.DeclaredExact),
            Source = problem.Source,
        };
        var setting = unnamed switch
        {
            { Exact: not null } => "Exact",
            { Source: not null } => "Source",
            _ => "Initial",
        };
        Require.That(
            Layout.Counted.Length == 1 || unnamed == new Unknown(unnamed.Name),
            setting,
            $"The unknowns are {Layout.Listed}, so each needs its own {setting.ToLowerInvariant()} data, by name.");
        yield return unnamed;
    }

    void Take(Unknown given)
    {
        var unknown = Layout.Find(given.Name ?? "");
        Require.That(unknown is not null, "Unknowns", $"There is no unknown '{given.Name}'. The unknowns are {Layout.Listed}.");
        var zero = equation.FormulaOf(Expr.Zero);
        if (given.Initial is { } real)
            Put(Initial, unknown.Field, unknown, real, zero.AtTime(0), "Initial");
        if (given.ComplexInitial is { } complex)
        {
            RequireComplex(unknown, "Initial");
            var (re, im) = ComplexFunction.Of(complex);
            Put(Initial, unknown.Field, unknown, re, im, "Initial");
        }

        if (given.Exact is { } formula)
        {
            if (formula.IsComplex)
                RequireComplex(unknown, "Exact");
            Put(exact, unknown.Field, unknown, formula.Real, formula.Imaginary, "Exact");
        }

        TakeSource(given, unknown, zero);
    }

    void TakeSource(Unknown given, NamedUnknown unknown, Formula zero)
    {
        if (given is { Source: null, ComplexSource: null })
            return;
        Require.That(
            !unknown.IsRate,
            "Source",
            $"{unknown.Name} has no equation of its own. Give the source for {Jet.Stem(unknown.Name)}.");
        var row = equation.Scheme.RateOf(unknown.Field) is >= 0 and var rate ? rate : unknown.Field;
        if (given.Source is { } real)
            Put(Sources, row, unknown, real, zero.Evaluate, "Source");
        if (given.ComplexSource is not { } complex)
            return;
        RequireComplex(unknown, "Source");
        var (re, im) = Parts(complex);
        Put(Sources, row, unknown, re, im, "Source");
    }

    /// <summary>In the time −t a u_t changes its sign, and so does a source beside one. A source beside u_tt does not.</summary>
    void Reverse()
    {
        for (var field = 0; field < equation.Fields; field++)
        {
            var isRate = Layout.Owner(field).IsRate;
            exact[field] = exact[field]?.Reversed(isRate ? -1 : 1);
            Initial[field] = isRate && Initial[field] is { } rate ? ReversedData.Negated(rate) : Initial[field];
            Sources[field] = Sources[field] is { } source ? ReversedData.Source(source, isRate ? 1 : -1) : null;
        }
    }

    Formula[]? WholeExact()
    {
        if (Array.TrueForAll(exact, formula => formula is null))
            return null;
        foreach (var field in Layout.CountedFields)
        {
            Require.That(
                exact[field] is not null,
                "Exact",
                $"There is no exact solution for {Layout.Owner(field).Name}. Give one for every unknown, or for none.");
            if (equation.Scheme.RateOf(field) is >= 0 and var rate)
                exact[rate] ??= exact[field]!.With(exact[field]!.Expression.Derivative(Jet.T));
        }

        return exact!;
    }
}
