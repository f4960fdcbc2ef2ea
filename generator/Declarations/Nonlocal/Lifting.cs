using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>
/// Takes each nonlocal operator's operand out of the equations, and leaves a field in its place. Constants, derivatives and inner
/// operators are first drawn out of the operand, so that it is their symbols that are multiplied, and never their matrices.
/// </summary>
internal sealed class Lifting(PdeText text, IEnumerable<NonlocalOperator> written)
{
    readonly List<NonlocalOperator> operators = [.. written];
    readonly List<NonlocalField> fields = [], applications = [];
    readonly TimeOrders orders = new(text);

    /// <summary>Whether the text has a Fourier multiplier, and so a periodic domain.</summary>
    public bool Transforms => !operators.TrueForAll(each => each.IsTotal);

    Expr Mark => text.Unknowns[0].Parts[0];

    public PdeText Lift()
    {
        Expr Solved(Expr residual) => new RateOperator(this, orders, Lift(residual)).Solved(text.Groups);
        var lifted = text with { Residuals = new(text.Residuals.Select(Solved)) };
        if (operators.Count == 0)
            return text;
        if (lifted.Residuals.Any(HoldsTimedField))
            throw Timed();

        // A field's derivative is more accurate as a field of its own than as a flux.
        static Expr WithoutLoneFields(Expr group) => group.Expand().Where(term => !Nonlocals.IsField(term.Split(Jet.Varies).Monomial));
        var balanced = applications.Where(each => !each.Operand.Has(orders.IsHighest)).Distinct().ToList();
        return lifted with
        {
            Groups = new(text.Groups.Select(group => WithoutLoneFields(Lift(group))).Where(group => !group.IsZero).ToList()),
            TimeGroups = new(text.TimeGroups.Where(group => !group.Nodes().Exists(node => node.IsCall(Nonlocals.Application)))),
            Uses = new(text.Uses.Select(use => (use.Label.With(Array.ConvertAll(use.Label.Args, Lift)), Lift(use.Value))).ToList()),
            Nonlocal = new(new(operators), new(fields), new(balanced)),
        };
    }

    public NonlocalField FieldOf(Expr call) => fields[Nonlocals.IndexOf(call)];

    /// <summary>The inverse of a polynomial in ∂ and the symbols, on a complex operand.</summary>
    public Expr Inverted(Expr polynomial, Expr operand)
    {
        operators.Add(new(OperatorKind.Inverse, polynomial, Expr.Zero));
        var (re, im) = Complexes.Parts(operand);
        Expr Part(Expr real) => real.Expand() is { IsZero: false } terms ? Applied(operators.Count - 1, order: 0, terms) : Expr.Zero;
        return Part(re) + Complexes.Unit * Part(im);
    }

    static UnsupportedException Timed() => new(
        "A nonlocal operator may act on a highest time derivative only where all of that equation's are linear in its own unknown, "
        + "with real constant coefficients, as in u_t + hilbert(u_xt). Solve the equation for the time derivative.");

    bool HoldsTimedField(Expr e) =>
        Nonlocals.In(e).Select(call => FieldOf(call).Operand).Any(operand => operand.Has(orders.IsHighest) || HoldsTimedField(operand));

    Expr Lift(Expr e) => e.Replace(node => node.IsCall(Nonlocals.Application)
        ? Applied(Nonlocals.IndexOf(node), Nonlocals.OrderOf(node), Lift(node.Args[2]).Expand())
        : null);

    Expr Applied(int index, int order, Expr operand)
    {
        var symbol = Nonlocals.SymbolOf(index);
        if (operators[index].IsTotal)
            return order > 0 ? Expr.Zero : Nonlocals.TotalAt(Add(new(symbol, operand)), Mark);
        applications.Add(new(symbol, Jumps.Between(operand)));
        return Multiplied(symbol, order, operand);
    }

    Expr Multiplied(Expr symbol, int order, Expr operand)
    {
        var (result, rest) = (Expr.Zero, Expr.Zero);
        foreach (var term in operand.Terms)
        {
            var (constant, part) = term.Split(Jet.Varies);
            if (Jet.IsSymbol(part))
                result += constant * Field(symbol, order + Jet.Order(part), Jet.FieldOf(part.Name));
            else if (part.IsCall(Nonlocals.Field))
                result += constant * Field(symbol * FieldOf(part).Symbol, order + Nonlocals.OrderOf(part), FieldOf(part).Operand);
            else if (part.IsCall(Jumps.StandingDerivative))
                result += constant * Multiplied(symbol, order + 1, part.Args[0].Expand());
            else
                rest += term;
        }

        var (flux, left) = Jet.Order(rest) > 0 ? Couplings.FormOf(rest, []) : new(Expr.Zero, rest);
        if (!flux.IsZero)
            result += Multiplied(symbol, order + 1, flux);
        return left.IsZero ? result : result + Field(symbol, order, left);
    }

    Expr Field(Expr symbol, int order, Expr operand)
    {
        if (order > Jet.MaxOrder)
            throw new UnsupportedException(
                $"Derivatives above order {Jet.MaxOrder} are not supported. Put some in the symbol, as (i*k)^2.");
        return Nonlocals.FieldAt(Add(new(symbol, operand)), order, Mark);
    }

    int Add(NonlocalField added)
    {
        if (added.Operand.Nodes().Exists(node => node.IsCall(Jumps.StandingDerivative)))
            throw RowReader.AtAJump();
        if (!fields.Contains(added))
            fields.Add(added);
        return fields.IndexOf(added);
    }
}
