using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Which way the terms of one sum are upwinded.</summary>
/// <param name="Sense">1 if they stand beside u_t, −1 beside −u_t, and 0 if they are to take the mean.</param>
/// <param name="IsSteady">Whether they make up an operator that is inverted, and not a rate.</param>
internal sealed record Upwinding(Expr Sense, bool IsSteady)
{
    public static Upwinding Usual { get; } = new(Expr.One, IsSteady: false);

    /// <summary>Whether that operator is a constraint.</summary>
    public bool HasNoMass { get; private init; }

    /// <summary>Whether an odd derivative is inverted. Its central fluxes would be singular.</summary>
    public bool MustLean => IsSteady && Sense.Has(name => name.StartsWith(SchemeSymbols.Lean, StringComparison.Ordinal));

    public static Upwinding OfTerms(Equation equation, Row row) =>
        row.Kind == RowKind.Constraint ? OfOperator(equation, row) : new(SignOfMass(equation, row), IsSteady: false);

    /// <summary>For a row's inertia, or its constraint. Beside an even derivative, lower ones need no upwinding.</summary>
    public static Upwinding OfOperator(Equation equation, Row row)
    {
        var order = row.Kind == RowKind.Constraint ? Jet.Order(row.Spatial, row.Field) : OwnMassOrder(row);
        return new(order % 2 == 1 ? SignOfMass(equation, row) : Expr.Zero, IsSteady: true) { HasNoMass = row.Kind == RowKind.Constraint };
    }

    static int OwnMassOrder(Row row) =>
        Enumerable.Range(0, row.MassOrder + 1).LastOrDefault(order => !row.MassOn(Jet.Of(row.Field, order)).IsZero);

    /// <summary>Where no u_t stands by itself, the conditions say which way is upwind.</summary>
    static Expr SignOfMass(Equation equation, Row row)
    {
        // What the product rule left of a flux has no sign of its own.
        var pointwise = row with { Inertia = new(row.Inertia.Where(term => term.Order == 0)) };
        var mass = pointwise.MassOn(row.Field).Expand().Where(term => Jet.Order(term) < 1);
        if (mass.IsZero)
            return Expr.Symbol(SchemeSymbols.Lean + equation.Rows.ToList().IndexOf(row));
        var sign = Signs.Of(mass);
        return sign != 0 ? sign : Expr.Call("sign", mass);
    }
}
