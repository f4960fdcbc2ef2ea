using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>Keeps a run's error in space under its tolerance. All that it remembers is in the run's notes.</summary>
internal abstract class SpaceControl
{
    /// <summary>
    /// A jump in the data, at the start or at a switch, has no width that a mesh could follow. So the tolerance is loosened
    /// until this share of an output interval has passed, in inverse proportion to the time since.
    /// </summary>
    const double SettlingShare = 1e-3;

    readonly double[] startsRough;

    protected SpaceControl(SurveyedProblem problem, Integration run, Notes notes)
    {
        (Problem, Run, Notes) = (problem, run, notes);
        Tolerance = run.Settings.SpaceTolerance!.Value;
        Scales = new(problem, notes);
        Readings = new FieldReading[problem.Equation.Fields];
        startsRough = notes.Array("starts_rough", 1);
    }

    protected SurveyedProblem Problem { get; }

    protected Integration Run { get; }

    protected Notes Notes { get; }

    protected double Tolerance { get; }

    protected FieldScales Scales { get; }

    /// <summary>What the indicator last found in each field that counts.</summary>
    protected FieldReading[] Readings { get; }

    protected ErrorIndicator Indicator => ((ICellSystem)Run.System).Indicator;

    /// <summary>An unknown that starts flat has no scale yet, so whatever first moves it is as sharp as a jump.</summary>
    protected bool IsSingularStart =>
        Problem.StartsRough || Array.Exists(Problem.Equation.Layout.Counted, unknown => Problem.Scales[unknown.Field].Reach > 0);

    protected bool StartsRough { set => startsRough[0] = value && !Problem.CarriesCorners(0) ? 1 : 0; }

    /// <summary>Null for a run that is not to control its error in space.</summary>
    public static SpaceControl? Of(SurveyedProblem problem, Integration run, Notes notes) => run.Settings switch
    {
        { SpaceTolerance: null } => null,
        { Stepper: Stepper.SspRk3Oe } => new ShockControl(problem, run, notes),
        { Roots: null } => new UniformControl(problem, run, notes),
        _ => new MeshControl(problem, run, notes),
    };

    /// <summary>For each field, the largest error that a cell had at an output time.</summary>
    public static double[] AtOutputs(RunRecord run) => run.Notes.Array("cell_error", run.Settings.Fields);

    /// <summary>The worst error of a cell that was as narrow as cells may be, as a share of the tolerance, if that was over 1.</summary>
    public static Worst AtFloor(Notes notes) => notes.Worst("floor");

    /// <summary>The time until which a run was lenient with its start, or else 0.</summary>
    public static double SettlingTime(RunRecord run) =>
        run.Notes["starts_rough"] * SettlingShare * run.Settings.OutputTime(1);

    /// <summary>Is shown the run's state at each look.</summary>
    /// <returns>Whether the run may go on at this resolution.</returns>
    public abstract bool Look(Sight sight);

    /// <summary>Is called after each step, once any look is over.</summary>
    /// <returns>Whether the mesh has changed.</returns>
    public virtual bool Follow(StepOutcome outcome) => false;

    /// <summary>The factor by which the tolerance is loosened at a time.</summary>
    protected double Leniency(double elapsed)
    {
        var switched = Run.System.Window.From;
        if ((switched < 0 && startsRough[0] == 0) || Problem.Posed.Ends is { HasJolts: true })
            return 1;
        var since = elapsed - Math.Max(switched, 0);
        return Math.Clamp(SettlingShare * Run.Settings.OutputTime(1) / Math.Max(since, 0), 1, 1 / Rounding.Unit);
    }

    /// <summary>Reads the fields that count into the indicator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Measure(Vec onCells)
    {
        var indicator = Indicator;
        indicator.Clear();
        foreach (var unknown in Problem.Equation.Layout.Counted)
        {
            var allowed = Scales.Allow(unknown, Tolerance);
            for (var field = unknown.Field; field < unknown.Field + unknown.Width; field++)
                Readings[field] = indicator.Read(onCells, field, allowed);
        }
    }

    /// <summary>The state that was last measured has been kept.</summary>
    protected void KeepReadings()
    {
        foreach (var field in Problem.Equation.Layout.CountedFields)
            Scales.See(field, Readings[field]);
    }

    protected void NoteOutput()
    {
        var errors = Notes.Array("cell_error", Readings.Length);
        for (var field = 0; field < errors.Length; field++)
            errors[field] = Math.Max(errors[field], Readings[field].Error);
    }
}
