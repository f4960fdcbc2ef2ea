namespace Undular.Engine.Space.Galerkin;

/// <summary>A stretch of x in which no cell is to be wider than some width.</summary>
internal readonly record struct WidthRequest(double From, double To, double Width);

/// <summary>
/// Meshes whose cells are halves of halves of some roots. A mesh is only its edges: halving always rounds the same way, so
/// the tree can be found again from them.
/// </summary>
/// <param name="roots">The edges that every mesh has.</param>
/// <param name="isPeriodic">Whether the last cell borders the first.</param>
internal sealed class DyadicMesh(double[] roots, bool isPeriodic)
{
    /// <summary>Neighbours differ by at most one halving, with room for roots that are not all alike.</summary>
    const double MostRatio = 2.9;

    /// <summary>A cell meets a request until it is nearer to twice the width than to the width.</summary>
    public const double Slack = 1.45;

    const double LeastSaving = 0.1;

    public static double Middle(double left, double right) => (left + right) / 2;

    public static double Narrowest(double[] edges, out int narrowest)
    {
        narrowest = 0;
        for (var cell = 1; cell < edges.Length - 1; cell++)
            narrowest = edges[cell + 1] - edges[cell] < edges[narrowest + 1] - edges[narrowest] ? cell : narrowest;
        return edges[narrowest + 1] - edges[narrowest];
    }

    /// <summary>By itself, merging must save a share of the cells or widen the narrowest.</summary>
    public static bool IsWorthMerging(double[] edges, double[] merged) =>
        merged.Length <= (1 - LeastSaving) * edges.Length || Narrowest(merged, out _) > 1.5 * Narrowest(edges, out _);

    /// <summary>Joins each two halves of a cell that are both willing.</summary>
    /// <param name="edges">The mesh.</param>
    /// <param name="mayJoin">Takes the index of the left half.</param>
    public double[] Merge(double[] edges, Func<int, bool> mayJoin)
    {
        var merged = new List<double>(edges.Length) { edges[0] };
        var next = 0;
        for (var root = 1; root < roots.Length; root++)
            Descend(roots[root]);
        return [.. merged];

        void Descend(double right)
        {
            var isLeaf = edges[next + 1] == right;
            if (isLeaf || (edges[next + 2] == right && mayJoin(next)))
            {
                next += isLeaf ? 1 : 2;
                merged.Add(right);
                return;
            }

            Descend(Middle(edges[next], right));
            Descend(right);
        }
    }

    /// <summary>Halves cells until the requests are met, and no cell is much wider than its neighbours.</summary>
    public double[] Refine(double[] edges, IReadOnlyList<WidthRequest> requests)
    {
        while (true)
        {
            var isSplit = new bool[edges.Length - 1];
            foreach (var request in requests)
                Mark(edges, request, isSplit);
            MarkUnbalanced(edges, isSplit);
            if (!isSplit.Contains(true))
                return edges;
            edges = Split(edges, isSplit);
        }
    }

    static double[] Split(double[] edges, bool[] isSplit)
    {
        var finer = new List<double>(edges.Length + 16) { edges[0] };
        for (var cell = 0; cell < isSplit.Length; cell++)
        {
            if (isSplit[cell])
                finer.Add(Middle(edges[cell], edges[cell + 1]));
            finer.Add(edges[cell + 1]);
        }

        return [.. finer];
    }

    static void MarkWithin(double[] edges, WidthRequest request, bool[] isSplit)
    {
        var found = Array.BinarySearch(edges, request.From);
        for (var cell = Math.Max(0, found < 0 ? ~found - 1 : found); cell < isSplit.Length && edges[cell] < request.To; cell++)
            isSplit[cell] |= edges[cell + 1] - edges[cell] > Slack * request.Width;
    }

    void Mark(double[] edges, WidthRequest request, bool[] isSplit)
    {
        MarkWithin(edges, request, isSplit);
        var period = edges[^1] - edges[0];
        var shift = request.From < edges[0] ? period : request.To > edges[^1] ? -period : 0;
        if (isPeriodic && shift != 0)
            MarkWithin(edges, new(request.From + shift, request.To + shift, request.Width), isSplit);
    }

    void MarkUnbalanced(double[] edges, bool[] isSplit)
    {
        for (var cell = isPeriodic ? 0 : 1; cell < isSplit.Length; cell++)
        {
            var before = cell > 0 ? cell - 1 : isSplit.Length - 1;
            var ratio = (edges[cell + 1] - edges[cell]) / (edges[before + 1] - edges[before]);
            isSplit[cell] |= ratio > MostRatio;
            isSplit[before] |= ratio < 1 / MostRatio;
        }
    }
}
