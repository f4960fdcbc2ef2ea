using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Turns the laws of PDE text into real rows of first order in t, and their terms into known shapes.</summary>
internal static class RowReader
{
    public static List<Row> Read(PdeText text)
    {
        var rows = Evolution.Solve(text).SelectMany(law => RowsOf(law, text)).ToList();
        if (rows.Count > Equation.MaxFields)
        {
            throw new UnsupportedException(
                $"The system has {rows.Count} real fields, and the limit is {Equation.MaxFields}. "
                + "A complex unknown counts twice, and so does one with u_tt.");
        }

        if (rows.GroupBy(row => row.Field).FirstOrDefault(alike => alike.Count() > 1) is { } twice)
            throw new UnsupportedException($"{twice.Key} names both an unknown and a part of a complex one. Rename it.");
        return JoinTransport(rows);
    }

    /// <summary>An explicit row for a field, with another's terms in other variables. Its fluxes stay fluxes.</summary>
    public static Row Substituted(Row row, Expr field, Func<Expr, Expr> change, IReadOnlyList<Expr> groups)
    {
        var flux = change(Expr.Sum(row.Terms.Select(term => term.Flux))).Expand();
        var rest = change(Expr.Sum(row.Terms.Select(term => term.Rest))).Expand();
        return new(field, new(TermsOf(field, flux, rest, groups)))
        {
            Divisor = row.Divisor,
            SteppedForce = change(row.SteppedForce).Expand(),
        };
    }

    public static UnsupportedException AtAJump() => new(
        "The derivative of a function that jumps is multiplied by one that varies, which has no meaning at the jump. "
        + "Smooth the jump, with tanh for example.");

    /// <summary>Whether it is the derivative of a function of x that jumps, as a bed may.</summary>
    static bool IsStep(Expr node) => node.IsCall(Jumps.StandingDerivative) && !node.Has(Jet.Is);

    /// <summary>A nonlocal field is a coefficient in a row, and couples it to no other.</summary>
    static Expr MarkedAs(Expr unknown, Expr e) =>
        e.Replace(node => Nonlocals.IsField(node) ? node.With([node.Args[0], node.Args[1], unknown, .. node.Args.Skip(3)]) : null);

    static IEnumerable<Row> RowsOf(Law law, PdeText text)
    {
        var parts = law.Unknown.Parts;
        foreach (var field in parts.Where(_ => law.TimeOrder == 2))
            yield return new(field, new([new Reaction(-Jet.Of(field, 0, 1)) { Row = field, U = field }]));

        var (re, im) = Complexes.Parts(law.Spatial);
        for (var index = 0; index < parts.Count; index++)
        {
            var field = Jet.Of(parts[index], 0, Math.Max(0, law.TimeOrder - 1));
            var groups = text.Groups.Select(group => MarkedAs(parts[index], group)).ToList();
            var spatial = MarkedAs(parts[index], index == 0 ? re : im).Expand();
            var multipliers = spatial.Where(term => law.Kind == RowKind.Explicit && text.Nonlocal?.IsLinear(term) == true);
            spatial -= multipliers;
            var stepped = spatial.Where(term => term.Factors.Any(IsStep) && term.Has(Jet.Is));
            var between = stepped.Replace(node => IsStep(node) ? node.Args[0].Dx() : null);
            var terms = TermsOf(field, (spatial - stepped + between).Expand(), groups);
            yield return new(field, new(terms))
            {
                Kind = law.Kind,
                Inertia = new(InertiaOf(law, field, isImaginary: index == 1, text)),
                Multipliers = multipliers,
                Mu = law.Mu,
                Nu = law.Nu,
                Divisor = law.Divisor,
                SteppedForce = stepped,
            };
        }
    }

    /// <summary>The shapes of a conserved quantity are in the field, and those of an implicit equation in its rate.</summary>
    static IEnumerable<Term> InertiaOf(Law law, Expr field, bool isImaginary, PdeText text)
    {
        var (re, im) = Complexes.Parts(law.Inertia);
        var inertia = (isImaginary ? im : re).Expand();
        if (inertia.IsZero)
            return [];
        if (law.Kind == RowKind.Implicit)
            return TermsOf(Jet.Of(field, 0, 1), inertia, text.Groups);
        var orders = new TimeOrders(text);
        return TermsOf(field, inertia, [.. text.Groups.Select(group => Balance.Integrated(group, orders))]);
    }

    static IEnumerable<Term> TermsOf(Expr field, Expr spatial, IReadOnlyList<Expr> groups)
    {
        if (spatial.Nodes().Find(node => (node.IsCall("floor") || node.IsCall("mod")) && node.Has(Jet.Is)) is { } jumping)
            throw new UnsupportedException(
                $"'{jumping.Name}' of u has no derivative, so it is not supported. Use a continuous function of u.");
        var standing = spatial.Where(term => term.Nodes().Exists(node => node.IsCall(Jumps.StandingDerivative)));
        var fluxes = Expr.Sum(standing.Collect(Jet.Varies).Select(term => FluxOf(term.Key, term.Value))).Expand();
        return TermsOf(field, fluxes, spatial - standing, groups);
    }

    static IEnumerable<Term> TermsOf(Expr field, Expr fluxes, Expr smooth, IReadOnlyList<Expr> groups)
    {
        // The shapes of one field are recognised in u.
        bool IsOwn(Expr term) => Jet.Fields(term).TrueForAll(other => other == field);
        Expr InU(Expr e) => Jet.Rename(IsOwn(e) ? e : e.Expand().Where(IsOwn), field, Jet.U);
        var ownGroups = groups.Select(InU).ToList();
        var own = ConservationForm.Of(InU(smooth), ownGroups);
        var shapes = Recogniser.Read(own with { Flux = (own.Flux + InU(fluxes)).Expand() }, ownGroups);

        var coupled = Couplings.FormOf(smooth.Where(term => !IsOwn(term)), groups);
        var couplings = Couplings.Read(field, coupled with { Flux = coupled.Flux + fluxes.Where(term => !IsOwn(term)) });
        return shapes.Select(term => term.On(field)).Concat(couplings).Where(term => !term.Value.Expand().IsZero);
    }

    static Expr FluxOf(Expr monomial, Expr coefficient)
    {
        if (!monomial.IsCall(Jumps.StandingDerivative))
            throw AtAJump();
        return monomial.Args[0].Terms.Any(term => WrittenDerivative.IsLost(term, 'x'))
            ? throw new UnsupportedException(WrittenDerivative.DeltaRefusal)
            : coefficient * monomial.Args[0];
    }

    /// <summary>Waves that couple fields travel at speeds of the whole system, so their own first derivatives join them.</summary>
    public static List<Row> JoinTransport(List<Row> rows)
    {
        var coupled = rows.SelectMany(row => row.Terms).OfType<Transport>().SelectMany(term => term.Fields.Append(term.Row)).ToList();
        return rows.ConvertAll(row =>
        {
            var carried = row.Terms.Where(term => term is Transport or Convection or Advection).ToList();
            if (!coupled.Contains(row.Field) || carried.Count == 0)
                return row;
            var joined = new Transport(
                Expr.Sum(carried.Select(term => term.Flux)), Expr.Sum(carried.Select(term => term.Rest)).Expand());
            return row with { Terms = new([.. row.Terms.Except(carried), joined with { Row = row.Field, U = row.Field }]) };
        });
    }
}
