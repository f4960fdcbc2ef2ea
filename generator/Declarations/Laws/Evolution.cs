using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Finds the unknown that each equation determines, and how. It refuses a system that determines none, or too few.</summary>
internal sealed class Evolution
{
    readonly PdeText text;
    readonly TimeOrders orders;
    readonly List<Expr> residuals;

    /// <summary>For each equation: its law if that is explicit, and its balance if it has one.</summary>
    readonly Law?[] solved;
    readonly Balance?[] balances;

    Evolution(PdeText text)
    {
        this.text = text;
        orders = new(text);
        residuals = [.. text.Residuals.Select(residual => residual.Expand())];
        solved = new Law?[residuals.Count];
        balances = new Balance?[residuals.Count];
    }

    IEnumerable<int> Equations => Enumerable.Range(0, residuals.Count);

    /// <summary>In the order of the equations.</summary>
    public static List<Law> Solve(PdeText text) => new Evolution(text).Solve();

    static string Shown(WrittenUnknown unknown, int inT) => Jet.Of(Jet.Unknown(unknown.Name), 0, inT).ToString();

    bool Evolves(int equation) => residuals[equation].Has(orders.IsHighest);

    List<Law> Solve()
    {
        RequireOneEach();
        List<int> evolving = [.. Equations.Where(Evolves)];
        evolving.ForEach(equation => balances[equation] = Balance.Of(residuals[equation], text, orders));

        // Nonlinear groups are what the writer means to be conserved, so they are never multiplied out and divided by.
        var plain = evolving.FindAll(equation => balances[equation] is not { Written.Count: > 0 });
        if (plain.Count < evolving.Count || !TrySolve(plain))
            plain.ForEach(equation => TrySolve([equation]));

        var owners = Owners();
        var kinds = KindsOf(owners);
        RequireJumpsConserved(kinds);
        return [.. Equations.Select(equation => LawOf(equation, owners[equation], kinds[equation]))];
    }

    bool TrySolve(List<int> equations)
    {
        var laws = new ExplicitLaws(text, orders).Solve(equations);
        for (var index = 0; index < laws?.Count; index++)
            solved[equations[index]] = laws[index];
        return laws is not null;
    }

    void RequireOneEach()
    {
        var (unknowns, names) = (text.Unknowns, string.Join(", ", text.Unknowns.Select(unknown => unknown.Name)));
        if (!Equations.Any(Evolves))
        {
            throw new UnsupportedException(
                $"{(residuals.Count == 1 ? "The equation has no" : "No equation has")} {unknowns[0].Name}_t, so it does not say how "
                + $"{unknowns[0].Name} changes in time. If it evolves in another variable, call that t. "
                + "For a steady state, give it a time derivative and find a wave.");
        }

        if (residuals.Count > unknowns.Count)
            throw new UnsupportedException($"There are {residuals.Count} equations for {names}. Give one equation for each unknown.");
        if (residuals.Count == unknowns.Count)
            return;
        throw new UnsupportedException(unknowns.FirstOrDefault(unknown => orders.Of(unknown) == 0) is { } idle
            ? $"The unknown {idle.Name} has no equation: none holds {Shown(idle, 1)}. Add one, parted from the others by ';'. "
                + $"If {idle.Name} is a known function, write its formula out, and if it is a product, put '*' between the factors."
            : $"The unknowns are {names}, but the count of equations is {residuals.Count}, so an unknown has no equation. "
                + "Give one for each, parted by ';'.");
    }

    WrittenUnknown[] Owners()
    {
        var owners = Matching.Of([.. Equations.Select(Candidates)]);
        var spare = Array.IndexOf(owners, null);
        if (spare < 0)
            return owners!;
        var idle = text.Unknowns.First(unknown => !owners.Contains(unknown)).Name;
        if (!Evolves(spare) && Nonlocals.In(residuals[spare]).Count > 0)
        {
            throw new UnsupportedException(
                $"Equation {spare + 1} holds {idle} only under a nonlocal operator. Solve it for {idle} with the inverse symbol, "
                + $"as in {idle} = multiplier(1/abs(k), …).");
        }

        throw new UnsupportedException(Evolves(spare)
            ? $"Equation {spare + 1} has no time derivative that the others do not already determine, and no equation determines {idle}. "
                + "Subtract one equation from another to leave a constraint on it."
            : $"Equation {spare + 1} is a constraint of higher index: it does not hold {idle}, which nothing else determines. "
                + $"Differentiate it in t and substitute the other equations until it does, as for a pressure.");
    }

    /// <summary>
    /// An equation is likeliest to be for an unknown whose u_t it holds, and a constraint for one that it differentiates.
    /// </summary>
    List<WrittenUnknown> Candidates(int equation)
    {
        if (solved[equation] is { } law)
            return [law.Unknown];
        var local = Jumps.Between(residuals[equation])
            .Replace(node => Nonlocals.IsField(node) ? Expr.Symbol(Nonlocals.VariableOf(node)) : null);
        var jets = local.Symbols.Where(Jet.Is).OrderBy(name => name);
        var ranked = Evolves(equation)
            ? jets.Where(orders.IsHighest).OrderBy(name => Jet.Orders(name).InX)
            : jets.Where(name => Jet.Orders(name).InT == 0 && orders.Of(orders.UnknownOf(name)) < 2)
                .OrderBy(name => orders.Of(orders.UnknownOf(name))).ThenByDescending(name => Jet.Orders(name).InX);
        return [.. ranked.Select(orders.UnknownOf).Distinct()];
    }

    /// <summary>An implicit equation needs each of its time derivatives as a field, which makes their own equations implicit too.</summary>
    RowKind[] KindsOf(WrittenUnknown[] owners)
    {
        // With no u under the time derivative, as in u_xt = f, the quantity does not determine it.
        bool IsConserved(int equation) => balances[equation] is { } balance && owners[equation].Parts.Any(part =>
            Jumps.Between(balance.Quantity).Has(Jet.Of(part, 0, orders.Of(owners[equation]) - 1)));
        RowKind KindOf(int equation)
        {
            if (solved[equation] is not null)
                return RowKind.Explicit;
            if (!Evolves(equation))
                return RowKind.Constraint;
            return IsConserved(equation) ? RowKind.Conserved : RowKind.Implicit;
        }

        RowKind[] kinds = [.. Equations.Select(KindOf)];
        Queue<int> pending = new(Equations.Where(equation => kinds[equation] == RowKind.Implicit));
        while (pending.Count > 0)
        {
            var equation = pending.Dequeue();
            foreach (var other in orders.Timed(residuals[equation]).Select(unknown => Array.IndexOf(owners, unknown)))
            {
                if (kinds[other] == RowKind.Constraint)
                    throw DifferentiatesConstraint(equation, other, owners[other]);
                if (kinds[other] != RowKind.Implicit)
                    pending.Enqueue(other);
                kinds[other] = RowKind.Implicit;
            }
        }

        return kinds;
    }

    static UnsupportedException DifferentiatesConstraint(int equation, int constraint, WrittenUnknown unknown) => new(
        $"Equation {equation + 1} holds {Shown(unknown, 1)}, but it is equation {constraint + 1}, a constraint, that determines "
        + $"{unknown.Name}. That is of higher index. Put all the time derivatives of equation {equation + 1} under one, "
        + "as in (a*b)_t, or differentiate the constraint in t.");

    /// <summary>Differentiation has passed over the jump of a coefficient in t, which only a conserved quantity makes good.</summary>
    void RequireJumpsConserved(RowKind[] kinds)
    {
        var conserved = Equations.Where(equation => kinds[equation] == RowKind.Conserved).SelectMany(each => balances[each]!.Written);
        if (Balance.Monomials(text).Except(conserved).FirstOrDefault(Jumps.ArePossibleInTime) is { } jumping)
        {
            throw new UnsupportedException(
                $"{jumping} may jump in t, and its time derivative is then a delta function. That is supported only where all of an "
                + "equation's time derivatives stand under one, as in (c*u + v)_t. Write it so, or smooth the jump.");
        }
    }

    Law LawOf(int equation, WrittenUnknown owner, RowKind kind)
    {
        if (kind == RowKind.Explicit)
            return solved[equation]!;
        var residual = residuals[equation];
        var timed = residual.Where(term => term.Has(orders.IsHighest));
        var divisor = Phase(kind == RowKind.Constraint ? residual : timed, owner);
        var (inertia, spatial) = kind == RowKind.Conserved
            ? (balances[equation]!.Quantity, balances[equation]!.Rest)
            : (timed, residual - timed);
        return new(owner, kind == RowKind.Constraint ? 0 : orders.Of(owner), Complexes.Normal(spatial / divisor))
        {
            Kind = kind,
            Inertia = Complexes.Normal(inertia / divisor),
            Divisor = divisor,
        };
    }

    /// <summary>i, if only the imaginary part of some terms holds the unknown's real part, as in i ψ_t; and otherwise 1.</summary>
    static Expr Phase(Expr terms, WrittenUnknown owner) =>
        Complexes.Parts(terms).Re.Expand().Has(name => Jet.Is(name) && Jet.Stem(name) == owner.Parts[0].Name) ? Expr.One : Complexes.Unit;
}
