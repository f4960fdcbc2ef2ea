using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>A real system of first order in t. A complex unknown is two of its fields, and u_tt adds the field u_t.</summary>
internal sealed record Equation(Declaration Declaration, EquatableArray<Row> Rows)
{
    public const int MaxFields = 16;

    public IEnumerable<Term> Terms => Rows.SelectMany(row => row.Terms);

    public IEnumerable<WrittenUnknown> ComplexUnknowns => Declaration.Text?.Unknowns.Where(unknown => unknown.IsComplex) ?? [];

    public Row RowOf(Expr field) => Rows.First(row => row.Field == field);

    /// <summary>The row of a field's u_t, if the field has u_tt.</summary>
    public Row? RateOf(Expr field) => Rows.FirstOrDefault(row => row.Field == Jet.Of(field, 0, 1));
}

/// <summary>u_t − μ u_xxt + ν u_xxxxt + the sum of the terms = 0, for one real field u.</summary>
internal sealed record Row(Expr Field, EquatableArray<Term> Terms)
{
    public Expr Mu { get; init; } = Expr.Zero;

    public Expr Nu { get; init; } = Expr.Zero;

    /// <summary>What the equation as written was divided by.</summary>
    public Expr Divisor { get; init; } = Expr.One;

    /// <summary>The terms that multiply the derivative of a jump in x. <see cref="Terms"/> has them only between the jumps.</summary>
    public Expr SteppedForce { get; init; } = Expr.Zero;

    public int MassOrder => !Nu.IsZero ? 4 : Mu.IsZero ? 0 : 2;

    /// <summary>The time derivatives.</summary>
    public Expr InTime => Jet.Of(Field, 0, 1) - Mu * Jet.Of(Field, 2, 1) + Nu * Jet.Of(Field, 4, 1);

    /// <summary>The square of the field, in the norm of its mass operator.</summary>
    public Expr Square => Field.Pow(2) + Mu * Jet.Of(Field, 1).Pow(2) + Nu * Jet.Of(Field, 2).Pow(2);

    /// <summary>The sum of the terms, with every derivative carried out.</summary>
    public Expr Spatial => Expr.Sum(Terms.Select(term => term.Value));
}
