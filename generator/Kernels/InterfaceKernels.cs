using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>Builds the kernels that run over interfaces. They read only traces, so one serves every degree.</summary>
internal static class InterfaceKernels
{
    public static Kernel? Flux(Scheme scheme, Stage stage)
    {
        var flux = stage.Form.Flux.Map(form => Jumps.InX(scheme.Resolve(form)).Count > 0 ? scheme.Resolve(form) : form);
        return flux.IsZero ? null : Build(
            scheme, $"Fluxes{KernelNames.Of(stage)}",
            $"The flux of {StageText.Subject(stage)}: {StageText.Flux(stage.Form.Flux, StageText.Display)}",
            flux.Minus == flux.Plus
                ? [(new(Storages.Fluxes), flux.Minus)]
                : [(new(Storages.Fluxes), flux.Minus), (new(Storages.PlusFluxes), flux.Plus)]);
    }

    /// <summary>The local speeds, of which the runtime takes the largest.</summary>
    public static Kernel? GlobalSpeed(Scheme scheme) =>
        scheme.Speeds.FirstOrDefault(speed => speed.IsGlobal) is { } speed
            ? Build(scheme, "Speeds", $"A bound on |{speed.Slope}|", [(new(Storages.Fluxes), speed.Bound)])
            : null;

    public static Kernel Build(Scheme scheme, string name, string comment, IReadOnlyList<(Slot Slot, Expr Value)> results)
    {
        var (math, storages) = (new Arithmetic(), new Storages(scheme.Fields));
        Lowering lowering = null!;
        lowering = new(math, scheme.Fields.Varies, symbol => Arithmetic.Named(KernelNames.Of(symbol), symbol switch
        {
            "x" => math.Load(new(Storages.Edges)),
            SchemeSymbols.Penalty => math.Load(new(Storages.Penalties)),
            _ when scheme.Fields.Contains(symbol) =>
                math.Load(
                    new(storages.Traces(SchemeSymbols.FieldOf(symbol), symbol[symbol.Length - 1] == SchemeSymbols.Minus))),
            _ => lowering.Lower(scheme.Resolve(Expr.Symbol(symbol))),
        }));
        return new(name, comment, [.. results.Select(result => new Store(result.Slot, lowering.Lower(result.Value)))]);
    }
}
