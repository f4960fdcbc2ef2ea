using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>
/// Finds the constants that conservation laws leave free. Raising each field's level changes the mean of each row's rate, and the
/// levels that this small matrix does not determine are the free ones.
/// </summary>
internal static class FreeLevels
{
    const int Cells = 4;

    /// <summary>The levels are moved by this share, since the guess's own may be special, as 0 is for u³.</summary>
    const double Offset = 0.05;

    /// <summary>An entry below this share of its row's response to a long wave is zero.</summary>
    const double Negligible = 1e-6;

    public static int[] Of(WaveProblem problem, WaveState guess)
    {
        var (edges, sizes, fields) = (problem.EqualCells(Cells), problem.Sizes(guess), problem.Fields);
        var offsets = Arrays.Irregular(fields, seed: 0);
        var level = problem.Project(edges, (field, _) => problem.Background(field) + Offset * sizes[field] * (1 + offsets[field] / 2));
        using var system = new ComovingSystem(problem, edges);
        var jacobian = new Jacobian(system, guess.WithModes(edges, level));
        double Phase(double x) => 2 * Math.PI * (x - edges[0]) / problem.Posed.Length;
        double[] Response(int raised, Func<double, double> shape) =>
            jacobian.Times(problem.Project(edges, (field, x) => field == raised ? sizes[field] * shape(x) : 0));
        IEnumerable<double> Means(double[] rate, int row) =>
            Enumerable.Range(0, Cells).Select(cell => rate[row * system.FieldLength + cell * (problem.Degree + 1)]);

        // Where the ends or the coefficients break the evenness, only a conservation law leaves the mean of an uneven change alone.
        var isEven = problem.Posed.IsPeriodic && Symmetries.IsHomogeneous(problem);
        double Raise(double x) => isEven ? 1 : 1 + 0.3 * Math.Sin(Phase(x) + 1) + 0.2 * Math.Cos(2 * Phase(x) + 1);
        var raised = Enumerable.Range(0, fields).Select(field => Response(field, Raise)).ToList();
        var waved = Enumerable.Range(0, fields).Select(field => Response(field, x => Math.Sin(Phase(x) + 1))).ToList();
        var matrix = Enumerable.Range(0, fields).Select(row =>
        {
            var scale = raised.Concat(waved).SelectMany(rate => Means(rate, row)).Max(Math.Abs);
            return raised.Select(rate => scale > 0 ? Means(rate, row).Average() / scale : 0).ToArray();
        });

        // The fields that the user guessed come last, so that they are the ones left free.
        return Undetermined([.. matrix], Enumerable.Range(0, fields).Reverse().OrderBy(problem.GivenFields.Contains));
    }

    /// <summary>The columns that Gaussian elimination finds no pivot in. A weak pivot waits until the strong ones are taken.</summary>
    static int[] Undetermined(List<double[]> rows, IEnumerable<int> order)
    {
        var left = order.ToList();
        while (rows.Count > 0 && left.Max(column => rows.Max(row => Math.Abs(row[column]))) is > Negligible and var strongest)
        {
            var column = left.Find(each => rows.Exists(row => Math.Abs(row[each]) >= strongest / 2));
            var pivot = rows.MaxBy(row => Math.Abs(row[column]))!;
            rows = [.. rows.Where(row => row != pivot).Select(row => row.Plus(-row[column] / pivot[column], pivot))];
            left.Remove(column);
        }

        return [.. left];
    }
}
