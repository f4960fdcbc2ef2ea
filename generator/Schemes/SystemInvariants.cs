using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Proposes what a system may conserve. Each proposal is then put to the PDE, so a wrong one only goes unreported.</summary>
internal sealed class SystemInvariants(Equation equation)
{
    readonly bool hasCorner = Invariants.HasCorner(equation.Terms);

    /// <summary>The real and imaginary parts of each complex unknown that is of first order in t.</summary>
    readonly List<(string Name, Row Re, Row Im)> waves =
    [
        .. equation.ComplexUnknowns.Where(unknown => equation.RateOf(unknown.Parts[0]) is null)
            .Where(unknown => equation.RowOf(unknown.Parts[0]).Kind == RowKind.Explicit)
            .Select(unknown => (unknown.Name, equation.RowOf(unknown.Parts[0]), equation.RowOf(unknown.Parts[1]))),
    ];

    bool HasMass => equation.Rows.Any(row => row.MassOrder > 0);

    bool HasRates => equation.Rows.Any(row => Jet.IsRate(row.Field.Name));

    public static IEnumerable<Invariant> Of(Equation equation, Certificate certificate)
    {
        var finder = new SystemInvariants(equation);
        if (!equation.IsExplicit || equation.Nonlocal is not null)
            return finder.Masses();
        var others = new[] { Tried(finder.Momentum), Tried(() => finder.Energy(certificate)) }.OfType<Invariant>();
        return finder.Masses().Concat(others);
    }

    static Invariant? Tried(Func<Invariant?> find)
    {
        try
        {
            return find();
        }
        catch (TooLargeException)
        {
            return null;
        }
    }

    static Invariant? IfPossible(string name, Expr density, Expr leak) => leak == Expr.One ? null : new(name, density, leak);

    /// <summary>Moves derivatives from the highest factor onto the others, for as long as that lowers the order.</summary>
    static Expr Lowered(Expr density) => Expr.Sum(density.Expand().Terms.Select(term =>
    {
        var order = Jet.Order(term);
        var top = Array.Find(term.Factors, factor => factor.Kind == ExprKind.Symbol && Jet.Order(factor) == order);
        var isLowerable = top is not null && order > 1 && Jet.Order(term / top) < order - 1 && !term.Has(Jet.X);
        return isLowerable ? Lowered(-(term / top!).Dx() * Jet.Of(top!, -1)) : term;
    }));

    /// <summary>
    /// Under a mass operator this holds for a density that is the field or its square, taken in the operator's norm.
    /// </summary>
    Expr LeakOf(Expr density) => hasCorner
        ? Expr.One
        : Invariants.Leak(Expr.Sum(equation.Rows.Select(row => Invariants.Euler(density, row.Field) * row.Spatial)).Expand());

    /// <summary>Multipliers must be skew within the wave itself: between two, they keep only the sum.</summary>
    Expr WaveLeak(Row re, Row im)
    {
        var local = LeakOf(re.Field.Pow(2) + im.Field.Pow(2));
        bool IsOwn(Expr operand) => operand == re.Field || operand == im.Field;
        return Nonlocals.In(re.Multipliers).Concat(Nonlocals.In(im.Multipliers)).All(call => IsOwn(equation.Nonlocal![call].Operand))
            ? Invariants.SquaresLeak(equation, local)
            : Expr.One;
    }

    IEnumerable<Invariant> Masses()
    {
        string NameOf(string unknown) => equation.Declaration.Text!.Unknowns.Count == 1 ? "mass" : "mass_" + unknown;
        foreach (var row in equation.Rows.Where(row => !Jet.IsRate(row.Field.Name) && row.Kind is RowKind.Explicit or RowKind.Conserved))
        {
            var density = row.Kind == RowKind.Conserved ? Expr.Sum(row.Inertia.Select(term => term.Rest)) : row.Field;
            if (waves.Find(wave => wave.Re == row) is ({ } name, var re, var im))
                yield return new(NameOf(name), re.Square + im.Square, WaveLeak(re, im));
            else if (!equation.ComplexUnknowns.Any(unknown => unknown.Parts.Contains(row.Field)))
                yield return new(NameOf(row.Field.ToString()), density, Invariants.MassLeak(equation, row));
        }
    }

    Invariant? Momentum()
    {
        if (!HasRates && waves.Count == 0)
            return WeightedSquares();
        var ofWaves = waves.Select(wave => wave.Re.Field * Jet.Of(wave.Im.Field, 1) - wave.Im.Field * Jet.Of(wave.Re.Field, 1));
        var ofRates = equation.Rows.Where(row => Jet.IsRate(row.Field.Name)).Select(row => -row.Field * Jet.Of(row.Field, 1, -1));
        var density = Expr.Sum(ofWaves.Concat(ofRates));
        return HasMass ? null : IfPossible("momentum", density, LeakOf(density));
    }

    /// <summary>Each field after the first is weighted to cancel some of what those before it leave over.</summary>
    Invariant? WeightedSquares()
    {
        var (density, plain, rate) = (Expr.Zero, Expr.Zero, Expr.Zero);
        foreach (var row in equation.Rows)
        {
            var own = (row.Field * row.Spatial).Expand();
            var ratio = Factoring.MultipleWithin(Invariants.Euler(rate, row.Field), Invariants.Euler(own, row.Field), Jet.Varies);
            var weight = ratio is { IsNumber: true } ? -ratio : Expr.One;
            (density, plain, rate) = (density + weight * row.Square, plain + weight * row.Field.Pow(2), rate + weight * own);
        }

        return IfPossible("momentum", density.Expand(), LeakOf(plain));
    }

    Invariant? Energy(Certificate certificate)
    {
        if (HasRates)
        {
            var inertia = Expr.Sum(equation.Rows.Select(row => row.Square - row.Field.Pow(2)));
            return certificate.Density is { } certified
                ? new("energy", (certified / 2).Expand(), LeakOf((certified - inertia).Expand()))
                : null;
        }

        var gradients = Gradients().Select(gradient => (gradient.Field, Value: gradient.Value.Expand())).ToList();
        if (HasMass || gradients.Count == 0
            || gradients.Exists(gradient => gradient.Value.Has(Jet.T) || gradient.Value.Degree(Jet.Is) is null))
            return null;
        var density = Lowered(Expr.Sum(gradients.Select(gradient => Invariants.Homotopy(gradient.Value, gradient.Field))));
        return density.IsZero ? null : IfPossible("energy", density, LeakOf(density));
    }

    /// <summary>δH/δw for each field, if the system is iψ_t = δH/δψ̄, or a pair whose fluxes are each other's gradients.</summary>
    IEnumerable<(Expr Field, Expr Value)> Gradients()
    {
        static Expr FluxOf(Row row) => Expr.Sum(row.Terms.Select(term => term.Flux));
        if (2 * waves.Count == equation.Rows.Count)
            return waves.SelectMany(wave =>
                ((Expr, Expr)[])[(wave.Re.Field, 2 * wave.Im.Spatial), (wave.Im.Field, -2 * wave.Re.Spatial)]);
        return equation.Rows is [var first, var second] ? [(first.Field, FluxOf(second)), (second.Field, FluxOf(first))] : [];
    }
}
