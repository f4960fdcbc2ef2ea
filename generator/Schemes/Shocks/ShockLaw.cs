using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>The scheme of a first-order law as the shock kernels take it: safe at zero depth, and still over a bed.</summary>
internal sealed class ShockLaw
{
    /// <summary>One over its argument. Every term then shares one division.</summary>
    public const string Inverse = "inverse";

    /// <summary>A power that is taken through a logarithm.</summary>
    public const string Raised = "raised";

    ShockLaw(Scheme scheme)
    {
        var equation = scheme.Equation;
        Unknowns = [.. equation.Rows.Select(row => row.Field)];
        Positives = Schemes.Positives.Of(equation);
        Bed = Bed.Of(equation, Positives.Where(positive => positive is { IsPole: false, Momenta.Count: > 0 }));
        BedField = Jet.Unknown(Jet.Plain((Bed?.Depth ?? Unknowns[0]).Name) + "Bed");
        Scheme = scheme with { Fields = new([.. scheme.Fields.Names, BedField.Name]) };
        Speed = Guarded(FastestSpeed());
        Forms = Unknowns.ConvertAll(FormOf);
        ReactionRate = FastestReaction();
    }

    /// <summary>The scheme, with one more field for a bed.</summary>
    public Scheme Scheme { get; }

    public List<Expr> Unknowns { get; }

    public List<Positive> Positives { get; }

    public Bed? Bed { get; }

    public Expr BedField { get; }

    /// <summary>A bound on the speed of every wave at an interface.</summary>
    public Expr Speed { get; }

    /// <summary>Each field's rate, with its fluxes written out.</summary>
    public List<Form> Forms { get; }

    /// <summary>A bound on the rates of the reactions, which does not depend on the unknowns' units.</summary>
    public Expr ReactionRate { get; }

    public string[] Scalars => ShockSlots.Scalars(Unknowns.Count, Positives.Count);

    /// <summary>Whether the equations say how fast a shock moves. A lone c(u) u_x is the derivative of something.</summary>
    public bool IsConservative => !Scheme.Equation.Terms.OfType<Transport>()
        .Any(term => term.Other.Expand().Terms.Any(part => part.Has(name => Jet.Is(name) && Jet.Orders(name).InX == 0)));

    FieldSet Fields => Scheme.Fields;

    /// <summary>Null unless the equations are of first order in x and t, and linear in the first derivatives.</summary>
    public static ShockLaw? Of(Scheme scheme)
    {
        scheme = Inviscid(Upwinded(scheme));
        var equation = scheme.Equation;
        var isLaw = equation is { IsExplicit: true, Nonlocal: null } && equation.Terms.Any(term => term.Order == 1)
            && equation.Terms.All(term => term is Reaction or Convection or Advection or Transport)
            && equation.Rows.All(row => row.MassOrder == 0 && !Jet.IsRate(row.Field.Name));
        var law = isLaw ? new ShockLaw(scheme) : null;
        if (law is null && equation.Declaration.Positive.Count > 0)
        {
            throw new RefusalException(
                Diagnostics.Refused,
                "Only a law of first order in x and t can keep an unknown positive. Leave out the list of positive unknowns.");
        }

        return equation.Rows.Any(row => !row.SteppedForce.IsZero && row.Field != law?.Bed?.Row) ? throw RowReader.AtAJump() : law;
    }

    /// <summary>With each positive divisor held above a floor.</summary>
    public Expr Guarded(Expr e, Func<int, string>? floorOf = null) => WithVectorPowers(e.Replace(node =>
    {
        if (node.Kind != ExprKind.Power || Signs.Of(node.Exponent) >= 0)
            return null;
        var written = node.Base.Substitute(name => Fields.Contains(name) ? Expr.Symbol(SchemeSymbols.FieldOf(name)) : null);
        var index = Positives.FindIndex(positive => positive.Quantity == written);
        return index < 0 ? null : Reciprocal(node.Base, (floorOf ?? ShockSlots.Least)(index)).Pow(-node.Exponent);
    }));

    /// <summary>A shock needs damping, whatever fluxes the smooth solution takes.</summary>
    static Scheme Upwinded(Scheme scheme) => scheme.Equation.Declaration is { HasConservativeFlux: true } declaration
        ? SchemeDeriver.Derive(scheme.Equation with { Declaration = declaration with { HasConservativeFlux = false } })
        : scheme;

    /// <summary>A viscosity that is a parameter may be set to zero, and a nonlinear flux then forms shocks.</summary>
    static Scheme Inviscid(Scheme scheme)
    {
        var equation = scheme.Equation;
        bool IsViscosity(Term term) => term is Chain { Order: 2, IsCoupling: false } && term.Leading.Has(name => !Jet.Varies(name));
        if (!equation.Terms.Any(IsViscosity) || !equation.Terms.Any(term => term.Order == 1 && term.Value.Expand().Degree(Jet.Is) != 1)
            || equation.Terms.Any(term => term.Order > 1 && !IsViscosity(term)) || scheme.Settings.Count > 0
            || equation.Nonlocal is not null || equation.Declaration.Positive.Count > 0
            || equation.Rows.Any(row => !row.SteppedForce.IsZero))
            return scheme;
        var rows = equation.Rows.Select(row => row with { Terms = new(row.Terms.Where(term => !IsViscosity(term))) });
        var inviscid = SchemeDeriver.Derive(equation with { Rows = new(rows) }, sides: null);
        return inviscid.Settings.Count == 0 ? inviscid : scheme;
    }

    /// <summary>A vector has no power of its own, and one for each lane is ten times as slow.</summary>
    static Expr WithVectorPowers(Expr e) => e.Replace(node =>
        node.Kind == ExprKind.Power && node.Base.Symbols.Count > 0 && node.Exponent.IsNumber && (2 * node.Exponent).Integer is null
            ? Expr.Call(Raised, WithVectorPowers(node.Base), node.Exponent)
            : null);

    static Expr Reciprocal(Expr divisor, string floor) => Expr.Call(Inverse, Expr.Max(divisor, Expr.Symbol(floor)));

    static bool IsSlope(string name) => name[name.Length - 1] == SchemeSymbols.Slope;

    Expr FastestSpeed()
    {
        var ofSystem = CouplingRules.SpectralBound(Scheme.Equation.Terms.OfType<Transport>());
        var bounds = Scheme.Speeds.Select(speed => speed.Bound).Concat(ofSystem.IsZero || ofSystem.Has(Jet.Is) ? [] : [ofSystem]);
        var fastest = bounds.Distinct().DefaultIfEmpty(Expr.Zero).Aggregate(Expr.Max);
        return Jumps.InX(fastest).Count == 0 ? fastest : Scheme.Resolve(Expr.Max(fastest, Scheme.OnLeft(fastest)));
    }

    Expr FastestReaction()
    {
        Expr Slope(Expr row, Expr field) =>
            (StageOf(row).Source.Where(term => !term.Has(IsSlope)) + ForceIn(row)).Expand().Derivative(field);
        var pairs = Unknowns.SelectMany((row, index) => Unknowns.Take(index).Select(other => Slope(row, other) * Slope(other, row)));
        var rate = Expr.Sum(Unknowns.Select(row => Slope(row, row).Abs())) + Expr.Sum(pairs.Select(pair => pair.Abs())).Pow(Expr.Half);
        return Guarded(rate, ShockSlots.Thin);
    }

    /// <summary>Over a bed the pressure takes its strong form, in the slope of the level, which is zero for still water.</summary>
    Form FormOf(Expr row)
    {
        var (source, volume, flux) = StageOf(row);
        if (row == Bed?.Row)
        {
            var slopeOfLevel = Fields.Slope(Bed.Depth) + Fields.Slope(BedField);
            source = (source + Bed.Force).Expand() - Bed.Pressure.Derivative(Bed.Depth) * slopeOfLevel;
            volume = (volume + Bed.Pressure).Expand();
            flux = flux with { Minus = flux.Minus + Fields.Minus(Bed.Pressure), Plus = flux.Plus + Fields.Plus(Bed.Pressure) };
        }

        Expr WrittenOut(Expr side) => Guarded(Scheme.Resolve(OverTheHigherBed(side).Substitute(LocalSpeed)));
        var (pointwise, slopes) = (source.Where(term => !term.Has(IsSlope)), source.Where(term => term.Has(IsSlope)));
        return new(Guarded(pointwise, ShockSlots.Thin) + Guarded(slopes), Guarded(volume), flux.Map(WrittenOut));
    }

    Form StageOf(Expr row) => Scheme.Stages.FirstOrDefault(stage => stage.Row == row)?.Form ?? Form.Projection(0);

    Expr ForceIn(Expr row) => row == Bed?.Row ? Bed.Force : 0;

    Expr? LocalSpeed(string name) => name == SchemeSymbols.Speed ? Scheme.Speeds.First(speed => speed.IsGlobal).Bound : null;

    /// <summary>
    /// Hydrostatic reconstruction (Audusse and others, 2004): each side keeps its level, and only the water that stands above the
    /// higher of the two beds meets the other side. It keeps its discharge too, as far as the speeds allow. Keeping its velocity
    /// instead would reflect the wrong share of a wave from a step.
    /// </summary>
    Expr OverTheHigherBed(Expr flux)
    {
        if (Bed is null)
            return flux;
        var index = Positives.FindIndex(positive => positive.Quantity == Bed.Depth);
        Dictionary<Expr, Expr> seen = [];
        foreach (var (side, sign) in ((Func<Expr, Expr>, int)[])[(Fields.Minus, 1), (Fields.Plus, -1)])
        {
            var above = Expr.Max(side(Bed.Depth) - Expr.Max(sign * Fields.Jump(BedField), 0), 0);
            seen[side(Bed.Depth)] = above;
            foreach (var momentum in Positives[index].Momenta)
                seen[side(momentum)] = Expr.Max(Expr.Min(side(momentum), Speed * above), -Speed * above);
            foreach (var carried in Positives[index].Carried)
                seen[side(carried)] = side(carried) * above * Reciprocal(side(Bed.Depth), ShockSlots.Least(index));
        }

        return flux.Replace(node =>
            node.Kind == ExprKind.Power && Signs.Of(node.Exponent) < 0 && seen.TryGetValue(node.Base, out var divisor)
                ? Reciprocal(divisor, ShockSlots.Least(index)).Pow(-node.Exponent)
                : seen.TryGetValue(node, out var value) ? value : null);
    }
}
