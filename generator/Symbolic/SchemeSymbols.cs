namespace Undular.Symbolic;

/// <summary>The symbols in a scheme's formulas whose values the runtime supplies, and the marks on a field's name.</summary>
internal static class SchemeSymbols
{
    /// <summary>The trace from the cell on an interface's left.</summary>
    public const char Minus = '⁻';

    /// <summary>The trace from the cell on its right.</summary>
    public const char Plus = '⁺';

    /// <summary>The x-derivative within a cell.</summary>
    public const char Slope = '\'';

    /// <summary>The width of the cell at an end.</summary>
    public const string Width = "#h";

    /// <summary>
    /// Always 0. Code from the first release uses it to take u_x from the data, which the closure of an end now does.
    /// </summary>
    public const string Neumann = "#neumann";

    /// <summary>Θ of the interior penalty method.</summary>
    public const string Theta = "#theta";

    /// <summary>The interior penalty σ at an interface.</summary>
    public const string Penalty = "#sigma";

    /// <summary>The global Lax-Friedrichs speed.</summary>
    public const string Speed = "#speed";

    /// <summary>With a number after it: the side of its zero on which the data keep a degenerate term.</summary>
    public const string Side = "#side";

    /// <summary>With a field's index after it: the sign that upwinds its constraint from the end that has the extra condition.</summary>
    public const string Lean = "#lean";

    /// <summary>A distance in x that is just enough to put a point clear of a jump on a cell's edge.</summary>
    public const string Hair = "#hair";

    public static string FieldOf(string marked) => marked.TrimEnd(Minus, Plus, Slope);
}
