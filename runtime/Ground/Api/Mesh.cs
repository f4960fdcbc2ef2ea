namespace Undular;

/// <summary>How cells are laid over the domain.</summary>
public sealed class Mesh
{
    readonly double swing;

    Mesh(double swing, double[]? edges) => (this.swing, GivenEdges) = (swing, edges);

    /// <summary>Cells of equal width.</summary>
    public static Mesh Uniform { get; } = new(0, null);

    /// <summary>Widths 1.1h, 0.9h, 1.1h, …; an odd count is scaled to fit.</summary>
    public static Mesh Alternating { get; } = new(0.1, null);

    internal double[]? GivenEdges { get; }

    /// <summary>Cells between the given increasing edges, which run from one end of the domain to the other.</summary>
    public static Mesh FromEdges(IEnumerable<double> edges) => new(0, [.. edges]);

    /// <summary>Cells of one nominal width get the same bits, so that they can share their matrices.</summary>
    internal (double[] Edges, double[] Widths) Lay(double left, double right, int cells)
    {
        var widths = new double[cells];
        if (GivenEdges is { } given)
        {
            for (var cell = 0; cell < cells; cell++)
                widths[cell] = given[cell + 1] - given[cell];
            return (given, widths);
        }

        var edges = new double[cells + 1];
        var h = (right - left) / (cells + swing * (cells % 2));
        for (var cell = 0; cell < cells; cell++)
        {
            edges[cell] = left + h * (cell + swing * (cell % 2));
            widths[cell] = h * (cell % 2 == 0 ? 1 + swing : 1 - swing);
        }

        edges[cells] = right;
        return (edges, widths);
    }
}
