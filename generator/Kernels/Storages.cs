using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>The runtime's arrays, as one scheme's kernels see them.</summary>
internal sealed class Storages(FieldSet fields)
{
    public static Storage InverseWidths { get; } = new(StorageKind.InverseWidths, 0, "inverseWidths");

    public static Storage Widths { get; } = new(StorageKind.Widths, 0, "widths");

    public static Storage Edges { get; } = new(StorageKind.Edges, 0, "edges");

    public static Storage Penalties { get; } = new(StorageKind.Penalties, 0, "penalties");

    /// <summary>The flux for the cell on an interface's left, and for both where they take the same.</summary>
    public static Storage Fluxes { get; } = new(StorageKind.Fluxes, 0, "fluxes");

    public static Storage PlusFluxes { get; } = new(StorageKind.Fluxes, 1, "plusFluxes");

    public Storage Modes(string symbol, int count) =>
        new(StorageKind.Modes, fields.IndexOf(symbol), Jet.Plain(SchemeSymbols.FieldOf(symbol)) + "Modes", count);

    public Storage Traces(string field, bool minus) =>
        new(
            minus ? StorageKind.MinusTraces : StorageKind.PlusTraces,
            fields.IndexOf(field),
            Jet.Plain(field) + (minus ? "MinusTraces" : "PlusTraces"));
}
