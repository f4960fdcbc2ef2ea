using Undular.Measures;

namespace Undular.Engine.Runs;

/// <summary>The measures that a run is to take.</summary>
/// <param name="Measures">What is read at each time.</param>
/// <param name="Intervals">The number of equal intervals between the times.</param>
internal sealed record Sampling(IReadOnlyList<(string Name, MeasureFormula Value)> Measures, int Intervals);

/// <summary>
/// Takes a run's measures. One that falls within a step is read from a step of its own, which is not kept, so the run goes
/// exactly as it would without them.
/// </summary>
internal sealed class Sampler
{
    const string TableNote = "measures.table", CountNote = "measures.count", TruncationNote = "measures.truncation";

    /// <summary>In a cell that holds the solution, the first mode that is left out is about this share of the last that is kept.</summary>
    const double NextMode = 0.2;

    /// <summary>What the cells' truncation does to the measures is found at one in so many times.</summary>
    const int TruncationStride = 3;

    readonly Integration run;
    readonly Sampling sampling;
    readonly double[] table, count, truncation;

    /// <summary>The rows up to this one were read ahead, and hold if the step is kept.</summary>
    int readAhead;

    public Sampler(Integration run, Sampling sampling, Notes notes)
    {
        (this.run, this.sampling) = (run, sampling);
        table = notes.Array(TableNote, (sampling.Intervals + 2) * Width);
        count = notes.Array(CountNote, 1);
        truncation = notes.Array(TruncationNote, sampling.Measures.Count);
        AfterStep();
    }

    int Width => 1 + sampling.Measures.Count;

    /// <summary>A run's rows: each has the time, and then the measures.</summary>
    public static double[][] RowsOf(RunRecord run) =>
        run.Settings.Sampling is { } sampling && run.Notes.All.TryGetValue(TableNote, out var table)
            ? [.. table.Chunk(1 + sampling.Measures.Count).Take((int)run.Notes[CountNote])]
            : [];

    /// <summary>The most that the modes which a run's cells leave out would change a measure. Two runs may share that by chance.</summary>
    public static double TruncationOf(RunRecord run, int measure) => run.Notes.All[TruncationNote][measure];

    public void BeforeStep()
    {
        for (readAhead = (int)count[0]; TimeOf(readAhead) < run.Clock.Time + run.Clock.Step - run.Slack; readAhead++)
            Write(readAhead, run.StateAt(TimeOf(readAhead)));
    }

    public void AfterStep()
    {
        var (row, now) = ((int)count[0], run.Clock.Time);
        while (row < readAhead && TimeOf(row) < now - run.Slack)
            row++;
        if (TimeOf(row) <= now + run.Slack || run.Clock.HasStopped)
            Write(row++, run.Snapshot());
        count[0] = row;
    }

    double TimeOf(int row) => row > sampling.Intervals ? double.PositiveInfinity : run.Settings.Duration * row / sampling.Intervals;

    void Write(int row, Snapshot state)
    {
        table[row * Width] = state.Time;
        var disturbed = row % TruncationStride == 0 && state.Degree > 1 ? WithLastModeDisturbed(state) : null;
        foreach (var (index, (_, measure)) in sampling.Measures.Index())
        {
            var value = table[row * Width + 1 + index] = measure.Evaluate(state);
            if (disturbed is not null && Math.Abs(measure.Evaluate(disturbed) - value) is var change && change > truncation[index])
                truncation[index] = change;
        }
    }

    static Snapshot WithLastModeDisturbed(Snapshot state)
    {
        double[] modes = [.. state.Coefficients];
        for (var last = state.Degree; last < modes.Length; last += state.Degree + 1)
            modes[last] *= 1 - NextMode;
        return new(state.Time, state.Edges, state.Degree, modes, state.IsPeriodic, state.Layout);
    }
}
