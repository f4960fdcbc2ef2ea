namespace Undular.Pilot.Search;

/// <summary>The width of cell that is wanted in each cell of some mesh.</summary>
internal sealed record Spacing(double[] Edges, double[] Widths)
{
    /// <summary>
    /// Widths change by at most this share of the distance between them, so that neighbours differ by about a half.
    /// </summary>
    const double Grading = 0.4;

    /// <summary>
    /// A uniform mesh is faster, and holds a feature wherever it moves. It is kept up to this many cells, or times the
    /// graded count.
    /// </summary>
    const double FewCells = 128, UniformAdvantage = 8;

    /// <summary>Where the feature cannot move, a uniform mesh has only its cheaper cells to offer.</summary>
    const double StandingAdvantage = 1.6;

    /// <summary>The spacing is followed in steps of this share of a cell.</summary>
    const double Stride = 0.5;

    /// <summary>Whether what needs the narrowest cells stays where it is.</summary>
    public bool Stands { get; init; }

    public double UniformCells => (Edges[^1] - Edges[0]) / Widths.Min();

    /// <summary>
    /// The edges of a mesh with this spacing and with an edge on each pin, or null if a uniform one will do as well.
    /// </summary>
    /// <param name="pins">Edges of this spacing's own mesh that must stay edges.</param>
    /// <param name="mustGrade">Whether to follow the spacing even where that saves little.</param>
    public double[]? Lay(double[] pins, bool mustGrade = false)
    {
        var uniform = UniformCells;
        if (pins.Length == 0 && !mustGrade && uniform <= FewCells)
            return null;
        var tally = Tally();
        var advantage = Stands ? StandingAdvantage : UniformAdvantage;
        var savesLittle = !mustGrade && (uniform <= FewCells || uniform <= advantage * tally[^1].Cells);
        if (savesLittle && pins.Length == 0)
            return null;
        if (savesLittle)
            tally = [.. pins.Prepend(Edges[0]).Append(Edges[^1]).Select(x => (x, uniform * (x - Edges[0]) / (Edges[^1] - Edges[0])))];

        List<double> edges = [Edges[0]];
        for (int first = 0, last = 1, pin = 0; last < tally.Count; last++)
        {
            var isPinned = pin < pins.Length && tally[last].X >= pins[pin];
            if (!isPinned && last < tally.Count - 1)
                continue;
            Share(tally, first, last, edges);
            first = last;
            pin++;
        }

        return [.. edges];
    }

    /// <summary>Adds the edges that part a stretch into equal shares of its cells.</summary>
    static void Share(List<(double X, double Cells)> tally, int first, int last, List<double> edges)
    {
        var wanted = tally[last].Cells - tally[first].Cells;
        var count = Math.Max(1, Math.Ceiling(wanted - 1e-6));
        for (int edge = 1, at = first + 1; edge < count; edge++)
        {
            var cells = tally[first].Cells + wanted * edge / count;
            while (tally[at].Cells < cells)
                at++;
            var (before, after) = (tally[at - 1], tally[at]);
            edges.Add(before.X + (after.X - before.X) * (cells - before.Cells) / (after.Cells - before.Cells));
        }

        edges.Add(tally[last].X);
    }

    /// <summary>Points from one end to the other, each with the number of cells that are wanted before it.</summary>
    List<(double X, double Cells)> Tally()
    {
        // The widest that the cells further on allow at each edge.
        var fromRight = new double[Edges.Length];
        fromRight[^1] = double.PositiveInfinity;
        for (var cell = Widths.Length - 1; cell >= 0; cell--)
            fromRight[cell] = Math.Min(Widths[cell], fromRight[cell + 1] + Grading * (Edges[cell + 1] - Edges[cell]));

        List<(double X, double Cells)> tally = [(Edges[0], 0)];
        var fromLeft = double.PositiveInfinity;
        for (var cell = 0; cell < Widths.Length; cell++)
        {
            var (left, right) = (Edges[cell], Edges[cell + 1]);
            for (var x = left; x < right;)
            {
                var width = Math.Min(
                    Widths[cell], Math.Min(fromLeft + Grading * (x - left), fromRight[cell + 1] + Grading * (right - x)));
                var next = Math.Min(right, Math.Max(x + Stride * width, Math.BitIncrement(x)));
                tally.Add((next, tally[^1].Cells + (next - x) / width));
                x = next;
            }

            fromLeft = Math.Min(Widths[cell], fromLeft + Grading * (right - left));
        }

        return tally;
    }
}
