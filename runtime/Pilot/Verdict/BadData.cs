using Undular.Data;
using Undular.Engine.Time;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict;

/// <summary>Finds boundary data or a source that are not finite just ahead of where a run failed.</summary>
internal static class BadData
{
    const string Code = "bad-data";
    const int Samples = 20, SourceDegree = 3;

    public static Failure? Find(SurveyedProblem problem, Snapshot state, double step)
    {
        for (var sample = 0; sample <= Samples; sample++)
        {
            var time = Math.Min(problem.EndTime, state.Time + 2 * step * sample / Samples);
            if ((
                    AtEnd(problem, time, right: false) ?? AtEnd(problem, time, right: true)
                        ?? InSource(problem, state, time)) is { } failure)
                return failure;
        }

        return null;
    }

    static Failure? AtEnd(SurveyedProblem problem, double time, bool right)
    {
        if (problem.Posed.Ends is not { } ends)
            return null;
        var jets = new double[ends.DataCount(right)];
        ends.Fill(right, DataMix.At(time), jets);
        return Array.TrueForAll(jets, double.IsFinite)
            ? null
            : new Failure(
                Code,
                time,
                ends[right].Position,
                "the boundary data are not finite.",
                "Give them a finite value at every time.");
    }

    static Failure? InSource(SurveyedProblem problem, Snapshot state, double time)
    {
        var source = problem.Posed.Source;
        if (source.IsNone)
            return null;
        var modes = new Profile(
            x => Enumerable.Range(0, problem.Equation.Fields).Sum(field => source.Evaluate(field, x, time)), [])
            .Project(state.Edges, SourceDegree, periodic: false).Coefficients;
        return Array.FindIndex(modes, value => !double.IsFinite(value)) is >= 0 and var index
            ? new Failure(
                Code,
                time,
                state.Position(index / (SourceDegree + 1), 0),
                "the source is not finite.",
                "Give it a finite value everywhere.")
            : null;
    }
}
