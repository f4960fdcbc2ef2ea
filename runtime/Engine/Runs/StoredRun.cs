using Undular.Engine.Space;
using Undular.Engine.Time;

namespace Undular.Engine.Runs;

/// <summary>A run as named fields. The names are part of the checkpoint format, whatever the code comes to call them.</summary>
internal static class StoredRun
{
    static readonly string[] Ends = ["running", "finished", "blew-up", "collapsed", "halted", "paused"];

    /// <summary>The fields that tell one run of a problem from another.</summary>
    public static Fields Key(RunSettings settings, double mostAttempts)
    {
        var fields = new Fields();
        fields.Set("method", settings.Space is JacobiSpectral ? "jacobi" : "dg");
        fields.Set("degree", settings.Degree);
        fields.Set("cells", settings.Cells);
        fields.Set("edges", (settings.Space as DiscontinuousGalerkin)?.Mesh.GivenEdges ?? []);
        fields.Set("stepper", settings.Stepper.Name());
        fields.Set("step", settings.Step ?? 0);
        fields.Set("tolerance", settings.Tolerance);
        fields.Set("longest_step", settings.LongestStep);
        fields.Set("stride", settings.Stride);
        fields.Set("end_time", settings.Duration);
        fields.Set("intervals", settings.Snapshots);
        fields.Set("most_attempts", mostAttempts);
        if (settings.Stepper == Stepper.Adams5)
            fields.Set("predictor_values", settings.IsCautious ? 4 : 5);
        return fields;
    }

    public static Fields Of(RunRecord run)
    {
        var fields = Key(run.Settings, run.MostAttempts);
        fields.Set("status", Ends[(int)run.End]);
        WriteClock(fields, run.Clock);
        fields.Set("mesh", run.Snapshots[0].Edges);
        fields.Set("times", [.. run.Snapshots.Select(snapshot => snapshot.Time)]);
        fields.SetSeries("snapshot.", run.Snapshots.Select(snapshot => snapshot.Coefficients));
        foreach (var (name, values) in run.Notes.All)
            fields.Set("note." + name, values);
        if (run.State is not { } state)
            return fields;

        fields.Set("modes", state.Modes);
        fields.Set("basis", state.Basis);
        fields.SetSeries("vector.", state.Vectors);
        fields.Set("past_steps", state.PastSteps);
        fields.Set("last_step", state.LastStep);
        return fields;
    }

    /// <summary>The stored choices, over settings that supply what the problem itself decides.</summary>
    public static RunSettings Settings(Fields fields, RunSettings others)
    {
        var space = others.Space with { Degree = (int)fields.Number("degree") };
        if (space is DiscontinuousGalerkin method)
        {
            var mesh = fields.Array("edges") is [_, ..] edges ? Mesh.FromEdges(edges) : method.Mesh;
            space = method with { Cells = (int)fields.Number("cells"), Mesh = mesh };
        }

        return others with
        {
            Space = space,
            Stepper = (Stepper)Index(StepperNames.All, fields.Words("stepper")),
            Step = fields.Number("step") is > 0 and var step ? step : null,
            Tolerance = fields.Number("tolerance"),
            LongestStep = fields.Number("longest_step"),
        };
    }

    public static RunRecord Read(Fields fields, RunSettings settings, PosedProblem problem)
    {
        var edges = fields.Array("mesh");
        var snapshots = fields.Array("times").Zip(fields.Series("snapshot."), (time, modes) =>
            new Snapshot(time, edges, settings.Degree, modes, problem.IsPeriodic, problem.Equation.Layout));
        var notes = new Notes();
        foreach (var name in fields.Under("note."))
            notes.All[name] = fields.Array("note." + name);

        var clock = ReadClock(fields);
        return new(settings, (RunEnd)Index(Ends, fields.Words("status")), clock, [.. snapshots], notes)
        {
            MostAttempts = fields.Number("most_attempts"),
            State = !fields.Has("modes") ? null : new(clock, fields.Array("modes"))
            {
                Basis = fields.Words("basis"),
                Vectors = fields.Series("vector."),
                PastSteps = fields.Array("past_steps"),
                LastStep = fields.Number("last_step"),
            },
        };
    }

    static int Index(IEnumerable<string> names, string name) =>
        names.ToList().IndexOf(name) is >= 0 and var index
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
    };
}
