using System.Text;
using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>What a checkpoint holds, in today's terms.</summary>
internal sealed record StoredSolve
{
    public Conclusion? Conclusion { get; init; }

    /// <summary>A run that is to go on as it was, with no bound on its work.</summary>
    public RunRecord? Underway { get; init; }

    /// <summary>The runs that a solver will find again if it asks for the same ones.</summary>
    public IReadOnlyList<NamedValues> Runs { get; init; } = [];
}

/// <summary>Reads a solver's state in any format. Nothing above it knows how an earlier release chose its runs.</summary>
internal static class CheckpointReader
{
    /// <param name="stream">The state.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="given">Its options.</param>
    /// <param name="settingsOf">The settings of options that leave nothing open.</param>
    public static StoredSolve Read(Stream stream, PosedProblem problem, SolverOptions given, Func<SolverOptions, RunSettings> settingsOf)
    {
        try
        {
            using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
            var version = reader.ReadInt32();
            if (version is < 1 or > StoredRun.Version)
                throw new InvalidDataException(
                    $"Its solver state has format version {version}, and this release reads up to {StoredRun.Version}.");

            var each = Enumerable.Range(0, reader.ReadInt32());
            if (version == 1)
                return new FirstFormat(problem, given, settingsOf).Convert([.. each.Select(_ => FirstFormatRun.Read(reader))]);
            return Convert([.. each.Select(_ => NamedValues.Read(reader))], version, problem, given, settingsOf);
        }
        catch (Exception exception) when (exception is EndOfStreamException or OverflowException)
        {
            throw new InvalidDataException("Its solver state is cut short.", exception);
        }
    }

    static StoredSolve Convert(
        List<NamedValues> runs, int version, PosedProblem problem, SolverOptions given, Func<SolverOptions, RunSettings> settingsOf)
    {
        RunRecord Whole(NamedValues run) => StoredRun.Read(run, StoredRun.Settings(run, given, settingsOf), problem);

        if (runs is [var only] && StoredRun.Warnings(only) is { } warnings)
            return new() { Conclusion = new(Whole(only), only.OptionalNumber("answer.estimate"), warnings) };
        if (version == StoredRun.Version)
            return new() { Runs = runs, Underway = given.IsSearch ? null : runs.Select(Whole).FirstOrDefault(IsUnbounded) };

        // Format 2 chose other runs for a search. Of a solve's one run it also kept the rivals and the earlier pauses.
        var furthest = given.IsSearch ? null : runs.Select(Whole)
            .Where(run => run.End is RunEnd.None or RunEnd.Paused or RunEnd.Finished)
            .MaxBy(run => run.Clock.Time);
        return new() { Underway = furthest is { End: RunEnd.Paused } ? furthest with { End = RunEnd.None } : furthest };
    }

    static bool IsUnbounded(RunRecord run) => double.IsPositiveInfinity(run.MostWork);
}
