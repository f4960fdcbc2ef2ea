using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Makes the runs of one solve, each under the same probes and in one journal.</summary>
internal sealed record Runner(SurveyedProblem Problem, IReadOnlyList<IProbe> Probes, Journal Journal, CancellationToken Cancellation)
{
    readonly SchemeGrowth growth = new();

    /// <summary>Is told the share of its time that the present run has covered.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Whether runs keep only the outputs by which they are compared.</summary>
    public bool IsThin { get; init; }

    public int MostThreads { get; init; } = int.MaxValue;

    /// <summary>A run that has paused goes on from where it was, and one that has ended is not made again.</summary>
    public RunRecord Run(RunSettings settings, double mostWork = double.PositiveInfinity)
    {
        growth.Check(Problem, settings);
        settings = settings with { IsThin = IsThin, MostThreads = Math.Min(settings.MostThreads, MostThreads) };
        var watch = new Watch(Problem, Probes, mostWork, Progress);
        return Engine.Runs.Run.Execute(Problem.Posed, settings, new(watch, Journal, Cancellation), mostWork);
    }
}
