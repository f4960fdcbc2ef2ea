using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>The run that an answer was checked against. It gives the errors of the measures, and of the time of a stop.</summary>
/// <param name="Other">That run.</param>
/// <param name="Share">The answer's error is taken as this share of their difference. It is at least 1, since one
/// number, or a derivative, follows the tolerance less closely than the largest error does.</param>
internal sealed record Comparison(RunRecord Other, double Share)
{
    const string MeasuresNote = "measures.errors", StopNote = "stop.error";

    public static double? ErrorOf(RunRecord answer, int measure) => answer.Notes.All.GetValueOrDefault(MeasuresNote)?[measure];

    public static double? StopErrorOf(RunRecord answer) => answer.Notes.All.GetValueOrDefault(StopNote)?[0];

    /// <summary>The errors go into the answer's notes, which its checkpoint keeps.</summary>
    public void NoteErrorsOf(RunRecord answer)
    {
        if (answer.Clock.HasStopped)
            answer.Notes[StopNote] = Share * Math.Abs(answer.Clock.Time - Other.Clock.Time);
        if (Sampler.RowsOf(answer) is not [_, ..] own || Sampler.RowsOf(Other) is not [_, ..] other)
            return;

        // The last rows go together, even where two stops give them different times.
        var pairs = own[..^1].Zip(other[..^1]).Append((own[^1], other[^1])).ToList();
        double Error(int column) =>
            pairs.Select(pair => Math.Abs(pair.Item1[column] - pair.Item2[column])).Where(double.IsFinite).Append(0).Max();
        double Estimate(int measure) => Math.Max(Share * Error(1 + measure), Sampler.TruncationOf(answer, measure));
        answer.Notes.All[MeasuresNote] = [.. Enumerable.Range(0, own[0].Length - 1).Select(Estimate)];
    }
}
