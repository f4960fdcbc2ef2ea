namespace Undular.Cli.Output.Pictures;

/// <summary>A line through points, in order along their axis. It breaks where a value is NaN.</summary>
internal sealed record Curve(double[] X, double[] Y)
{
    /// <summary>So many find the crest of the shortest wave that a mesh resolves to 2%.</summary>
    const int SamplesForEachMode = 4;

    const int SamplesForEachColumn = 3;

    /// <summary>A function sampled more finely than both a snapshot's polynomials and the columns of a picture.</summary>
    public static Curve Of(Func<double, double> function, Snapshot snapshot, int columns)
    {
        List<double> places = [snapshot.Edges[0]];
        for (var cell = 0; cell < snapshot.Cells; cell++)
        {
            var forColumns = (int)Math.Ceiling(SamplesForEachColumn * columns * snapshot.Width(cell) / snapshot.Length);
            var count = Math.Max(SamplesForEachMode * (snapshot.Degree + 1), forColumns);
            for (var sample = 0; sample < count; sample++)
                places.Add(snapshot.Position(cell, (2.0 * sample + 1) / count - 1));
        }

        places.Add(snapshot.Edges[^1]);
        return Through(places, places.Select(function));
    }

    public static Curve Through(IEnumerable<double> x, IEnumerable<double> y) =>
        new([.. x], [.. y.Select(value => double.IsFinite(value) ? value : double.NaN)]);

    /// <summary>
    /// The least and the greatest point in each column, in their order. Waves shorter than a column then fill their envelope,
    /// where samples of them would alias.
    /// </summary>
    public Curve Thinned(int columns)
    {
        if (X.Length <= 2 * columns)
            return this;

        List<int> kept = [];
        for (int first = 0, next; first < X.Length; first = next)
        {
            var column = ColumnOf(first, columns);
            int least = first, greatest = first;
            for (next = first + 1; next < X.Length && ColumnOf(next, columns) == column; next++)
            {
                least = Y[next] < Y[least] || double.IsNaN(Y[least]) ? next : least;
                greatest = Y[next] > Y[greatest] || double.IsNaN(Y[greatest]) ? next : greatest;
            }

            kept.Add(Math.Min(least, greatest));
            kept.Add(Math.Max(least, greatest));
        }

        return new([.. kept.Select(index => X[index])], [.. kept.Select(index => Y[index])]);
    }

    /// <summary>How far along the axis a point lies, from 0 to 1.</summary>
    public double ShareAt(int index) => (X[index] - X[0]) / (X[^1] - X[0]);

    public int ColumnOf(int index, int columns) => Math.Min(columns - 1, (int)(ShareAt(index) * columns));
}
