using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>
/// The partial derivatives of a stage that change from place to place, and the kernels that compute them.
/// The runtime integrates them into each cell's blocks, and finds the constant ones for itself.
/// </summary>
internal sealed record JacobianKernels(IReadOnlyList<string> CellKeys, Kernel? Cells, IReadOnlyList<string> FluxKeys, Kernel? Fluxes)
{
    public static JacobianKernels Of(Scheme scheme, Stage stage)
    {
        var form = stage.Form;
        var flux = form.Flux.Map(scheme.Resolve);
        var inCells = Varying(scheme, [("source", form.Source), ("volume", form.Volume)]);
        var atInterfaces = Varying(scheme, [("flux", flux.Minus), ("plusFlux", flux.Minus == flux.Plus ? Expr.Zero : flux.Plus)]);
        static Slot Place(int index, int count) => new(new(StorageKind.Partials, 0, "partials", count), index);
        string Describe(List<(string Key, Expr Value)> partials) =>
            $"Derivatives for {StageText.Subject(stage)}: {string.Join(", ", partials.Select(partial => partial.Key))}";

        var lowering = AtPoint(scheme);
        Store[] stores = [.. inCells.Select((partial, i) => new Store(Place(i, inCells.Count), lowering.Lower(partial.Value)))];
        return new(
            inCells.ConvertAll(partial => partial.Key),
            stores.Length == 0 ? null : new($"CellPartials{KernelNames.Of(stage)}", Describe(inCells), stores) { IsPointwise = true },
            atInterfaces.ConvertAll(partial => partial.Key),
            atInterfaces.Count == 0 ? null : InterfaceKernels.Build(
                scheme, $"FluxPartials{KernelNames.Of(stage)}", Describe(atInterfaces),
                [.. atInterfaces.Select((partial, i) => (Place(i, atInterfaces.Count), partial.Value))]));
    }

    static List<(string Key, Expr Value)> Varying(Scheme scheme, (string Name, Expr Formula)[] parts) =>
    [
        .. from part in parts
           from symbol in part.Formula.Symbols.Where(scheme.Fields.Contains).OrderBy(symbol => symbol, StringComparer.Ordinal)
           let partial = part.Formula.Derivative(Expr.Symbol(symbol))
           where partial.Has(scheme.Fields.Varies)
           select ($"{part.Name}/{symbol}", partial),
    ];

    static Lowering AtPoint(Scheme scheme)
    {
        var (math, storages) = (new Arithmetic(), new Storages(scheme.Fields));
        return new(math, scheme.Fields.Varies, symbol =>
        {
            var sample = math.Sample(symbol, symbol == "x" ? null : new(storages.Modes(symbol, 0)));
            return Arithmetic.Named(
                KernelNames.Of(symbol),
                symbol == "x" ? math.MultiplyAdd(sample, math.Load(new(Storages.Widths)), math.Load(new(Storages.Edges)))
                : SchemeSymbols.FieldOf(symbol) != symbol ? math.Multiply(
                    sample, math.Multiply(math.Constant(2), math.Load(new(Storages.InverseWidths))))
                : sample);
        });
    }
}
