using System.Text;
using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>
/// The runs of one solve, as its checkpoint keeps them. A run is found again by its settings, so a solver that comes to choose
/// differently loses only work. Once there is an answer, it alone is kept.
/// </summary>
internal sealed class Journal
{
    public const int Version = 2;

    readonly ICheckpointStore store;
    readonly PosedProblem problem;
    readonly List<Fields> runs = [];
    bool hasUnsavedRuns;

    public Journal(ICheckpointStore store, PosedProblem problem)
    {
        this.store = store;
        this.problem = problem;
        using var stream = store.Load();
        try
        {
            if (stream is not null)
                Read(new(stream, Encoding.UTF8, leaveOpen: true));
        }
        catch (Exception exception) when (exception is EndOfStreamException or OverflowException)
        {
            throw new InvalidDataException("Its solver state is cut short.", exception);
        }
    }

    /// <summary>The runs of a checkpoint in format 1, which did not store their settings.</summary>
    public IReadOnlyList<FirstFormatRun> FirstFormatRuns { get; private set; } = [];

    public bool IsDue => store.IsDue;

    /// <summary>The first run that is stored, with the choices that it was made with.</summary>
    public RunRecord? First(RunSettings others) =>
        runs is [var run, ..] ? StoredRun.Read(run, StoredRun.Settings(run, others), problem) : null;

    /// <summary>What was concluded, if the solve has ended.</summary>
    public (double? Estimate, SolverWarning[] Warnings)? Conclusion()
    {
        if (runs is not [var run] || run.OptionalNumber("answer.warnings") is not { } count)
            return null;
        var warnings = Enumerable.Range(0, (int)count).Select(index =>
            new SolverWarning(run.Words($"answer.code.{index}"), run.Words($"answer.message.{index}")));
        return (run.OptionalNumber("answer.estimate"), [.. warnings]);
    }

    public RunRecord? Find(RunSettings settings, double mostAttempts) =>
        runs.Find(StoredRun.Key(settings, mostAttempts).AreIn) is { } run ? StoredRun.Read(run, settings, problem) : null;

    /// <summary>Takes a run in, to be written with the next save.</summary>
    public void Keep(RunRecord run)
    {
        runs.RemoveAll(StoredRun.Key(run.Settings, run.MostAttempts).AreIn);
        runs.Add(StoredRun.Of(run));
        hasUnsavedRuns = true;
    }

    /// <summary>With nothing new it leaves the store alone, which may hold runs in an earlier format.</summary>
    public void Save()
    {
        if (hasUnsavedRuns)
            store.Save(Write);
        hasUnsavedRuns = false;
    }

    public void Conclude(RunRecord answer, double? estimate, IReadOnlyList<SolverWarning> warnings)
    {
        var fields = StoredRun.Of(answer);
        if (estimate is { } known)
            fields.Set("answer.estimate", known);
        fields.Set("answer.warnings", warnings.Count);
        foreach (var (index, warning) in warnings.Index())
        {
            fields.Set($"answer.code.{index}", warning.Code);
            fields.Set($"answer.message.{index}", warning.Message);
        }

        runs.Clear();
        runs.Add(fields);
        store.Save(Write);
    }

    void Write(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Version);
        writer.Write(runs.Count);
        foreach (var run in runs)
            run.Write(writer);
    }

    void Read(BinaryReader reader)
    {
        var version = reader.ReadInt32();
        if (version is < 1 or > Version)
            throw new InvalidDataException($"Its solver state has format version {version}, and this release reads up to {Version}.");
        var each = Enumerable.Range(0, reader.ReadInt32());
        if (version == 1)
            FirstFormatRuns = [.. each.Select(_ => FirstFormatRun.Read(reader))];
        else
            runs.AddRange(each.Select(_ => Fields.Read(reader)));
    }
}
