using Undular.Generator.Schemes;
using Undular.Symbolic;
using static Undular.Generator.Kernels.Arithmetic;
using WeightedSum = System.Collections.Generic.List<(double Weight, Undular.Generator.Kernels.Value Value)>;

namespace Undular.Generator.Kernels;

/// <summary>Builds the kernels that run over cells, with the quadrature unrolled for one degree.</summary>
internal sealed class CellKernels
{
    readonly Arithmetic math = new();
    readonly Scheme scheme;
    readonly Storages storages;
    readonly int count;

    public CellKernels(Scheme scheme, int degree) => (this.scheme, storages, count) = (scheme, new(scheme.Fields), degree + 1);

    public Arithmetic Math => math;

    public IEnumerable<int> AllModes => Enumerable.Range(0, count);

    public Value InverseWidth => Named("invH", math.Load(new(Storages.InverseWidths)));

    /// <summary>The traces of the unknowns at both edges of each cell.</summary>
    public static Kernel Traces(Scheme scheme, int degree)
    {
        var builder = new CellKernels(scheme, degree);
        var unknowns = scheme.Stepped.Select(Expr.Symbol).ToList();
        var stores = unknowns.SelectMany(unknown => builder.StoreTraces(unknown.Name, builder.Modes(unknown.Name)));
        return new("Traces", $"{string.Join(", ", unknowns)} at the edges", [.. stores]);
    }

    public static Kernel Of(Scheme scheme, Stage stage, int degree) => new CellKernels(scheme, degree).Build(stage);

    /// <summary>
    /// The non-stiff rates of a system at once, if they are only reactions. Each needs the same values at the Gauss points.
    /// They are written to the modes that follow the scheme's own fields.
    /// </summary>
    public static Kernel? Reactions(Scheme scheme, int degree)
    {
        var stages = scheme.Stages.Where(stage => stage.Role == Role.NonStiff).ToList();
        bool ReadsAuxiliary(Stage stage) => scheme.Stages.Any(other => other.Role == Role.Auxiliary
            && stage.Form.Source.Has(symbol => SchemeSymbols.FieldOf(symbol) == other.Name));
        if (stages.Count < 2 || stages.Exists(stage => !stage.Form.Flux.IsZero || !stage.Form.Volume.IsZero || ReadsAuxiliary(stage)))
            return null;

        var cells = new CellKernels(scheme, degree);
        IEnumerable<Store> Stores(Stage stage)
        {
            var slot = scheme.Fields.Names.Count + scheme.Fields.IndexOf(stage.Row.Name);
            var target = new Storage(StorageKind.Modes, slot, $"{Jet.Plain(stage.Row.Name)}Rates", cells.count);
            var modes = cells.Project(stage.Form, Quadrature.Points(scheme, stage, degree), () => (cells.math.Zero, cells.math.Zero));
            return modes.Select((mode, m) => new Store(new(target, m), mode));
        }

        return new("CellsReactions", "Every non-stiff rate", [.. stages.SelectMany(Stores)]);
    }

    /// <summary>The modes of a form, with the fluxes at the cell's edges loaded last, when they are needed.</summary>
    public Value[] Project(Form form, int points, Func<(Value Left, Value Right)> loadFluxes)
    {
        var (source, volume) = (Quadrature.Split(form.Source, scheme.Fields), Quadrature.Split(form.Volume, scheme.Fields));
        var (projected, integrated) = Integrate(source.Other, count > 1 ? volume.Other : Expr.Zero, points);
        var (linearSource, linearVolume) = (Combine(source.Linear), Combine(volume.Linear));
        var (left, right) = loadFluxes();
        var modes = new Value[count];

        // ∫ P_j P_m' is 2 where m − j is odd and positive, so each mode's bracket is the last but one's less a single term.
        Value[] brackets = [math.Subtract(right, left), math.Add(right, left)];
        foreach (var m in AllModes)
        {
            if (m > 0)
                brackets[m % 2] = math.MultiplyAdd(math.Constant(-2), linearVolume[m - 1], brackets[m % 2]);
            var bracket = integrated[m]
                .Aggregate(brackets[m % 2], (sum, term) => math.MultiplyAdd(math.Constant(-term.Weight), term.Value, sum));
            var pointwise = math.Add(linearSource[m], math.Dot(projected[m]));
            modes[m] = math.MultiplyAdd(math.Multiply(math.Constant(2 * m + 1), InverseWidth), bracket, pointwise);
        }

        return modes;
    }

    Kernel Build(Stage stage)
    {
        var flux = stage.Form.Flux;
        (Value, Value) LoadFluxes() => flux.IsZero
            ? (math.Zero, math.Zero)
            : (Named("fluxLeft", math.Load(new(flux.Minus == flux.Plus ? Storages.Fluxes : Storages.PlusFluxes))),
                Named("fluxRight", math.Load(new(Storages.Fluxes, 1))));
        var isOutput = stage.Role != Role.Auxiliary;
        var modes = Project(stage.Form, Quadrature.Points(scheme, stage, count - 1), LoadFluxes);
        foreach (var m in AllModes)
            Named(isOutput ? $"result{m}" : $"{stage.Name}_{m}", modes[m]);

        var target = isOutput ? new Storage(StorageKind.Output, 0, "output", count) : storages.Modes(stage.Name, count);
        return new(
            $"Cells{KernelNames.Of(stage)}",
            StageText.Definition(stage),
            [
                .. modes.Select((mode, m) => new Store(new(target, m), mode)),
                .. isOutput ? [] : StoreTraces(stage.Name, modes),
            ]);
    }

    public IEnumerable<Store> StoreTraces(string field, Value[] modes)
    {
        var (even, odd) = AtPair(modes, [.. AllModes.Select(_ => 1.0)]);
        yield return new(new(storages.Traces(field, minus: false)), math.Subtract(even, odd));
        yield return new(new(storages.Traces(field, minus: true), 1), math.Add(even, odd));
    }

    public Value[] Modes(string symbol)
    {
        var field = SchemeSymbols.FieldOf(symbol);
        Value[] modes = [.. AllModes.Select(m => Named($"{Jet.Plain(field)}_{m}", math.Load(new(storages.Modes(field, count), m))))];
        if (field == symbol)
            return modes;
        Value Above(int m) => m + 1 >= count ? math.Zero : math.Add(Above(m + 2), modes[m + 1]);
        return
        [
            .. AllModes.Select(m =>
                Named(
                    $"{Jet.Plain(field)}Slope{m}",
                    math.Multiply(math.Multiply(math.Constant(4 * m + 2), InverseWidth), Above(m)))),
        ];
    }

    Value[] Combine(IReadOnlyList<(Expr Coefficient, string Symbol)> terms)
    {
        var scalars = new Lowering(math, _ => false, _ => math.Zero);
        return
        [
            .. AllModes.Select(m =>
                terms.Aggregate(
                    math.Zero,
                    (sum, term) => math.MultiplyAdd(scalars.Lower(term.Coefficient), Modes(term.Symbol)[m], sum))),
        ];
    }

    /// <summary>The even and odd parts of a field at ξ: its values at ±ξ are their sum and difference, for half the work.</summary>
    (Value Even, Value Odd) AtPair(Value[] modes, double[] basis) =>
        (
            math.Dot(AllModes.Where(m => m % 2 == 0).Select(m => (basis[m], modes[m]))),
            math.Dot(AllModes.Where(m => m % 2 == 1).Select(m => (basis[m], modes[m]))));

    /// <summary>For each mode, the terms of the source's projection and of ∫ volume P_m' dξ.</summary>
    (WeightedSum[] Projected, WeightedSum[] Integrated) Integrate(Expr source, Expr volume, int points)
    {
        WeightedSum[] projected = [.. AllModes.Select(_ => new WeightedSum())];
        WeightedSum[] integrated = [.. AllModes.Select(_ => new WeightedSum())];
        var (nodes, weights) = Legendre.Gauss(points);
        for (var g = points / 2; g < points; g++)
        {
            var (basis, slopes) = Legendre.At(count - 1, nodes[g]);
            var sides = nodes[g] == 0
                ? [At(g, 0, basis)]
                : (Lowering[])[At(g, nodes[g], basis), At(points - 1 - g, -nodes[g], basis)];
            var (sourceParts, volumeParts) = (EvenAndOdd(source, sides), EvenAndOdd(volume, sides));
            foreach (var m in AllModes)
            {
                projected[m].Add((weights[g] * (m + 0.5) * basis[m], sourceParts[m % 2]));
                integrated[m].Add((weights[g] * slopes[m], volumeParts[1 - m % 2]));
            }
        }

        return (projected, integrated);
    }

    Value[] EvenAndOdd(Expr e, Lowering[] sides) =>
        sides is [var right, var left]
            ? [math.Add(right.Lower(e), left.Lower(e)), math.Subtract(right.Lower(e), left.Lower(e))]
            : [sides[0].Lower(e), math.Zero];

    Lowering At(int index, double node, double[] basisAtMagnitude) => new(math, scheme.Fields.Varies, symbol =>
    {
        if (symbol == "x")
            return Named(
                $"xAt{index}",
                math.MultiplyAdd(
                    math.Constant((1 + node) / 2), math.Load(new(Storages.Widths)), math.Load(new(Storages.Edges))));
        var (even, odd) = AtPair(Modes(symbol), basisAtMagnitude);
        return Named($"{KernelNames.Of(symbol)}At{index}", node < 0 ? math.Subtract(even, odd) : math.Add(even, odd));
    });
}
