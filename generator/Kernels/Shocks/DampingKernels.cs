using Undular.Generator.Schemes;
using Undular.Symbolic;
using static Undular.Generator.Kernels.Arithmetic;

namespace Undular.Generator.Kernels;

/// <summary>
/// Damps each cell's modes by the jumps of the solution and its derivatives at the edges (Peng, Sun and Wu, 2025). Means are
/// untouched. Over a bed the jumps are those of the level, and not of the depth.
/// </summary>
internal static class DampingKernels
{
    /// <summary>
    /// The paper damps after each of three stages, and this once a step. Less gives sharper shocks, but they shed more ripples, and
    /// for a flux that is not convex a tenth of it gives the wrong ones.
    /// </summary>
    public const double Strength = 1.5;

    /// <summary>A cell that is this rough holds a jump. It may pass its neighbours' means by the next share of the range.</summary>
    public const double SigmaAtJump = 0.01, Overshoot = 0.001;

    /// <summary>Water is thin below this share of its range. Below the next it is damped no harder, or shores would smear.</summary>
    const double ThinShare = 0.3, LeastThinShare = 0.15;

    /// <summary>Over a bed, a cell is no rougher than this many times the flow through its edges.</summary>
    const double RoughnessInFlows = 100;

    /// <summary>The fastest speed at a cell's edges, over its width.</summary>
    public static Value Crossings(CellKernels cells) => cells.Math.Multiply(
        cells.Math.Call("max", cells.Math.Load(new(ShockStorages.Speeds)), cells.Math.Load(new(ShockStorages.Speeds, 1))),
        cells.InverseWidth);

    public static Kernel Differentiate(ShockLaw law, int degree)
    {
        var (cells, storages) = (new CellKernels(law.Scheme, degree), new ShockStorages(law, degree + 1));
        var math = cells.Math;
        List<Store> stores = [];
        for (var field = 0; field < law.Unknowns.Count; field++)
        {
            var (modes, scale) = (Level(law, cells, field), math.Scalar(ShockSlots.InverseRange(field)));
            var mean = math.Multiply(scale, modes[0]);
            stores.Add(new(new(storages.Mean(field, minus: false)), mean));
            stores.Add(new(new(storages.Mean(field, minus: true), 1), mean));
            foreach (var order in cells.AllModes)
            {
                Value Part(int parity) => math.Dot(cells.AllModes.Where(m => m >= order && (m - order) % 2 == parity)
                    .Select(m => (Factorial(m + order) / (Factorial(order) * Factorial(m - order)), modes[m])));
                var (onLeft, onRight) = (math.Subtract(Part(0), Part(1)), math.Add(Part(0), Part(1)));
                stores.Add(new(new(storages.Derivative(field, order, minus: false)), math.Multiply(scale, onLeft)));
                stores.Add(new(new(storages.Derivative(field, order, minus: true), 1), math.Multiply(scale, onRight)));
                scale = math.Multiply(scale, cells.InverseWidth);
            }
        }

        return new("Differentiate", "Each derivative at the edges, over its field's range", stores);
    }

    public static Kernel Damp(ShockLaw law, int degree)
    {
        var (cells, storages) = (new CellKernels(law.Scheme, degree), new ShockStorages(law, degree + 1));
        var (math, one) = (cells.Math, cells.Math.Constant(1));
        var sigmas = Sigmas(law, cells, storages);
        var gain = Named("gain", math.Multiply(math.Multiply(math.Constant(Strength), math.Scalar(ShockSlots.Step)), Crossings(cells)));

        var excess = CellExcess.Of(cells, sigmas, [.. law.Unknowns.Select((_, field) => Level(law, cells, field))]);
        List<Store> stores = [new(new(storages.Excess), excess)];

        var thinness = Named("thinness", Thinness(law, cells));
        sigmas = sigmas.ConvertAll(sigma => math.Multiply(thinness, sigma));
        Value Kept(int m)
        {
            // exp(−z), to second order in z.
            var exponent = math.Multiply(gain, sigmas[m]);
            var growth = math.MultiplyAdd(exponent, math.MultiplyAdd(math.Constant(0.5), exponent, one), one);
            return Named($"kept{m}", math.Divide(one, growth));
        }

        var given = law.Unknowns.Select((unknown, field) => Flatter(cells, Level(law, cells, field), cells.Modes(unknown.Name))).ToList();
        var damped = given.ConvertAll(modes => modes.Select((mode, m) => m == 0 ? math.Zero : math.Multiply(Kept(m), mode)).ToArray());

        // One share for all the fields. A share for each would mix the waves, and in fast flow that feeds ripples.
        var within = degree == 0 ? one : damped.Select((modes, field) => WithinNeighbours(cells, storages, field, modes))
            .Aggregate((a, b) => math.Call("min", a, b));
        var theta = Named("theta", math.Call("if", math.Call("<", math.Constant(SigmaAtJump), sigmas[degree]), within, one));
        for (var field = 0; field < law.Unknowns.Count; field++)
        {
            foreach (var m in cells.AllModes.Skip(1))
            {
                var change = math.Subtract(math.Multiply(theta, damped[field][m]), given[field][m]);
                stores.Add(new(new(storages.State(field), m), math.Add(cells.Modes(law.Unknowns[field].Name)[m], change)));
            }
        }

        return new("Damp", "Damps the higher modes by the jumps at the edges", stores);
    }

    /// <summary>
    /// A bore that runs into thin water is strong, however low it is beside the deep. So jumps count against the depth, or the density
    /// or the energy, that is there, if that is far less than its range.
    /// </summary>
    static Value Thinness(ShockLaw law, CellKernels cells)
    {
        var (math, arrays) = (cells.Math, new Storages(law.Scheme.Fields));
        Value Share(Expr field)
        {
            Slot[] beside = [new(arrays.Traces(field.Name, minus: true)), new(arrays.Traces(field.Name, minus: false), 1)];
            var largest = beside.Select(math.Load).Append(cells.Modes(field.Name)[0])
                .Select(value => math.Call("abs", value)).Aggregate((a, b) => math.Call("max", a, b));
            return math.Multiply(math.Scalar(ShockSlots.InverseRange(law.Unknowns.IndexOf(field))), largest);
        }

        var amounts = law.Positives.Where(positive => positive.Cause is PositiveCause.Divisor or PositiveCause.Speed)
            .SelectMany(positive => Jet.Fields(positive.Quantity)).Except(law.Positives.SelectMany(positive => positive.Momenta)).ToList();
        var thin = math.Constant(ThinShare);
        var least = amounts.Select(Share).Aggregate(thin, (a, b) => math.Call("min", a, b));
        return amounts.Count == 0 ? math.Constant(1) : math.Divide(thin, math.Call("max", least, math.Constant(LeastThinShare)));
    }

    /// <summary>The share of a cell's higher modes that keeps it between the means of its neighbours, but for a little.</summary>
    static Value WithinNeighbours(CellKernels cells, ShockStorages storages, int field, Value[] modes)
    {
        var (math, degree) = (cells.Math, modes.Length - 1);
        var (slack, scale) = (math.Constant(Overshoot), math.Scalar(ShockSlots.InverseRange(field)));
        var own = math.Load(new(storages.Mean(field, minus: false)));
        Value[] steps = [.. ((Slot[])[new(storages.Mean(field, minus: true)), new(storages.Mean(field, minus: false), 1)])
            .Select(neighbour => math.Subtract(math.Load(neighbour), own))];
        var values = Enumerable.Range(0, 2 * degree + 1)
            .Select(point => Legendre.At(degree, (double)point / degree - 1).Values)
            .Select(weights => math.Dot(weights.Zip(modes, (weight, mode) => (weight, mode)))).ToList();

        (Value Room, Value Reach) Towards(string extreme, Func<Value, Value> signed)
        {
            var room = math.Add(signed(math.Call(extreme, math.Call(extreme, steps[0], steps[1]), math.Zero)), slack);
            return (room, math.Call("max", room, math.Multiply(scale, signed(values.Aggregate((a, b) => math.Call(extreme, a, b))))));
        }

        var (up, down) = (Towards("max", value => value), Towards("min", math.Negate));
        var least = math.Call("min", math.Multiply(up.Room, down.Reach), math.Multiply(down.Room, up.Reach));
        return math.Divide(least, math.Multiply(up.Reach, down.Reach));
    }

    static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    static Value[] Level(ShockLaw law, CellKernels cells, int field) => law.Unknowns[field] == law.Bed?.Depth
        ? [.. cells.Modes(law.Unknowns[field].Name).Zip(cells.Modes(law.BedField.Name), cells.Math.Add)]
        : cells.Modes(law.Unknowns[field].Name);

    /// <summary>A sheet of water on a slope is even in its depth. To flatten its level would cut steps into it.</summary>
    static Value[] Flatter(CellKernels cells, Value[] level, Value[] depth)
    {
        var math = cells.Math;
        Value Tilt(Value[] modes) => modes.Skip(1).Aggregate(math.Zero, (sum, mode) => math.Add(sum, math.Call("abs", mode)));
        var isPool = math.Call("<", Tilt(level), Tilt(depth));
        return level.SequenceEqual(depth) ? depth : [.. level.Zip(depth, (ofLevel, ofDepth) => math.Call("if", isPool, ofLevel, ofDepth))];
    }

    /// <summary>For each mode, the scaled jumps of the derivatives up to its order.</summary>
    static List<Value> Sigmas(ShockLaw law, CellKernels cells, ShockStorages storages)
    {
        var (math, degree) = (cells.Math, cells.AllModes.Last());
        Value Trace(int field, int order, bool minus, int edge) => math.Load(new(storages.Derivative(field, order, minus), edge));
        Value Jump(int field, int order, int edge) =>
            math.Call("abs", math.Subtract(Trace(field, order, minus: false, edge), Trace(field, order, minus: true, edge)));

        // Still water and dry ground have no flow, and the corners of their level call for nothing.
        var flows = from edge in Enumerable.Range(0, law.Bed is null ? 0 : 2)
                    from minus in (bool[])[true, false]
                    select (RoughnessInFlows, math.Call("abs", Trace(law.Unknowns.IndexOf(law.Bed!.Row), 0, minus, edge)));
        var most = math.Dot(flows);

        List<Value> sigmas = [];
        var (sum, widthPower) = (math.Zero, math.Constant(1));
        foreach (var m in cells.AllModes)
        {
            var jumps = law.Unknowns.Select((_, field) => math.Add(Jump(field, m, 0), Jump(field, m, 1)))
                .Aggregate((a, b) => math.Call("max", a, b));
            var weight = math.Constant((2 * m + 1) / (Math.Max(2 * degree - 1, 1) * Factorial(m)));
            sum = math.MultiplyAdd(math.Multiply(weight, widthPower), jumps, sum);
            sigmas.Add(Named($"sigmaUpTo{m}", law.Bed is null ? sum : math.Call("min", sum, most)));
            widthPower = math.Multiply(widthPower, math.Load(new(Storages.Widths)));
        }

        return sigmas;
    }
}
