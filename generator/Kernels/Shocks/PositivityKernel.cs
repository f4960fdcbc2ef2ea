using Undular.Generator.Schemes;
using Undular.Symbolic;
using static Undular.Generator.Kernels.Arithmetic;

namespace Undular.Generator.Kernels;

/// <summary>
/// Scales each cell towards its mean until the positive quantities are so (Zhang and Shu, 2010), and writes the traces.
/// They are tested on the Bernstein coefficients, whose hull holds the polynomial, so they are positive at every point.
/// </summary>
internal sealed class PositivityKernel
{
    /// <summary>
    /// The share of its mean that a quantity keeps everywhere in a cell: if the speeds grow without bound as it vanishes, and
    /// otherwise, where it need only outweigh round-off.
    /// </summary>
    const double KeptUnderPole = 0.1, Kept = 1e-12;

    /// <summary>A quantity is dry below this many times the least that it divides as.</summary>
    const double DryInLeast = 100;

    readonly ShockLaw law;
    readonly CellKernels cells;
    readonly Arithmetic math;
    readonly Dictionary<Expr, Value[]> modes;
    readonly int degree;

    PositivityKernel(ShockLaw law, int degree)
    {
        (this.law, this.degree) = (law, degree);
        cells = new(law.Scheme, degree);
        math = cells.Math;
        modes = law.Unknowns.ToDictionary(unknown => unknown, unknown => cells.Modes(unknown.Name));
    }

    Value One => math.Constant(1);

    public static Kernel Of(ShockLaw law, int degree) => new PositivityKernel(law, degree).Build();

    Kernel Build()
    {
        for (var index = 0; index < law.Positives.Count; index++)
            Keep(law.Positives[index], index);

        var storages = new ShockStorages(law, degree + 1);
        List<Store> stores = [.. law.Unknowns.SelectMany(unknown => cells.StoreTraces(unknown.Name, modes[unknown]))];
        for (var field = 0; field < law.Unknowns.Count; field++)
        {
            var (given, kept) = (cells.Modes(law.Unknowns[field].Name), modes[law.Unknowns[field]]);
            foreach (var m in cells.AllModes.Where(m => kept[m] != given[m]))
                stores.Add(new(new(storages.State(field), m), kept[m]));
        }

        var names = string.Join(", ", law.Positives.Select(positive => positive.Quantity));
        return new("Traces", law.Positives.Count == 0 ? "The state at the edges" : $"Keeps {names} positive", stores);
    }

    void Keep(Positive positive, int index)
    {
        var (quantity, least) = (positive.Quantity, math.Scalar(ShockSlots.Least(index)));
        var isKept = math.Call("<", math.Zero, least);
        if (quantity == law.Bed?.Depth)
            modes[quantity] = Lifted(modes[quantity], isKept);
        var mean = ValueAt(quantity, field => modes[field][0], fraction: 0.5);
        var lowest = Smallest(point => ValueAt(quantity, field => Hull(modes[field], point), point / Math.Max(degree, 1.0)));
        var spare = math.Multiply(math.Constant(1 - (positive.IsPole ? KeptUnderPole : Kept)), math.Call("max", mean, math.Zero));
        var needed = math.Divide(spare, math.Call("max", math.Subtract(mean, lowest), least));
        var theta = Named($"theta{index}", math.Call("if", isKept, math.Call("min", needed, One), One));
        foreach (var field in Jet.Fields(quantity))
            modes[field] = [.. modes[field].Select((mode, m) => m == 0 ? mode : math.Multiply(theta, mode))];
        if (quantity.Kind != ExprKind.Symbol)
            return;

        // Only round-off takes a mean a little below zero. More than that is the equation's doing, and is left to be seen.
        var dry = math.Multiply(math.Constant(DryInLeast), least);
        var isDry = math.Call("<", math.Call("abs", mean), dry);
        modes[quantity][0] = math.Call("if", isDry, math.Call("max", mean, math.Zero), mean);
        foreach (var momentum in positive.Momenta)
            modes[momentum] = WithBoundedVelocity(momentum, positive, index, dry);
    }

    /// <summary>
    /// Lifts each coefficient that is negative, by the least change in L2. That can only bring a shore nearer to still water.
    /// Scaling alone would tilt its level further than it had strayed, and stir it up from round-off.
    /// </summary>
    Value[] Lifted(Value[] depth, Value isKept)
    {
        var margin = math.Multiply(math.Constant(2 * Kept), depth[0]);
        foreach (var point in cells.AllModes.Where(_ => degree > 0))
        {
            double[] weights = [.. cells.AllModes.Select(m => m == 0 ? 0 : Bernstein.Weight(degree, point, m))];
            var norm = weights.Select((weight, m) => (2 * m + 1) * weight * weight).Sum();
            var lack = math.Call("if", isKept, math.Call("max", math.Subtract(margin, Hull(depth, point)), math.Zero), math.Zero);
            depth = [.. depth.Select((mode, m) => math.MultiplyAdd(math.Constant((2 * m + 1) * weights[m] / norm), lack, mode))];
        }

        return depth;
    }

    /// <summary>
    /// Where there is hardly any depth, a quotient of two polynomials would be wild. So a cell that is thin, or whose velocity strays
    /// from its mean by more than the flow's own velocities, is given that mean throughout.
    /// </summary>
    Value[] WithBoundedVelocity(Expr field, Positive positive, int index, Value dry)
    {
        var (momentum, depth) = (modes[field], modes[positive.Quantity]);
        var floored = math.Call("max", depth[0], dry);
        var velocity = Named("velocity", math.Divide(math.Multiply(momentum[0], depth[0]), math.Multiply(floored, floored)));
        Value[] even = [.. depth.Select(mode => math.Multiply(velocity, mode))];

        var margin = math.Subtract(depth[0], math.Scalar(ShockSlots.Thin(index)));
        if (!positive.IsPole)
        {
            var inverseRange = math.Scalar(ShockSlots.InverseRange(law.Unknowns.IndexOf(field)));
            var usual = math.Divide(math.Scalar(ShockSlots.InverseSize(index)), inverseRange);
            var allowed = math.Multiply(math.Add(math.Call("abs", velocity), usual), Smallest(point => Hull(depth, point)));
            Value[] strays = [.. cells.AllModes.Select(m => m == 0 ? math.Zero : math.Subtract(momentum[m], even[m]))];
            margin = math.Call("min", margin, Smallest(point => math.Subtract(allowed, math.Call("abs", Hull(strays, point)))));
        }

        var least = math.Scalar(ShockSlots.Least(index));
        var isEven = Named("isEven", math.Call("<", math.Call("if", math.Call("<", math.Zero, least), margin, One), math.Zero));
        var mean = math.Call("if", math.Call("<", dry, depth[0]), momentum[0], even[0]);
        return [mean, .. cells.AllModes.Skip(1).Select(m => math.Call("if", isEven, even[m], momentum[m]))];
    }

    Value Smallest(Func<int, Value> atPoint) => cells.AllModes.Select(atPoint).Aggregate((a, b) => math.Call("min", a, b));

    Value ValueAt(Expr quantity, Func<Expr, Value> valueOf, double fraction)
    {
        Value X() => math.MultiplyAdd(math.Constant(fraction), math.Load(new(Storages.Widths)), math.Load(new(Storages.Edges)));
        var lowering = new Lowering(math, law.Scheme.Fields.Varies, name => name == "x" ? X() : valueOf(Expr.Symbol(name)));
        return lowering.Lower(law.Guarded(quantity));
    }

    /// <summary>One of a Legendre series' coefficients in the Bernstein basis.</summary>
    Value Hull(Value[] legendre, int point) => math.Dot(cells.AllModes.Select(m => (Bernstein.Weight(degree, point, m), legendre[m])));
}
