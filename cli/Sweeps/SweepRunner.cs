using System.Collections.Concurrent;
using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;

namespace Undular.Cli.Sweeps;

/// <summary>Solves a sweep's runs side by side. Whatever happens to one of them ends in its record.</summary>
internal sealed class SweepRunner(
    SweepPlan plan, SweepFolder folder, RunFiles files, CompilationCache cache, CancellationToken cancellationToken)
{
    /// <summary>A mistake that spoils every run, such as a misspelt key, is wrong input and not a table of failures.</summary>
    public void RequireOneValidRun()
    {
        InputException? first = null;
        foreach (var run in plan.Runs)
        {
            cancellationToken.ThrowIfCancellationRequested();
            try
            {
                var candidate = Read(run);
                candidate.Validate(candidate.Prepare(candidate.Options), candidate.Options);
                return;
            }
            catch (InputException refusal)
            {
                first ??= refusal;
            }
        }

        throw first!;
    }

    public void Solve(List<SweepRun> runs, int cores, IProgress<double>? progress)
    {
        var workers = Math.Clamp(runs.Count, 1, cores);
        var finished = 0;
        var oneAtATime = Partitioner.Create(runs, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(
            oneAtATime, new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = cancellationToken },
            run =>
        {
            SolveAndRecord(run, cores / workers);
            progress?.Report((double)Interlocked.Increment(ref finished) / runs.Count);
        });
    }

    Case Read(SweepRun run) => CaseReader.Read(plan.Document.With(run.Settings), cache);

    void SolveAndRecord(SweepRun run, int threads)
    {
        try
        {
            var solved = Read(run);
            var problem = solved.Prepare(solved.Options);
            var options = solved.Options with { Threads = threads };
            var result = CaseRunner.Solve(solved, problem, options, progress: null, cancellationToken);
            result = RunFiles.WithTheirWarnings(result, folder.OutputsOf(run));
            foreach (var path in result.Snapshots.Count > 0 ? folder.OutputsOf(run) : [])
                files.Write(path, result, cancellationToken);

            if (result.Failure is { } failure)
                folder.Record(run, RunRecord.Failed, json => json.WriteError(failure.Code, failure.Message));
            else
                folder.Record(run, RunRecord.Ok, json => RunReport.WriteJson(json, result));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var failure = Failure.Of(error);
            folder.Record(run, RunRecord.Error, json => json.WriteError(failure.Code, failure.Message));
        }
    }
}
