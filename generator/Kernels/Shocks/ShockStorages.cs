using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>The arrays of <see cref="ShockSlots"/>, as one law's kernels see them.</summary>
internal sealed class ShockStorages(ShockLaw law, int modes)
{
    readonly ShockSlots slots = new(law.Unknowns.Count, modes);

    public static Storage Speeds { get; } = new(StorageKind.Fluxes, ShockSlots.Speeds, "speeds");

    public static Storage Paces { get; } = new(StorageKind.Fluxes, ShockSlots.Paces, "paces");

    public Storage Excess => new(StorageKind.Modes, slots.Excess, "excesses");

    public Storage State(int field) => new Storages(law.Scheme.Fields).Modes(law.Unknowns[field].Name, modes);

    public Storage Start(int field) => new(StorageKind.Modes, slots.Start(field), $"{Name(field)}StartModes", modes);

    public Storage Output(int field) => new(StorageKind.Modes, slots.Output(field), $"{Name(field)}OutputModes", modes);

    /// <summary>A field's flux for the cell on an interface's left, or on its right.</summary>
    public Storage Flux(int field, bool minus) => Traces(slots.Start(field), $"{Name(field)}Fluxes", minus);

    public Storage Derivative(int field, int order, bool minus) => Traces(slots.Derivative(field, order), $"{Name(field)}D{order}", minus);

    public Storage Mean(int field, bool minus) => Traces(slots.Mean(field), $"{Name(field)}Means", minus);

    public string Name(int field) => Jet.Plain(law.Unknowns[field].Name);

    static Storage Traces(int slot, string name, bool minus) =>
        new(minus ? StorageKind.MinusTraces : StorageKind.PlusTraces, slot, name + (minus ? "Minus" : "Plus"));
}
