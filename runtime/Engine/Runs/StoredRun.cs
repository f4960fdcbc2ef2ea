using Undular.Engine.Space;
using Undular.Engine.Time;

namespace Undular.Engine.Runs;

/// <summary>A run as named stored. The names are part of the checkpoint format, whatever the code comes to call them.</summary>
internal static class StoredRun
{
    /// <summary>Format 2 lacks only entries that may be left out.</summary>
    public const int Version = 3;

    static readonly string[] Ends = ["running", "finished", "blew-up", "collapsed", "halted", "paused", "outgrown"];

    /// <summary>The entries that tell one run of a problem from another.</summary>
    public static NamedValues Key(RunSettings settings)
    {
        var stored = new NamedValues();
        stored.Set("method", settings.Space is SpectralResolution ? "jacobi" : "dg");
        stored.Set("degree", settings.Degree);
        stored.Set("cells", settings.Space.Cells);
        stored.Set("edges", (settings.Space as CellResolution)?.Galerkin.Mesh.GivenEdges ?? []);
        stored.Set("space_tolerance", settings.SpaceTolerance ?? 0);
        stored.Set("roots", settings.Roots ?? []);
        stored.Set("stepper", settings.Stepper.Name());
        stored.Set("step", settings.Step ?? 0);
        stored.Set("tolerance", settings.Tolerance);
        stored.Set("longest_step", settings.LongestStep);
        stored.Set("stride", settings.Stride);
        stored.Set("end_time", settings.Duration);
        stored.Set("intervals", settings.Snapshots);
        stored.Set("thin", settings.IsThin ? 1 : 0);
        if (settings.Sampling is { } sampling)
            stored.Set("measure_intervals", sampling.Intervals);
        return stored;
    }

    public static NamedValues Of(RunRecord run)
    {
        var stored = Key(run.Settings);
        stored.Set("most_work", run.MostWork);
        stored.Set("status", Ends[(int)run.End]);
        WriteClock(stored, run.Clock);
        WriteSnapshots(stored, "", run.Snapshots);
        WriteSnapshots(stored, "frames.", run.Frames);
        foreach (var (name, values) in run.Notes.All)
            stored.Set("note." + name, values);
        if (run.State is not { } state)
            return stored;

        stored.Set("state_mesh", state.Edges ?? []);
        stored.Set("modes", state.Modes);
        stored.Set("basis", state.Basis);
        stored.SetSeries("vector.", state.Vectors);
        stored.Set("past_steps", state.PastSteps);
        stored.Set("last_step", state.LastStep);
        return stored;
    }

    public static NamedValues Of(Conclusion conclusion)
    {
        var stored = Of(conclusion.Run with { Frames = [] });
        if (conclusion.Estimate is { } estimate)
            stored.Set("answer.estimate", estimate);
        var warnings = conclusion.Warnings ?? [];
        stored.Set("answer.warnings", warnings.Count);
        foreach (var (index, warning) in warnings.Index())
        {
            stored.Set($"answer.code.{index}", warning.Code);
            stored.Set($"answer.message.{index}", warning.Message);
        }

        return stored;
    }

    /// <summary>Null unless the run is the answer of a solve that has ended.</summary>
    public static SolverWarning[]? Warnings(NamedValues stored)
    {
        SolverWarning Read(int index) => new(stored.Words($"answer.code.{index}"), stored.Words($"answer.message.{index}"));
        return stored.OptionalNumber("answer.warnings") is { } count ? [.. Enumerable.Range(0, (int)count).Select(Read)] : null;
    }

    /// <summary>The stored choices, over the settings that the problem itself decides.</summary>
    public static RunSettings Settings(NamedValues stored, SolverOptions given, Func<SolverOptions, RunSettings> settingsOf)
    {
        var space = given.Space with { Degree = (int)stored.Number("degree") };
        if (space is DiscontinuousGalerkin method)
        {
            var mesh = stored.Array("edges") is [_, ..] edges ? Mesh.FromEdges(edges) : method.Mesh;
            space = method with { Cells = (int)stored.Number("cells"), Mesh = mesh };
        }

        var chosen = given with
        {
            Space = space,
            Stepper = (Stepper)Index(StepperNames.All, stored.Words("stepper")),
            Step = stored.Number("step") is > 0 and var step ? step : null,
            Tolerance = stored.Number("tolerance"),
        };
        return settingsOf(chosen) with
        {
            SpaceTolerance = stored.OptionalNumber("space_tolerance") is > 0 and var tolerance ? tolerance : null,
            Roots = NotEmpty(stored, "roots"),
        };
    }

    public static RunRecord Read(NamedValues stored, RunSettings settings, PosedProblem problem)
    {
        var notes = new Notes();
        foreach (var name in stored.Under("note."))
            notes.All[name] = stored.Array("note." + name);
        var clock = ReadClock(stored);
        var end = (RunEnd)Index(Ends, stored.Words("status"));
        return new(settings, end, clock, ReadSnapshots(stored, "", settings, problem), notes)
        {
            Frames = stored.Has("frames.times") ? ReadSnapshots(stored, "frames.", settings, problem) : [],
            MostWork = stored.OptionalNumber("most_work") ?? double.PositiveInfinity,
            State = !stored.Has("modes") ? null : new(clock, stored.Array("modes"))
            {
                Edges = NotEmpty(stored, "state_mesh"),
                Basis = stored.Words("basis"),
                Vectors = stored.Series("vector."),
                PastSteps = stored.Array("past_steps"),
                LastStep = stored.Number("last_step"),
            },
        };
    }

    static double[]? NotEmpty(NamedValues stored, string name) => stored.Has(name) && stored.Array(name) is [_, ..] values ? values : null;

    /// <summary>A snapshot has a mesh of its own only where that differs from the one before.</summary>
    static void WriteSnapshots(NamedValues stored, string prefix, List<Snapshot> snapshots)
    {
        stored.Set(prefix + "times", [.. snapshots.Select(snapshot => snapshot.Time)]);
        stored.SetSeries(prefix + "snapshot.", snapshots.Select(snapshot => snapshot.Coefficients));
        foreach (var (index, snapshot) in snapshots.Index())
        {
            if (index == 0 || !snapshot.Edges.AsSpan().SequenceEqual(snapshots[index - 1].Edges))
                stored.Set(MeshName(prefix, index), snapshot.Edges);
        }
    }

    static List<Snapshot> ReadSnapshots(NamedValues stored, string prefix, RunSettings settings, PosedProblem problem)
    {
        List<Snapshot> snapshots = [];
        foreach (var (time, modes) in stored.Array(prefix + "times").Zip(stored.Series(prefix + "snapshot.")))
        {
            var name = MeshName(prefix, snapshots.Count);
            var edges = snapshots.Count == 0 || stored.Has(name) ? stored.Array(name) : snapshots[^1].Edges;
            snapshots.Add(new(time, edges, settings.Degree, modes, problem.IsPeriodic, problem.Equation.Layout));
        }

        return snapshots;
    }

    static string MeshName(string prefix, int index) => index == 0 ? prefix + "mesh" : $"{prefix}mesh.{index}";

    static int Index(IEnumerable<string> names, string name) => names.ToList().IndexOf(name) is >= 0 and var index
        ? index
        : throw new InvalidDataException($"It names '{name}', which is not known.");

    static void WriteClock(NamedValues stored, StepClock clock)
    {
        stored.Set("clock.interval", clock.Interval);
        stored.Set("clock.accepted", clock.Accepted);
        stored.Set("clock.rejected", clock.Rejected);
        stored.Set("clock.start", clock.Start);
        stored.Set("clock.step", clock.Step);

        // A count of steps may pass 2⁵³ for a moment, and then only its size matters.
        stored.Set("clock.planned", clock.Planned);
        stored.Set("clock.taken", clock.Taken);
        stored.Set("clock.proposal", clock.Proposal);
        stored.Set("clock.hold", clock.Hold);
        stored.Set("clock.largest_step", clock.LargestStep);
        stored.Set("clock.rms", clock.Rms);
        stored.Set("clock.peak_rms", clock.PeakRms);
        stored.Set("clock.error_sum", clock.ErrorSum);
        stored.Set("clock.frame", clock.Frame);
        stored.Set("clock.steps_at_frame", clock.StepsAtFrame);
        stored.Set("clock.stopped", clock.HasStopped ? 1 : 0);
    }

    static StepClock ReadClock(NamedValues stored) => new()
    {
        Interval = (long)stored.Number("clock.interval"),
        Accepted = (long)stored.Number("clock.accepted"),
        Rejected = (long)stored.Number("clock.rejected"),
        Start = stored.Number("clock.start"),
        Step = stored.Number("clock.step"),
        Planned = (long)stored.Number("clock.planned"),
        Taken = (long)stored.Number("clock.taken"),
        Proposal = stored.Number("clock.proposal"),
        Hold = (long)stored.Number("clock.hold"),
        LargestStep = stored.Number("clock.largest_step"),
        Rms = stored.Number("clock.rms"),
        PeakRms = stored.Number("clock.peak_rms"),
        ErrorSum = stored.OptionalNumber("clock.error_sum") ?? 0,
        Frame = (long)(stored.OptionalNumber("clock.frame") ?? 0),
        StepsAtFrame = (long)(stored.OptionalNumber("clock.steps_at_frame") ?? 0),
        HasStopped = stored.OptionalNumber("clock.stopped") == 1,
    };
}
