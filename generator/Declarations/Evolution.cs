using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>
/// An equation, solved for one unknown's highest time derivative: w − μ w_xx + ν w_xxxx + spatial = 0, with w = u_t or u_tt.
/// </summary>
/// <param name="Unknown">The unknown.</param>
/// <param name="TimeOrder">1 or 2.</param>
/// <param name="Spatial">The other terms, which may be complex.</param>
internal sealed record Law(WrittenUnknown Unknown, int TimeOrder, Expr Spatial)
{
    public Expr Mu { get; init; } = Expr.Zero;

    public Expr Nu { get; init; } = Expr.Zero;

    /// <summary>What the equation as written was divided by.</summary>
    public Expr Divisor { get; init; } = Expr.One;

    public bool HasImaginaryPart => !Complexes.Parts(Spatial).Im.Expand().IsZero;
}

/// <summary>
/// An equation that can be read, but is of a kind that is not solved. Unlike a diagnostic, it loads nothing of Roslyn.
/// </summary>
internal sealed class UnsupportedException(string message) : Exception(message);

/// <summary>Solves equations for their highest time derivatives, by elimination.</summary>
internal sealed class Evolution
{
    readonly PdeText text;

    /// <summary>The highest time derivative of each unknown's parts, by their names.</summary>
    readonly Dictionary<string, int> timeOrders = [];

    Evolution(PdeText text)
    {
        this.text = text;
        var symbols = text.Residuals.SelectMany(residual => residual.Expand().Symbols).Where(Jet.Is).ToList();
        foreach (var unknown in text.Unknowns)
        {
            var own = symbols.Where(symbol => unknown.Parts.Any(part => part.Name == Jet.Stem(symbol)));
            var order = own.Select(symbol => Jet.Orders(symbol).InT).DefaultIfEmpty().Max();
            foreach (var part in unknown.Parts)
                timeOrders[part.Name] = order;
        }
    }

    /// <summary>In the order of the equations.</summary>
    public static List<Law> Solve(PdeText text) => new Evolution(text).Solve();

    static string Shown(WrittenUnknown unknown, int inX, int inT) => Jet.Of(Jet.Unknown(unknown.Name), inX, inT).ToString();

    static Expr Over(Expr e, Expr divisor) => divisor.Has(Complexes.Unit)
        ? Complexes.Normal(e / divisor)
        : Complexes.Normal(Expr.Sum(e.Terms.Select(term => term / divisor)));

    int OrderOf(WrittenUnknown unknown) => timeOrders[unknown.Parts[0].Name];

    bool IsHighest(string name) => Jet.Is(name) && Jet.Orders(name).InT is > 0 and var order && order == timeOrders[Jet.Stem(name)];

    List<Law> Solve()
    {
        var rows = text.Residuals.Select(Separate).ToList();
        RequireOneEach(rows);
        var owners = new WrittenUnknown[rows.Count];
        var divisors = new Expr[rows.Count];
        foreach (var index in Enumerable.Range(0, rows.Count).OrderBy(index => rows[index].InTime.Count).ToList())
        {
            var row = rows[index];
            var owner = text.Unknowns.FirstOrDefault(unknown => !owners.Contains(unknown) && row.InTime.ContainsKey((unknown, 0)))
                ?? throw WithoutOwnDerivative(row, index);
            (owners[index], divisors[index]) = (owner, row.InTime[(owner, 0)]);
            rows[index] = row = row.Over(divisors[index]);
            for (var other = 0; other < rows.Count; other++)
            {
                if (other != index && rows[other].InTime.TryGetValue((owner, 0), out var multiple))
                    rows[other] = rows[other].Less(multiple, row);
            }
        }

        return [.. rows.Select((row, index) => LawOf(owners[index], row) with { Divisor = divisors[index] })];
    }

    void RequireOneEach(List<Sides> rows)
    {
        var idle = text.Unknowns.FirstOrDefault(unknown => OrderOf(unknown) == 0);
        if (idle is not null && text.Unknowns.Count > 1 && rows.Exists(row => row.InTime.Count == 0))
        {
            throw new UnsupportedException(
                $"No equation holds {Shown(idle, 0, 1)}, and an equation with no time derivative, which is a constraint, "
                + "is not supported. "
                + $"Eliminate {idle.Name} if you can.");
        }

        if (idle is not null && text.Unknowns.Count > 1)
        {
            throw new UnsupportedException(
                $"The unknown {idle.Name} has no equation: none holds {Shown(idle, 0, 1)}. Add one, parted from the others by ';'. "
                + $"If {idle.Name} is a known function, write its formula out, and if it is a product, put '*' between the factors.");
        }

        if (idle is not null || rows.Count == text.Unknowns.Count)
            return;
        var names = string.Join(", ", text.Unknowns.Select(unknown => unknown.Name));
        throw new UnsupportedException(rows.Count < text.Unknowns.Count
            ? $"The unknowns are {names}, but the count of equations is {rows.Count}, so an unknown has no equation. "
                + "Give one for each, parted by ';'."
            : $"There are {rows.Count} equations, and only {names} with a time derivative. "
                + "Give one equation for each unknown: a constraint is not supported.");
    }

    UnsupportedException WithoutOwnDerivative(Sides row, int index)
    {
        if (row.InTime.Keys.FirstOrDefault(key => key.InX % 2 == 1) is ({ } mixed, var inX))
            return Unsupported(Shown(mixed, inX, OrderOf(mixed)), mixed);
        var name = text.Unknowns[0].Name;
        return new(text.Residuals.Count == 1
            ? $"The equation has no {name}_t, so it does not say how {name} changes in time. "
                + "If it evolves in another variable, call that t; steady problems are not supported."
            : $"Equation {index + 1} has no time derivative of its own, "
                + "so it does not say how an unknown changes in time. A constraint is not supported.");
    }

    UnsupportedException Unsupported(string term, WrittenUnknown unknown)
    {
        var order = OrderOf(unknown);
        var allowed = $"{Shown(unknown, 0, order)}, {Shown(unknown, 2, order)} and {Shown(unknown, 4, order)}";
        var advice = text.Unknowns.Count > 1 ? " To evolve a product such as h*u, name it m, and write u as m/h." : "";
        return new(
            $"The term {term} is not supported: time derivatives may appear only as {allowed}, "
            + $"not multiplied by an unknown.{advice}");
    }

    /// <summary>A complex unknown's derivative is known by that of its real part, whose coefficient is the same.</summary>
    Sides Separate(Expr residual)
    {
        var expanded = residual.Expand();
        var timed = expanded.Where(term => term.Has(IsHighest)).Collect(Jet.Is);
        var inTime = new Dictionary<(WrittenUnknown Unknown, int InX), Expr>();
        foreach (var monomial in timed.Keys)
        {
            var symbol = monomial.Symbols.First(IsHighest);
            var unknown = text.Unknowns.First(candidate => candidate.Parts.Any(part => part.Name == Jet.Stem(symbol)));
            if (monomial.Kind != ExprKind.Symbol)
                throw Unsupported(monomial.ToString(), unknown);
            var (inX, inT) = Jet.Orders(symbol);
            Expr CoefficientOf(Expr part) => timed.TryGetValue(Jet.Of(part, inX, inT), out var known) ? known : Expr.Zero;
            var coefficient = Complexes.Normal(CoefficientOf(unknown.Parts[0]));
            if (unknown.IsComplex && !Complexes.Normal(CoefficientOf(unknown.Parts[1]) - Complexes.Unit * coefficient).IsZero)
                throw Unsupported($"conj({Shown(unknown, inX, inT)})", unknown);
            if (!coefficient.IsZero)
                inTime[(unknown, inX)] = coefficient;
        }

        return new(inTime, expanded.Where(term => !term.Has(IsHighest)));
    }

    Law LawOf(WrittenUnknown owner, Sides row)
    {
        var order = OrderOf(owner);
        foreach (var (unknown, inX) in row.InTime.Keys)
        {
            var term = Shown(unknown, inX, OrderOf(unknown));
            if (inX is not (0 or 2 or 4))
                throw Unsupported(term, unknown);
            if (unknown != owner)
                throw new UnsupportedException($"The term {term} is supported only in the equation for {unknown.Name} itself.");
            var coefficient = row.InTime[(unknown, inX)];
            if (inX > 0 && (coefficient.Has(Jet.X) || coefficient.Has(Jet.T) || coefficient.Has(Complexes.Unit)))
                throw new UnsupportedException(
                    $"A coefficient of {term} that depends on x or t, or is complex, is not supported. "
                    + "Make it a real constant.");
        }

        if (owner.Parts.Any(part => row.Spatial.Has(Jet.Of(part, 1, 1))))
            throw new UnsupportedException(
                $"The term {Shown(owner, 1, 1)} is not supported. A frame that moves, in x - c*t, may remove it.");
        Expr CoefficientOf(int inX) => row.InTime.TryGetValue((owner, inX), out var known) ? known : Expr.Zero;
        return new(owner, order, row.Spatial) { Mu = (-CoefficientOf(2)).Expand(), Nu = CoefficientOf(4) };
    }

    /// <summary>The coefficient of each highest time derivative, and all the other terms.</summary>
    sealed record Sides(Dictionary<(WrittenUnknown Unknown, int InX), Expr> InTime, Expr Spatial)
    {
        public Sides Over(Expr divisor) => new(
            InTime.ToDictionary(
                entry => entry.Key, entry => entry.Value == divisor ? Expr.One : Complexes.Normal(entry.Value / divisor)),
            Evolution.Over(Spatial, divisor));

        public Sides Less(Expr multiple, Sides other)
        {
            var inTime = InTime.ToDictionary(entry => entry.Key, entry => entry.Value);
            foreach (var entry in other.InTime)
            {
                var before = inTime.TryGetValue(entry.Key, out var known) ? known : Expr.Zero;
                inTime[entry.Key] = Complexes.Normal(before - multiple * entry.Value);
                if (inTime[entry.Key].IsZero)
                    inTime.Remove(entry.Key);
            }

            return new(inTime, Complexes.Normal(Spatial - multiple * other.Spatial));
        }
    }
}
