using Undular.Engine.Space;
using Undular.Engine.Time;

namespace Undular.Engine.Runs;

/// <summary>A run as named fields. The names are part of the checkpoint format, whatever the code comes to call them.</summary>
internal static class StoredRun
{
    /// <summary>Format 2 lacks only fields that may be left out.</summary>
    public const int Version = 3;

    static readonly string[] Ends = ["running", "finished", "blew-up", "collapsed", "halted", "paused", "outgrown"];

    /// <summary>The fields that tell one run of a problem from another.</summary>
    public static Fields Key(RunSettings settings)
    {
        var fields = new Fields();
        fields.Set("method", settings.Space is SpectralResolution ? "jacobi" : "dg");
        fields.Set("degree", settings.Degree);
        fields.Set("cells", settings.Space.Cells);
        fields.Set("edges", (settings.Space as CellResolution)?.Galerkin.Mesh.GivenEdges ?? []);
        fields.Set("space_tolerance", settings.SpaceTolerance ?? 0);
        fields.Set("roots", settings.Roots ?? []);
        fields.Set("stepper", settings.Stepper.Name());
        fields.Set("step", settings.Step ?? 0);
        fields.Set("tolerance", settings.Tolerance);
        fields.Set("longest_step", settings.LongestStep);
        fields.Set("stride", settings.Stride);
        fields.Set("end_time", settings.Duration);
        fields.Set("intervals", settings.Snapshots);
        fields.Set("thin", settings.IsThin ? 1 : 0);
        if (settings.Sampling is { } sampling)
            fields.Set("measure_intervals", sampling.Intervals);
        return fields;
    }

    public static Fields Of(RunRecord run)
    {
        var fields = Key(run.Settings);
        fields.Set("most_work", run.MostWork);
        fields.Set("status", Ends[(int)run.End]);
        WriteClock(fields, run.Clock);
        WriteSnapshots(fields, "", run.Snapshots);
        WriteSnapshots(fields, "frames.", run.Frames);
        foreach (var (name, values) in run.Notes.All)
            fields.Set("note." + name, values);
        if (run.State is not { } state)
            return fields;

        fields.Set("state_mesh", state.Edges ?? []);
        fields.Set("modes", state.Modes);
        fields.Set("basis", state.Basis);
        fields.SetSeries("vector.", state.Vectors);
        fields.Set("past_steps", state.PastSteps);
        fields.Set("last_step", state.LastStep);
        return fields;
    }

    public static Fields Of(Conclusion conclusion)
    {
        var fields = Of(conclusion.Run with { Frames = [] });
        if (conclusion.Estimate is { } estimate)
            fields.Set("answer.estimate", estimate);
        var warnings = conclusion.Warnings ?? [];
        fields.Set("answer.warnings", warnings.Count);
        foreach (var (index, warning) in warnings.Index())
        {
            fields.Set($"answer.code.{index}", warning.Code);
            fields.Set($"answer.message.{index}", warning.Message);
        }

        return fields;
    }

    /// <summary>Null unless the run is the answer of a solve that has ended.</summary>
    public static SolverWarning[]? Warnings(Fields fields)
    {
        SolverWarning Read(int index) => new(fields.Words($"answer.code.{index}"), fields.Words($"answer.message.{index}"));
        return fields.OptionalNumber("answer.warnings") is { } count ? [.. Enumerable.Range(0, (int)count).Select(Read)] : null;
    }

    /// <summary>The stored choices, over the settings that the problem itself decides.</summary>
    public static RunSettings Settings(Fields fields, SolverOptions given, Func<SolverOptions, RunSettings> settingsOf)
    {
        var space = given.Space with { Degree = (int)fields.Number("degree") };
        if (space is DiscontinuousGalerkin method)
        {
            var mesh = fields.Array("edges") is [_, ..] edges ? Mesh.FromEdges(edges) : method.Mesh;
            space = method with { Cells = (int)fields.Number("cells"), Mesh = mesh };
        }

        var chosen = given with
        {
            Space = space,
            Stepper = (Stepper)Index(StepperNames.All, fields.Words("stepper")),
            Step = fields.Number("step") is > 0 and var step ? step : null,
            Tolerance = fields.Number("tolerance"),
        };
        return settingsOf(chosen) with
        {
            SpaceTolerance = fields.OptionalNumber("space_tolerance") is > 0 and var tolerance ? tolerance : null,
            Roots = NotEmpty(fields, "roots"),
        };
    }

    public static RunRecord Read(Fields fields, RunSettings settings, PosedProblem problem)
    {
        var notes = new Notes();
        foreach (var name in fields.Under("note."))
            notes.All[name] = fields.Array("note." + name);
        var clock = ReadClock(fields);
        var end = (RunEnd)Index(Ends, fields.Words("status"));
        return new(settings, end, clock, ReadSnapshots(fields, "", settings, problem), notes)
        {
            Frames = fields.Has("frames.times") ? ReadSnapshots(fields, "frames.", settings, problem) : [],
            MostWork = fields.OptionalNumber("most_work") ?? double.PositiveInfinity,
            State = !fields.Has("modes") ? null : new(clock, fields.Array("modes"))
            {
                Edges = NotEmpty(fields, "state_mesh"),
                Basis = fields.Words("basis"),
                Vectors = fields.Series("vector."),
                PastSteps = fields.Array("past_steps"),
                LastStep = fields.Number("last_step"),
            },
        };
    }

    static double[]? NotEmpty(Fields fields, string name) => fields.Has(name) && fields.Array(name) is [_, ..] values ? values : null;

    /// <summary>A snapshot has a mesh of its own only where that differs from the one before.</summary>
    static void WriteSnapshots(Fields fields, string prefix, List<Snapshot> snapshots)
    {
        fields.Set(prefix + "times", [.. snapshots.Select(snapshot => snapshot.Time)]);
        fields.SetSeries(prefix + "snapshot.", snapshots.Select(snapshot => snapshot.Coefficients));
        foreach (var (index, snapshot) in snapshots.Index())
        {
            if (index == 0 || !snapshot.Edges.AsSpan().SequenceEqual(snapshots[index - 1].Edges))
                fields.Set(MeshName(prefix, index), snapshot.Edges);
        }
    }

    static List<Snapshot> ReadSnapshots(Fields fields, string prefix, RunSettings settings, PosedProblem problem)
    {
        List<Snapshot> snapshots = [];
        foreach (var (time, modes) in fields.Array(prefix + "times").Zip(fields.Series(prefix + "snapshot.")))
        {
            var name = MeshName(prefix, snapshots.Count);
            var edges = snapshots.Count == 0 || fields.Has(name) ? fields.Array(name) : snapshots[^1].Edges;
            snapshots.Add(new(time, edges, settings.Degree, modes, problem.IsPeriodic, problem.Equation.Layout));
        }

        return snapshots;
    }

    static string MeshName(string prefix, int index) => index == 0 ? prefix + "mesh" : $"{prefix}mesh.{index}";

    static int Index(IEnumerable<string> names, string name) => names.ToList().IndexOf(name) is >= 0 and var index
        ? index
        : throw new InvalidDataException($"It names '{name}', which is not known.");

    static void WriteClock(Fields fields, StepClock clock)
    {
        fields.Set("clock.interval", clock.Interval);
        fields.Set("clock.accepted", clock.Accepted);
        fields.Set("clock.rejected", clock.Rejected);
        fields.Set("clock.start", clock.Start);
        fields.Set("clock.step", clock.Step);

        // A count of steps may pass 2⁵³ for a moment, and then only its size matters.
        fields.Set("clock.planned", clock.Planned);
        fields.Set("clock.taken", clock.Taken);
        fields.Set("clock.proposal", clock.Proposal);
        fields.Set("clock.hold", clock.Hold);
        fields.Set("clock.largest_step", clock.LargestStep);
        fields.Set("clock.rms", clock.Rms);
        fields.Set("clock.peak_rms", clock.PeakRms);
        fields.Set("clock.error_sum", clock.ErrorSum);
        fields.Set("clock.frame", clock.Frame);
        fields.Set("clock.steps_at_frame", clock.StepsAtFrame);
        fields.Set("clock.stopped", clock.HasStopped ? 1 : 0);
    }

    static StepClock ReadClock(Fields fields) => new()
    {
        Interval = (long)fields.Number("clock.interval"),
        Accepted = (long)fields.Number("clock.accepted"),
        Rejected = (long)fields.Number("clock.rejected"),
        Start = fields.Number("clock.start"),
        Step = fields.Number("clock.step"),
        Planned = (long)fields.Number("clock.planned"),
        Taken = (long)fields.Number("clock.taken"),
        Proposal = fields.Number("clock.proposal"),
        Hold = (long)fields.Number("clock.hold"),
        LargestStep = fields.Number("clock.largest_step"),
        Rms = fields.Number("clock.rms"),
        PeakRms = fields.Number("clock.peak_rms"),
        ErrorSum = fields.OptionalNumber("clock.error_sum") ?? 0,
        Frame = (long)(fields.OptionalNumber("clock.frame") ?? 0),
        StepsAtFrame = (long)(fields.OptionalNumber("clock.steps_at_frame") ?? 0),
        HasStopped = fields.OptionalNumber("clock.stopped") == 1,
    };
}
