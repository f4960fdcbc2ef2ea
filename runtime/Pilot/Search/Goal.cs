using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>What is asked of one unknown.</summary>
/// <param name="Unknown">The unknown.</param>
/// <param name="Accuracy">The error allowed.</param>
/// <param name="Scale">Its range, or its size if it is flat.</param>
/// <param name="Size">Its largest magnitude.</param>
internal sealed record Goal(NamedUnknown Unknown, double Accuracy, double Scale, double Size)
{
    /// <summary>The default accuracy, as a share of the unknown's scale: where the solution is continuous, and where it jumps.</summary>
    const double DefaultShare = 1e-5, DefaultAtJumps = 1e-4;

    /// <summary>No request is pursued below this share of the unknown's size, where all is round-off.</summary>
    const double LeastShare = 2e-13;

    /// <summary>An unknown that stays below this share of how far it could move is zero, but for the others' errors.</summary>
    const double NegligibleReach = 1e-5;

    /// <summary>About how much the unknown changes with a unit of its field, where that is a conserved quantity.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>The error to aim at.</summary>
    public double Aim => Math.Max(Accuracy, LeastShare * Size);

    /// <summary>For each unknown that counts, going by the data alone.</summary>
    public static Goal[] Of(SurveyedProblem problem, SolverOptions given) => Of(problem, given, DefaultShare, field =>
        (problem.Scales[field], problem.Units[field]) is var (data, unit) && data.Reach > 0
            ? (0, unit * data.Reach)
            : (unit * data.Least, unit * data.Most));

    /// <summary>For each unknown that counts, going by its values over a run.</summary>
    public static Goal[] Of(SurveyedProblem problem, SolverOptions given, RunRecord run)
    {
        var typed = problem.Equation.Recasting is null ? null : run.Thinned().Snapshots.Select(problem.Typed).ToList();
        (double, double) ExtentOf(int field) => typed?.ConvertAll(state => state.Fields[field].Extent()) is { } extents
            ? (extents.Min(extent => extent.Least), extents.Max(extent => extent.Most))
            : Roughness.Extent(run.Notes, field);
        return Of(problem, given, ShockSigns.HoldsJump(run) ? DefaultAtJumps : DefaultShare, ExtentOf);
    }

    /// <summary>No mesh holds a moving jump to a small maximum error.</summary>
    public static AccuracyNorm NormOf(SolverOptions given, RunRecord run) =>
        given.Norm ?? (ShockSigns.HoldsJump(run) ? AccuracyNorm.Mean : AccuracyNorm.Max);

    static Goal[] Of(SurveyedProblem problem, SolverOptions given, double share, Func<int, (double Least, double Most)> extentOf)
    {
        var layout = problem.Equation.Layout;
        return Array.ConvertAll(layout.Counted, unknown =>
        {
            var parts = Enumerable.Range(unknown.Field, unknown.Width).Select(extentOf).ToList();
            var size = parts.Max(part => Math.Max(-part.Least, part.Most));
            var isFlat = parts.TrueForAll(part => DataScale.IsFlat(part.Least, part.Most));
            var range = isFlat ? size : parts.Max(part => DataScale.Spread(part.Least, part.Most));
            var scale = Math.Max(range, NegligibleReach * problem.Scales[unknown.Field].Reach * problem.Units[unknown.Field]);
            var own = given.Accuracies?.Where(named => layout.Find(named.Key) == unknown).Min(named => (double?)named.Value);
            return new Goal(unknown, own ?? given.Accuracy ?? share * scale, scale, size) { Unit = problem.Units[unknown.Field] };
        });
    }
}
