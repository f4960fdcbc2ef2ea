using System.Runtime.CompilerServices;
using Undular.Symbolic;

namespace Undular.Cli.Output;

/// <summary>A crest or a trough.</summary>
/// <param name="Position">Where it peaks.</param>
/// <param name="Width">Its width at half its height above the nearer of its two bases.</param>
internal sealed record Crest(double Position, double Width);

/// <summary>Finds the crests and troughs of one real field, leaving out the wiggles beside a jump, which belong to the mesh.</summary>
internal sealed class Crests
{
    const int SamplesForEachMode = 2;

    /// <summary>A wave that the mesh resolves is this many times as high as the roughness of the cells around it.</summary>
    const double LeastHeightOverRoughness = 20;

    const int CellsAround = 2;

    /// <summary>Below this degree the highest mode is the wave's own slope or curvature, and no sign of roughness.</summary>
    const int LeastDegreeWithTail = 4;

    readonly Snapshot field;
    readonly int perCell;
    readonly double[] values;

    public Crests(Snapshot field)
    {
        this.field = field;
        perCell = SamplesForEachMode * (field.Degree + 1);

        // A periodic field is gone round twice, so that a crest on the join is seen whole.
        var count = field.Cells * perCell;
        values = new double[field.IsPeriodic ? 2 * count : count];
        Sample();
        if (field.IsPeriodic)
            Array.Copy(values, 0, values, count, count);
    }

    /// <summary>Those that are at least so high, and narrower than a width.</summary>
    public List<Crest> Find(double leastHeight, double narrowerThan)
    {
        var turns = TurningPoints(leastHeight);
        List<Crest> crests = [];
        for (var turn = 1; turn < turns.Count - 1; turn++)
        {
            var peak = turns[turn];
            var height = Math.Min(Math.Abs(values[peak] - values[turns[turn - 1]]), Math.Abs(values[peak] - values[turns[turn + 1]]));
            var (left, first) = Descend(peak, -1, height / 2);
            var (right, last) = Descend(peak, 1, height / 2);
            var width = right - left;

            // An end may cut a crest short, and make it seem narrower than it is.
            var isWhole = left - Position(0) > width && Position(values.Length - 1) - right > width;
            if (width < narrowerThan && isWhole && height > LeastHeightOverRoughness * Roughness(first, last))
                crests.Add(new(Position(peak % (field.Cells * perCell)), width));
        }

        return crests;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Sample()
    {
        for (var sample = 0; sample < perCell; sample++)
        {
            var polynomials = Legendre.At(field.Degree, Xi(sample)).Values;
            for (var cell = 0; cell < field.Cells; cell++)
                values[cell * perCell + sample] = field.Value(cell, polynomials);
        }
    }

    double Xi(int sample) => (2.0 * sample + 1) / perCell - 1;

    double Position(int index)
    {
        var (round, cell) = Math.DivRem(index / perCell, field.Cells);
        return round * field.Length + field.Position(cell, Xi(index % perCell));
    }

    /// <summary>Maxima and minima in turn, each of which differs from the next by more than a height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    List<int> TurningPoints(double height)
    {
        List<int> turns = [];
        int lowest = 0, highest = 0, direction = 0;
        for (var index = 1; index < values.Length; index++)
        {
            lowest = values[index] < values[lowest] ? index : lowest;
            highest = values[index] > values[highest] ? index : highest;
            if (direction <= 0 && values[index] - values[lowest] > height)
            {
                turns.Add(lowest);
                highest = index;
                direction = 1;
            }
            else if (direction >= 0 && values[highest] - values[index] > height)
            {
                turns.Add(highest);
                lowest = index;
                direction = -1;
            }
        }

        turns.Add(direction > 0 ? highest : lowest);
        return turns;
    }

    /// <summary>Where the field has first fallen so far from a peak, and the cell there.</summary>
    (double Position, int Cell) Descend(int peak, int step, double fall)
    {
        double FallAt(int index) => Math.Abs(values[index] - values[peak]);

        var outer = peak + step;
        while (FallAt(outer) < fall)
            outer += step;

        var inner = outer - step;
        var share = (fall - FallAt(inner)) / (FallAt(outer) - FallAt(inner));
        return (double.Lerp(Position(inner), Position(outer), share), outer / perCell);
    }

    /// <summary>The largest jump between cells, or highest mode, in and around some cells.</summary>
    double Roughness(int first, int last)
    {
        var cells = values.Length / perCell;
        var roughness = 0.0;
        for (var index = Math.Max(0, first - CellsAround); index <= Math.Min(cells - 1, last + CellsAround); index++)
        {
            var cell = index % field.Cells;
            if (index > 0)
                roughness = Math.Max(roughness, Math.Abs(field.Value(cell, -1) - field.Value((index - 1) % field.Cells, 1)));
            if (field.Degree >= LeastDegreeWithTail)
                roughness = Math.Max(roughness, Math.Abs(field.Modes(cell)[^1]));
        }

        return roughness;
    }
}
