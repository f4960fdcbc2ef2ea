using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Solves equations for their highest time derivatives, by elimination, where that leaves u_t − μ u_xxt + ν u_xxxxt.</summary>
/// <param name="text">The text.</param>
/// <param name="orders">Its time derivatives.</param>
internal sealed class ExplicitLaws(PdeText text, TimeOrders orders)
{
    /// <summary>Dividing a second derivative by an unknown would take it out of conservation form, and lose its stability.</summary>
    readonly bool mayDivideByUnknown = text.Residuals.All(residual => Jet.Order(Jumps.Between(residual)) < 2);

    /// <summary>A law for each of the equations at some places in the text, or null if they have no such form.</summary>
    public List<Law>? Solve(List<int> equations)
    {
        List<Sides> rows = [.. equations.Select(index => Separate(text.Residuals[index])).OfType<Sides>()];
        var timed = rows.SelectMany(row => row.InTime.Keys).Select(key => key.Unknown).Distinct().Count();
        if (rows.Count < equations.Count || timed != rows.Count)
            return null;

        var owners = new WrittenUnknown[rows.Count];
        var divisors = new Expr[rows.Count];
        foreach (var index in Enumerable.Range(0, rows.Count).OrderBy(index => rows[index].InTime.Count).ToList())
        {
            var row = rows[index].InTime.Count > 0 ? rows[index] : throw Repeats(equations[index]);
            if (text.Unknowns.FirstOrDefault(unknown => !owners.Contains(unknown) && row.InTime.ContainsKey((unknown, 0))) is not { } owner)
                return null;
            (owners[index], divisors[index]) = (owner, row.InTime[(owner, 0)]);
            rows[index] = row = row.Over(divisors[index]);
            for (var other = 0; other < rows.Count; other++)
            {
                if (other != index && rows[other].InTime.TryGetValue((owner, 0), out var multiple))
                    rows[other] = rows[other].Less(multiple, row);
            }
        }

        List<Law> laws = [.. rows.Select((row, index) => LawOf(owners[index], row, divisors[index])).OfType<Law>()];
        return laws.Count == rows.Count ? laws : null;
    }

    static UnsupportedException Repeats(int index) => new(
        $"The time derivatives in equation {index + 1} are a combination of those in the others, so together they do not determine "
        + "each one. Subtract the others from it, and give what is left as a constraint.");

    static Expr OrZero<TKey>(IReadOnlyDictionary<TKey, Expr> coefficients, TKey key) =>
        coefficients.TryGetValue(key, out var known) ? known : Expr.Zero;

    static Expr Over(Expr e, Expr divisor) => divisor.Has(Complexes.Unit)
        ? Complexes.Normal(e / divisor)
        : Complexes.Normal(Expr.Sum(e.Terms.Select(term => term / divisor)));

    /// <summary>Whether a flux that jumps has a factor that varies, which has no meaning at the jump.</summary>
    static bool WeighsAJump(Expr term) =>
        Array.Find(term.Factors, factor => factor.IsCall(Jumps.StandingDerivative) && factor.Has(Jet.Is)) is { } standing
        && (term / standing).Has(Jet.Varies);

    /// <summary>A complex unknown's derivative is known by that of its real part, whose coefficient is the same.</summary>
    Sides? Separate(Expr residual)
    {
        var expanded = residual.Expand();
        var timed = expanded.Where(term => term.Has(orders.IsHighest)).Collect(orders.IsHighest);
        var inTime = new Dictionary<(WrittenUnknown Unknown, int InX), Expr>();
        foreach (var monomial in timed.Keys)
        {
            if (monomial.Kind != ExprKind.Symbol
                || (timed[monomial].Has(Jet.Is) && !(mayDivideByUnknown && Jet.Order(timed[monomial]) == 0)))
                return null;
            var (unknown, (inX, inT)) = (orders.UnknownOf(monomial.Name), Jet.Orders(monomial.Name));
            Expr CoefficientOf(Expr part) => OrZero(timed, Jet.Of(part, inX, inT));
            var coefficient = Complexes.Normal(CoefficientOf(unknown.Parts[0]));
            if (unknown.IsComplex && !Complexes.Normal(CoefficientOf(unknown.Parts[1]) - Complexes.Unit * coefficient).IsZero)
                return null;
            if (!coefficient.IsZero)
                inTime[(unknown, inX)] = coefficient;
        }

        return new(inTime, expanded.Where(term => !term.Has(orders.IsHighest)));
    }

    Law? LawOf(WrittenUnknown owner, Sides row, Expr divisor)
    {
        static bool IsRealConstant(Expr e) => !e.Has(Jet.Varies) && !e.Has(Jet.T) && !e.Has(Complexes.Unit);
        var isPlain = row.InTime.All(entry => entry.Key.Unknown == owner && entry.Key.InX is 0 or 2 or 4 && IsRealConstant(entry.Value));
        if (!isPlain || row.Spatial.Expand().Terms.Any(WeighsAJump))
            return null;
        Expr CoefficientOf(int inX) => OrZero(row.InTime, (owner, inX));
        return new(owner, orders.Of(owner), row.Spatial) { Mu = (-CoefficientOf(2)).Expand(), Nu = CoefficientOf(4), Divisor = divisor };
    }

    /// <summary>The coefficient of each highest time derivative, and all the other terms.</summary>
    sealed record Sides(Dictionary<(WrittenUnknown Unknown, int InX), Expr> InTime, Expr Spatial)
    {
        public Sides Over(Expr divisor) => new(
            InTime.ToDictionary(
                entry => entry.Key, entry => entry.Value == divisor ? Expr.One : Complexes.Normal(entry.Value / divisor)),
            ExplicitLaws.Over(Spatial, divisor));

        public Sides Less(Expr multiple, Sides other)
        {
            var inTime = InTime.ToDictionary(entry => entry.Key, entry => entry.Value);
            foreach (var entry in other.InTime)
            {
                inTime[entry.Key] = Complexes.Normal(OrZero(inTime, entry.Key) - multiple * entry.Value);
                if (inTime[entry.Key].IsZero)
                    inTime.Remove(entry.Key);
            }

            return new(inTime, Complexes.Normal(Spatial - multiple * other.Spatial));
        }
    }
}
