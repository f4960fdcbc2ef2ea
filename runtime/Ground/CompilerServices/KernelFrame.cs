using System.ComponentModel;
using Undular.Numerics;

namespace Undular.CompilerServices;

/// <summary>For generated code: the arrays and numbers that kernels work on, each array seen as vectors of type <c>T</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelFrame
{
    internal KernelFrame(int fields, double[] parameters) =>
        (FieldModes, FieldMinus, FieldPlus, ParameterValues) = (new Vec[fields], new Vec[fields], new Vec[fields], parameters);

    /// <summary>The equation's parameters.</summary>
    public ReadOnlySpan<double> Parameters => ParameterValues;

    /// <summary>t.</summary>
    public double Time { get; internal set; }

    /// <summary>Θ of the interior penalty method.</summary>
    public double Theta { get; internal set; }

    /// <summary>The global Lax-Friedrichs speed.</summary>
    public double Speed { get; internal set; }

    internal double[] ParameterValues { get; }

    internal Vec[] FieldModes { get; }

    internal Vec[] FieldMinus { get; }

    internal Vec[] FieldPlus { get; }

    internal Vec[] FluxArrays { get; } = new Vec[2];

    internal Vec Target { get; set; }

    internal Vec CellWidths { get; init; }

    internal Vec CellInverseWidths { get; init; }

    internal Vec InterfaceEdges { get; init; }

    internal Vec InterfacePenalties { get; init; }

    /// <summary>A field's Legendre modes: those of each row lie together.</summary>
    public Span<T> Modes<T>(int field) where T : unmanaged => FieldModes[field].As<T>();

    /// <summary>A field's trace from the left of each interface. Interface row r is the left edge of cell row r.</summary>
    public Span<T> MinusTraces<T>(int field) where T : unmanaged => FieldMinus[field].As<T>();

    /// <summary>A field's trace from the right of each interface.</summary>
    public Span<T> PlusTraces<T>(int field) where T : unmanaged => FieldPlus[field].As<T>();

    /// <summary>The current stage's flux for the cell on the left (0) or the right (1) of each interface.</summary>
    public Span<T> Fluxes<T>(int side) where T : unmanaged => FluxArrays[side].As<T>();

    /// <summary>The modes of an output stage.</summary>
    public Span<T> Output<T>() where T : unmanaged => Target.As<T>();

    /// <summary>Each cell's width.</summary>
    public Span<T> Widths<T>() where T : unmanaged => CellWidths.As<T>();

    /// <summary>One over each cell's width.</summary>
    public Span<T> InverseWidths<T>() where T : unmanaged => CellInverseWidths.As<T>();

    /// <summary>Each interface's x.</summary>
    public Span<T> Edges<T>() where T : unmanaged => InterfaceEdges.As<T>();

    /// <summary>Each interface's interior penalty.</summary>
    public Span<T> Penalties<T>() where T : unmanaged => InterfacePenalties.As<T>();
}
