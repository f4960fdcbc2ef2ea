namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// The tree in which neighbouring stretches of each lane are merged, level by level. Stretches made of the same cells are one node,
/// so a uniform or alternating mesh has only a few at each level, however many cells it has.
/// </summary>
internal sealed class MergePlan
{
    public MergePlan(Grid grid, bool differsByCell, bool usesPenalty, bool hasPins = false)
    {
        var nodes = NodeOfRow = differsByCell ? OwnLeaves(grid.Layout.Rows) : SharedLeaves(grid, usesPenalty, grid.IsPeriodic && !hasPins);
        while (nodes.Length > 1)
        {
            var (merged, known) = (new int[nodes.Length / 2], new Dictionary<long, int>());
            var firstNew = Children.Count;
            for (var i = 0; i < merged.Length; i++)
            {
                var (left, right) = (nodes[2 * i], nodes[2 * i + 1]);
                var key = left * 0x9E3779B1L + right;
                if (differsByCell || !known.TryGetValue(key, out merged[i]))
                {
                    merged[i] = Children.Count;
                    Children.Add((left, right));
                }

                if (!differsByCell)
                    known[key] = merged[i];
            }

            Levels.Add(new(merged, firstNew, Children.Count));

            // An odd stretch out is carried up as it is.
            var odd = nodes[^1];
            nodes = new int[(nodes.Length + 1) / 2];
            nodes[^1] = odd;
            for (var i = 0; i < merged.Length; i++)
                nodes[i] = LeafRows.Count + merged[i];
        }

        Root = nodes[0];
    }

    /// <summary>Each row's leaf. The leaves are the first nodes, and the merges follow.</summary>
    public int[] NodeOfRow { get; }

    /// <summary>A row that each leaf stands for.</summary>
    public List<int> LeafRows { get; } = [];

    /// <summary>The two nodes of each merge.</summary>
    public List<(int Left, int Right)> Children { get; } = [];

    public List<Level> Levels { get; } = [];

    public int Root { get; }

    public bool LanesAreAlike { get; private set; }

    int[] OwnLeaves(int rows)
    {
        LeafRows.AddRange(Enumerable.Range(0, rows));
        return [.. LeafRows];
    }

    int[] SharedLeaves(Grid grid, bool usesPenalty, bool endsAreAlike)
    {
        var layout = grid.Layout;
        bool Same(int a, int b) => a < 0 || b < 0 ? a == b
            : grid.Widths[a] == grid.Widths[b] && grid.DegreeOf(a) == grid.DegreeOf(b)
              && (endsAreAlike || a == b || (a != 0 && b != 0 && a != layout.Cells - 1 && b != layout.Cells - 1))
              && (!usesPenalty || (grid.Penalty(a) == grid.Penalty(b) && grid.Penalty(a + 1) == grid.Penalty(b + 1)));
        bool SameRows(int a, int b)
        {
            for (var lane = 0; lane < layout.Lanes; lane++)
            {
                if (!Same(layout.CellAt(a, lane), layout.CellAt(b, lane)))
                    return false;
            }

            return true;
        }

        // Looking two rows back finds all the repeats of a uniform or an alternating mesh.
        var leaves = new int[layout.Rows];
        for (var row = 0; row < leaves.Length; row++)
        {
            leaves[row] = row > 0 && SameRows(row, row - 1) ? leaves[row - 1]
                : row > 1 && SameRows(row, row - 2) ? leaves[row - 2]
                : LeafRows.Count;
            if (leaves[row] == LeafRows.Count)
                LeafRows.Add(row);
        }

        LanesAreAlike = true;
        foreach (var row in LeafRows)
        {
            for (var lane = 1; lane < layout.Lanes; lane++)
                LanesAreAlike &= Same(layout.CellAt(row, 0), layout.CellAt(row, lane));
        }

        return leaves;
    }

    /// <summary>The merge of each pair of stretches, and the range of merges that are new at this level.</summary>
    internal sealed record Level(int[] Merges, int FirstNew, int EndNew);
}
