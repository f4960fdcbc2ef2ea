namespace Undular.Engine.Space.Galerkin;

/// <summary>
/// Which lane and row hold each cell. Lane l holds the l-th slice of the mesh, so a cell's neighbours are the adjacent rows.
/// When the count does not divide, the later lanes are one cell shorter, and their last row is padding.
/// </summary>
internal sealed class Layout
{
    readonly int longLanes;

    public Layout(int cells, int lanes)
    {
        (Cells, Lanes, Rows) = (cells, lanes, (cells + lanes - 1) / lanes);
        longLanes = cells - (Rows - 1) * lanes;
        UsedLanes = Math.Min(cells, lanes);
    }

    public int Cells { get; }

    public int Lanes { get; }

    public int Rows { get; }

    public int UsedLanes { get; }

    public bool HasPadding => longLanes < Lanes;

    public int Length(int lane) => lane < longLanes ? Rows : Rows - 1;

    public int FirstCell(int lane) => lane * (Rows - 1) + Math.Min(lane, longLanes);

    /// <summary>The cell in a place, or −1 for padding.</summary>
    public int CellAt(int row, int lane) => row < Length(lane) ? FirstCell(lane) + row : -1;

    /// <summary>The place of the first or the last cell.</summary>
    public (int Row, int Lane) End(bool right) => right ? (Length(UsedLanes - 1) - 1, UsedLanes - 1) : (0, 0);

    /// <summary>The index of the left or right end in an array over interfaces.</summary>
    public int EndInterface(bool right) => right ? Length(UsedLanes - 1) * Lanes + UsedLanes - 1 : 0;
}
