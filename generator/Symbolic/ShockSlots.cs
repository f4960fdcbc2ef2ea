namespace Undular.Symbolic;

/// <summary>Where the shock kernels and the runtime find their arrays and numbers. Compiled equations depend on this order.</summary>
/// <param name="fields">The number of real unknowns. Their own modes and traces come first.</param>
/// <param name="modes">The modes of a field in one cell.</param>
internal readonly struct ShockSlots(int fields, int modes)
{
    /// <summary>The degree at which shocks cost least. Every law has kernels for it.</summary>
    public const int Degree = 2;

    /// <summary>The stages of the cell kernels.</summary>
    public const int Advance = 0, Differentiate = 1, Damp = 2;

    /// <summary>The two flux arrays of the frame: each interface's speed, and one over each cell's longest step.</summary>
    public const int Speeds = 0, Paces = 1;

    /// <summary>The step, and a stage's share of it.</summary>
    public const string Step = "#step", Weight = "#weight";

    /// <summary>A cell's allowed error; that of a ripple, times its cell's width; and the widest cell that holds one.</summary>
    public const string Allowed = "#allowed", Ripple = "#ripple", WidestRipple = "#widestRipple";

    /// <summary>The bed's modes. The jump of its traces is the bed's own.</summary>
    public int Bed => fields;

    /// <summary>The modes array with one number a cell: its error, as a share of what it is allowed.</summary>
    public int Excess => 3 * fields + 1;

    public int Count => 3 * fields + 2 + fields * (modes + 1);

    /// <summary>One over a field's range.</summary>
    public static string InverseRange(int field) => $"#inverseRange{field}";

    /// <summary>Far smaller numbers than this are dropped from a field, before they become denormal.</summary>
    public static string Negligible(int field) => $"#negligible{field}";

    /// <summary>The least that a positive quantity is taken to be as a divisor. It is hugely negative for one that is not kept.</summary>
    public static string Least(int quantity) => $"#least{quantity}";

    /// <summary>Below this depth a cell has one velocity throughout, and friction grows no stiffer.</summary>
    public static string Thin(int quantity) => $"#thin{quantity}";

    /// <summary>One over a positive quantity's size.</summary>
    public static string InverseSize(int quantity) => $"#inverseSize{quantity}";

    /// <summary>The numbers that follow the scheme's parameters and settings.</summary>
    public static string[] Scalars(int fields, int quantities) =>
    [
        Step,
        Weight,
        Allowed,
        Ripple,
        WidestRipple,
        .. Enumerable.Range(0, fields).Select(InverseRange),
        .. Enumerable.Range(0, fields).Select(Negligible),
        .. Enumerable.Range(0, quantities).Select(Least),
        .. Enumerable.Range(0, quantities).Select(Thin),
        .. Enumerable.Range(0, quantities).Select(InverseSize),
    ];

    /// <summary>The modes at the start of the step. As traces: the field's fluxes.</summary>
    public int Start(int field) => fields + 1 + field;

    /// <summary>The modes that a stage comes to.</summary>
    public int Output(int field) => 2 * fields + 1 + field;

    /// <summary>The traces of a derivative of a field, over its range.</summary>
    public int Derivative(int field, int order) => 3 * fields + 2 + field * (modes + 1) + order;

    /// <summary>As traces: the mean of the cell on each side, over the field's range. It follows the last derivative.</summary>
    public int Mean(int field) => Derivative(field, modes);
}
