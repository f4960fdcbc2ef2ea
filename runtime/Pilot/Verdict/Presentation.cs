using System.Text.RegularExpressions;
using Undular.Engine.Runs;
using Undular.Numerics;
using Undular.Pilot.Planning;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Verdict;

/// <summary>Gives what was found in the user's own terms: their variables, their direction of time and their output times.</summary>
internal static partial class Presentation
{
    public static Solution Of(SurveyedProblem problem, SolverOptions given, RunRecord run, double? estimate, TimeSpan elapsed)
    {
        var (final, exact) = (run.Snapshots[^1], problem.Data.TypedExact);
        var listed = given.Times is null ? [] : OutputCheck.Inner(problem, given.Times);
        double TimeOf(Snapshot snapshot, int output) =>
            output >= 1 && output <= listed.Count && run.IsWhole && (snapshot != final || !run.Clock.HasStopped)
                ? listed[output - 1]
                : 0 + problem.Direction * snapshot.Time;
        var rows = Sampler.RowsOf(run);
        var measures = new OrderedDictionary<string, Measure>();
        foreach (var (index, measure) in (run.Settings.Sampling?.Measures ?? []).Index())
            measures[measure.Name] = new(Array.ConvertAll(rows, row => row[1 + index]), Comparison.ErrorOf(run, index));
        return new()
        {
            Snapshots = [.. run.Snapshots.Select((snapshot, output) => Presented(snapshot, TimeOf(snapshot, output), problem))],
            Options = given.Filled(run),
            Steps = run.Clock.Accepted,
            RejectedSteps = run.Clock.Rejected,
            SolveTime = elapsed,
            ErrorEstimate = estimate,
            ExactErrors = exact is null
                ? null
                : new(() => Distance.From(
                    problem.Typed(final), [.. final.Layout.CountedFields.Select(field => exact[field].AtTime(final.Time))])),
            MeasureTimes = Array.ConvertAll(rows, row => 0 + problem.Direction * row[0]),
            Measures = measures,
            HasStopped = run.Clock.HasStopped,
            StopTimeError = Comparison.StopErrorOf(run),
            Derivation = new MeasureReader(problem).Derived,
            Lanes = Workspace.LanesOf(run.Settings.IsWide),
        };
    }

    /// <summary>
    /// A message of the solver's, which speaks of x and of the t that is stepped. The user's own text is in quotes, and stays.
    /// </summary>
    public static string Spoken(string message, Problem problem)
    {
        if (problem.Equation?.Compile().Scheme is not { } info)
            return message;

        static string Negated(string time) => time switch
        {
            "0" => time,
            ['-', .. var size] => size,
            _ => "-" + time,
        };
        if (info.IsBackward)
            message = Times().Replace(message, time => Negated(time.Value));
        var variables = problem.Scope?.Variables ?? new Variables(info.Variables.Time, info.Variables.Space);
        return variables.AreUsual
            ? message
            : string.Concat(Quotes().Split(message).Select((part, index) => index % 2 == 0 ? variables.Spoken(part) : part));
    }

    public static Snapshot Presented(Snapshot snapshot, double time, SurveyedProblem problem)
    {
        if (time != snapshot.Time || problem.Direction < 0)
        {
            double[] modes = [.. snapshot.Fields.SelectMany((values, field) =>
                values.Coefficients.Select(mode => snapshot.Layout.Owner(field).IsRate ? problem.Direction * mode : mode))];
            snapshot = new(time, snapshot.Edges, snapshot.Degree, modes, snapshot.IsPeriodic, snapshot.Layout);
        }

        var typed = problem.Typed(snapshot);
        typed.Measure = _ => problem.Equation.Measure(snapshot);
        return typed;
    }

    [GeneratedRegex(@"(?<=\bt = )-?\d+(\.\d+)?(E[-+]\d+)?")]
    private static partial Regex Times();

    [GeneratedRegex(@"((?<!\w)'[^']*')")]
    private static partial Regex Quotes();
}
