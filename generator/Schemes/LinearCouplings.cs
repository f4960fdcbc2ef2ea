using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>The terms of a system that are linear in the fields, as a matrix of polynomials in ∂.</summary>
internal sealed class LinearCouplings
{
    readonly Equation equation;
    readonly List<Entry> entries, ofInertia;

    public LinearCouplings(Equation equation)
    {
        this.equation = equation;
        entries =
        [
            .. from term in equation.Terms
               from entry in EntriesOf(term.Row, term.Flux, outside: 1).Concat(EntriesOf(term.Row, term.Rest, outside: 0))
               group entry.Coefficient by (entry.Row, entry.Field, entry.Order) into alike
               let sum = Expr.Sum(alike).Expand()
               where !sum.IsZero
               select new Entry(alike.Key.Row, alike.Key.Field, alike.Key.Order, sum),
        ];
        ofInertia = [.. equation.Rows.SelectMany(InertiaOf)];
    }

    /// <summary>Whether a mass operator has an odd derivative, or one of another field.</summary>
    public bool HasMixedInertia => ofInertia.Exists(entry => entry.Order % 2 == 1 || (entry.Order > 0 && entry.Row != entry.Field));

    /// <summary>The orders of the derivatives that one field's equation takes of another field.</summary>
    public IEnumerable<int> CrossOrders => Decisive.Where(entry => entry.Row != entry.Field).Select(entry => entry.Order);

    /// <summary>The same, where that other field's equation takes a derivative of the first in turn.</summary>
    public IEnumerable<int> MutualOrders =>
        Decisive.Where(entry => entry.Row != entry.Field && Order(entry.Field, entry.Row) > 0).Select(entry => entry.Order);

    /// <summary>A lower term that varies with x may be only what the product rule left of a higher one.</summary>
    IEnumerable<Entry> Decisive => entries.Where(entry => !entry.Coefficient.Has(Jet.X) || entry.Order == Order(entry.Row, entry.Field));

    IEnumerable<Expr> Fields => equation.Rows.Select(row => row.Field);

    /// <summary>
    /// Whether the couplings pass a weighted sum of the fields' squares between them without changing it. Any scheme whose odd
    /// derivatives are skew keeps that identity, and damping within a field then damps.
    /// </summary>
    public bool HasDiagonalSymmetriser()
    {
        // A coupling that nothing feeds back to only forces the other field.
        var mutual = entries.FindAll(entry => entry.Row != entry.Field && FedBy(entry.Row).Contains(entry.Field));
        var weights = Spread(Fields, mutual, (Top: Expr.One, Bottom: Expr.One), (weight, entry) =>
            (weight.Top * entry.Coefficient, weight.Bottom * Adjoint(entry)));
        return mutual.TrueForAll(entry =>
        {
            var (own, other, adjoint) = (weights[entry.Row], weights[entry.Field], Adjoint(entry));
            var imbalance = own.Top * other.Bottom * entry.Coefficient - other.Top * own.Bottom * adjoint;
            return !adjoint.IsZero && Signs.Of((entry.Coefficient * adjoint).Expand()) >= 0 && imbalance.Expand().IsZero;
        });
    }

    /// <summary>The sign that each field takes under a reflection of x that leaves the terms as they are, if there is one.</summary>
    /// <param name="fields">Every field. The first of each coupled group gets −1.</param>
    public Dictionary<Expr, int>? Parities(IEnumerable<Expr> fields)
    {
        var links =
            Decisive.Concat(ofInertia).SelectMany(entry => (Entry[])[entry, entry with { Row = entry.Field, Field = entry.Row }]).ToList();
        var parities = Spread(fields, links, -1, (parity, link) => parity * link.Parity);
        return links.TrueForAll(link => parities[link.Field] == parities[link.Row] * link.Parity) ? parities : null;
    }

    /// <summary>A short wave in a field drives one in some other that is higher by half this power of its wave number.</summary>
    public int Gain(Expr field)
    {
        int Net(Expr row, Expr of) => Order(row, of) is { } order ? order - equation.RowOf(row).MassOrder : 0;
        return Fields.Where(row => Order(row, field) is not null).Select(row => Net(row, field) - Net(field, row)).Append(0).Max();
    }

    /// <summary>About a uniform state. A lower term that varies with x may be only what the product rule left of a higher one.</summary>
    IEnumerable<Entry> InertiaOf(Row row) =>
        from field in Fields
        where row.Inertia.Count > 0
        from order in Enumerable.Range(0, row.MassOrder + 1)
        let mass = row.MassOn(Jet.Of(field, order)).Expand().Where(term => Jet.Order(term) < 1)
        where !mass.IsZero && (!mass.Has(Jet.X) || order % 2 == row.MassOrder % 2)
        select new Entry(row.Field, field, order, mass);

    static IEnumerable<Entry> EntriesOf(Expr row, Expr part, int outside) =>
        from term in part.Expand().Collect(Jet.Is)
        where term.Key.Kind == ExprKind.Symbol
        select new Entry(row, Jet.FieldOf(term.Key.Name), Jet.Order(term.Key) + outside, term.Value);

    /// <summary>Gives a value to the first field of each coupled group, and carries it from row to field along the links.</summary>
    static Dictionary<Expr, T> Spread<T>(IEnumerable<Expr> fields, List<Entry> links, T first, Func<T, Entry, T> carry)
    {
        Dictionary<Expr, T> values = [];
        foreach (var field in fields.Where(field => !values.ContainsKey(field)))
        {
            values[field] = first;
            while (links.Find(link => values.ContainsKey(link.Row) && !values.ContainsKey(link.Field)) is { } next)
                values[next.Field] = carry(values[next.Row], next);
        }

        return values;
    }

    int? Order(Expr row, Expr field) => entries.Where(entry => entry.Row == row && entry.Field == field).Max(entry => (int?)entry.Order);

    /// <summary>The coefficient that an entry would have if it just cancelled the opposite one in the energy.</summary>
    Expr Adjoint(Entry entry) => -entry.Parity
        * (entries.Find(other => (other.Row, other.Field, other.Order) == (entry.Field, entry.Row, entry.Order))?.Coefficient ?? Expr.Zero);

    /// <summary>A field, and those on which it acts, directly or through others.</summary>
    HashSet<Expr> FedBy(Expr field)
    {
        HashSet<Expr> fed = [field];
        while (entries.Find(entry => fed.Contains(entry.Field) && !fed.Contains(entry.Row)) is { } next)
            fed.Add(next.Row);
        return fed;
    }

    /// <summary>A multiple of one derivative of a field, in a row's equation.</summary>
    sealed record Entry(Expr Row, Expr Field, int Order, Expr Coefficient)
    {
        public int Parity => Order % 2 == 0 ? 1 : -1;
    }
}
