using Undular.Numerics;

namespace Undular.Pilot.Survey;

/// <summary>An interval, cut until each piece passes a test.</summary>
/// <param name="Edges">The points between the pieces, the singular ones among them.</param>
/// <param name="Singular">The points round which no piece passes, however short.</param>
/// <param name="IsComplete">Whether that took no more tests than were allowed.</param>
internal sealed record Subdivision(List<double> Edges, List<double> Singular, bool IsComplete)
{
    /// <summary>Just off the middle, so that cuts miss the round numbers where data tend to break.</summary>
    public const double Cut = 0.4987654321;

    /// <param name="interval">What to cut.</param>
    /// <param name="isPlain">The test.</param>
    /// <param name="mostTests">A bound on the work. Wide pieces are tested first.</param>
    public static Subdivision Of((double Left, double Right) interval, Func<double, double, bool> isPlain, int mostTests)
    {
        var shortest = 4 * Rounding.Grain(interval);
        List<Piece> pieces = [new(interval.Left, interval.Right, Passes: false)];
        var tests = 0;
        for (var isCutting = true; isCutting && tests < mostTests;)
        {
            isCutting = false;
            var finer = new List<Piece>(pieces.Count + 2);
            foreach (var piece in pieces)
            {
                if (piece.Passes || piece.To - piece.From <= shortest)
                {
                    finer.Add(piece);
                    continue;
                }

                var middle = piece.From + Cut * (piece.To - piece.From);
                finer.Add(new(piece.From, middle, isPlain(piece.From, middle)));
                finer.Add(new(middle, piece.To, isPlain(middle, piece.To)));
                tests += 2;
                isCutting = true;
            }

            pieces = finer;
        }

        return Join(pieces, isPlain, shortest, tests < mostTests);
    }

    /// <summary>Closing in on a point leaves a ladder of short pieces on each side, which are as good joined.</summary>
    static Subdivision Join(List<Piece> pieces, Func<double, double, bool> isPlain, double shortest, bool isComplete)
    {
        var joined = new Subdivision([], [], isComplete);
        bool IsSingular(int index) =>
            index < pieces.Count && !pieces[index].Passes && pieces[index].To - pieces[index].From <= shortest;
        for (int first = 0, next; first < pieces.Count; first = next)
        {
            var from = pieces[first].From;
            next = first + 1;
            if (IsSingular(first))
            {
                while (IsSingular(next))
                    next++;
                joined.Singular.Add((from + pieces[next - 1].To) / 2);
                joined.Edges.Add(joined.Singular[^1]);
                continue;
            }

            while (isComplete && next < pieces.Count && pieces[next].Passes && isPlain(from, pieces[next].To))
                next++;
            if (next < pieces.Count && !IsSingular(next))
                joined.Edges.Add(pieces[next].From);
        }

        return joined;
    }

    readonly record struct Piece(double From, double To, bool Passes);
}
