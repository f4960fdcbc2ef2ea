using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>A jump that a run has smeared over a few cells.</summary>
/// <param name="Position">Its middle.</param>
/// <param name="Reach">The distance from there at which its two states lie.</param>
/// <param name="Share">Its height, as a share of its field's scale.</param>
internal readonly record struct FoundJump(double Position, double Reach, double Share);

/// <summary>
/// Tells a jump from a corner or a slope: its change over a few cells is far more than the change over as many on either side.
/// A jump that lies exactly on a break of the data stands there, and does not count.
/// </summary>
internal sealed class JumpFinder(SurveyedProblem problem, Snapshot state, double widestCell, double leastShare)
{
    const double Concentration = 4;

    /// <summary>Anything that is wider than about this share of the domain is a slope, unless the cells are.</summary>
    const double WidestReach = 0.02;

    const int MostCandidates = 24;

    /// <summary>In cells. A shock is three or four wide, and a contact spreads slowly.</summary>
    static readonly int[] Reaches = [2, 4, 8, 12];

    readonly int[] standing = [.. problem.Breaks(0).Select(x => Array.BinarySearch(state.Edges, x)).Where(edge => edge > 0)];

    /// <param name="scales">Each field's.</param>
    /// <returns>The highest first.</returns>
    public List<FoundJump> Find(double[] scales)
    {
        List<FoundJump> found = [];
        foreach (var (field, edge) in Candidates(scales))
        {
            var x = state.Edges[edge];
            if (found.Exists(jump => Math.Abs(jump.Position - x) < 2 * Math.Max(jump.Reach, Reaches[^1] * state.Width(edge % state.Cells))))
                continue;
            var reaches = Reaches.Select(cells => cells * state.Width(edge % state.Cells))
                .Where((reach, index) => reach < (index == 0 ? 4 : 1) * WidestReach * state.Length);
            found.AddRange(reaches.Select(reach => new FoundJump(x, reach, Height(state.Fields[field], x, reach) / scales[field]))
                .Where(jump => jump.Share > leastShare).Take(1));
        }

        return [.. found.OrderByDescending(jump => jump.Share)];
    }

    public double Value(Snapshot field, double x) => field.Evaluate(Within(x));

    double Within(double x) => state.IsPeriodic
        ? Math.Clamp(x - state.Length * Math.Floor((x - state.Edges[0]) / state.Length), state.Edges[0], state.Edges[^1])
        : Math.Clamp(x, state.Edges[0], state.Edges[^1]);

    /// <summary>The edges between narrow cells at which the means differ most.</summary>
    IEnumerable<(int Field, int Edge)> Candidates(double[] scales)
    {
        List<(int Field, int Edge, double Change)> changes = [];
        foreach (var (field, values) in state.Fields.Index())
        {
            double Change(int edge) =>
                Math.Abs(values.Modes(edge % state.Cells)[0] - values.Modes((edge + state.Cells - 1) % state.Cells)[0]);
            for (var edge = 1; edge < state.Cells + (state.IsPeriodic ? 1 : 0); edge++)
            {
                if (state.Width(edge % state.Cells) > widestCell || Change(edge) < leastShare * scales[field] / Reaches[^1])
                    continue;
                if ((edge == 1 || Change(edge) >= Change(edge - 1)) && (edge == state.Cells - 1 || Change(edge) >= Change(edge + 1)))
                    changes.Add((field, edge, Change(edge) / scales[field]));
            }
        }

        return changes.OrderByDescending(each => each.Change).Take(MostCandidates).Select(each => (each.Field, each.Edge));
    }

    /// <summary>Zero unless the change is concentrated.</summary>
    double Height(Snapshot field, double x, double reach)
    {
        double Change(double from, double to) => Value(field, to) - Value(field, from) - standing
            .Where(edge => state.Edges[edge] > from && state.Edges[edge] <= to)
            .Sum(edge => field.Value(edge, -1) - field.Value(edge - 1, 1));
        var beside = Math.Max(Math.Abs(Change(x - 3 * reach, x - reach)), Math.Abs(Change(x + reach, x + 3 * reach)));
        var height = Math.Abs(Change(x - reach, x + reach));
        return height > Concentration * beside ? height : 0;
    }
}
