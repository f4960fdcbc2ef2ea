using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>A real system of first order in t. A complex unknown is two of its fields, and u_tt adds the field u_t.</summary>
internal sealed record Equation(Declaration Declaration, EquatableArray<Row> Rows)
{
    public const int MaxFields = 16;

    public IEnumerable<Term> Terms => Rows.SelectMany(row => row.Terms);

    /// <summary>Those of the rows that have a time derivative.</summary>
    public IEnumerable<Term> EvolvingTerms => Rows.Where(row => row.Kind != RowKind.Constraint).SelectMany(row => row.Terms);

    /// <summary>Whether it has no constraint, and each row is solved for its time derivative.</summary>
    public bool IsExplicit => Rows.All(row => row.Kind == RowKind.Explicit);

    /// <summary>Null if every term is local.</summary>
    public NonlocalPart? Nonlocal => Declaration.Text?.Nonlocal;

    public IEnumerable<WrittenUnknown> ComplexUnknowns => Declaration.Text?.Unknowns.Where(unknown => unknown.IsComplex) ?? [];

    public Row RowOf(Expr field) => Rows.First(row => row.Field == field);

    /// <summary>The row of a field's u_t, if the field has u_tt.</summary>
    public Row? RateOf(Expr field) => Rows.FirstOrDefault(row => row.Field == Jet.Of(field, 0, 1));
}

/// <summary>The equation that determines one real field u: its time derivatives + the sum of the terms = 0.</summary>
internal sealed record Row(Expr Field, EquatableArray<Term> Terms)
{
    public RowKind Kind { get; init; }

    /// <summary>Set where the field is not the unknown that was typed.</summary>
    public Recast? Recast { get; init; }

    /// <summary>The terms of the conserved quantity; or, in an implicit row, those that hold a time derivative.</summary>
    public EquatableArray<Term> Inertia { get; init; } = new([]);

    /// <summary>The multipliers of fields that have constant coefficients. They stand beside the terms, and need no kernel.</summary>
    public Expr Multipliers { get; init; } = Expr.Zero;

    public Expr Mu { get; init; } = Expr.Zero;

    public Expr Nu { get; init; } = Expr.Zero;

    /// <summary>What the equation as written was divided by.</summary>
    public Expr Divisor { get; init; } = Expr.One;

    /// <summary>The terms that multiply the derivative of a jump in x. <see cref="Terms"/> has them only between the jumps.</summary>
    public Expr SteppedForce { get; init; } = Expr.Zero;

    /// <summary>The order in x of μ and ν's operator.</summary>
    public int ConstantMassOrder => !Nu.IsZero ? 4 : Mu.IsZero ? 0 : 2;

    /// <summary>The highest x-derivative under a time derivative.</summary>
    public int MassOrder => Inertia.Select(term => term.Order).Append(ConstantMassOrder).Max();

    /// <summary>The sum of the inertia's terms, with every derivative carried out.</summary>
    public Expr InertiaValue => Expr.Sum(Inertia.Select(term => term.Value)).Expand();

    /// <summary>The time derivatives.</summary>
    public Expr InTime => Kind switch
    {
        RowKind.Explicit => Jet.Of(Field, 0, 1) - Mu * Jet.Of(Field, 2, 1) + Nu * Jet.Of(Field, 4, 1),
        RowKind.Conserved => InertiaValue.Dt(),
        _ => InertiaValue,
    };

    /// <summary>
    /// The factor on the time derivative of a field, or of one of its x-derivatives, where all time derivatives are small.
    /// </summary>
    public Expr MassOn(Expr jet) => Kind switch
    {
        RowKind.Conserved => InertiaValue.Derivative(jet),
        _ => InTime.Derivative(Jet.Of(jet, 0, 1)).Substitute(name => IsOwnRate(name) ? Expr.Zero : null),
    };

    /// <summary>The square of the field, in the norm of its mass operator.</summary>
    public Expr Square => Field.Pow(2) + Mu * Jet.Of(Field, 1).Pow(2) + Nu * Jet.Of(Field, 2).Pow(2);

    /// <summary>The sum of the terms, with every derivative carried out.</summary>
    public Expr Spatial => Expr.Sum(Terms.Select(term => term.Value));

    bool IsOwnRate(string name) => Jet.Is(name) && Jet.Orders(name).InT > Jet.Orders(Field.Name).InT;
}
