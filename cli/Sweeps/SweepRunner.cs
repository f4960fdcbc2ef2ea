using System.Collections.Concurrent;
using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;
using Undular.Pilot.Survey;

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

    /// <summary>Whether other processes may be after the same runs.</summary>
    public bool ClaimsRuns { get; init; }

    /// <returns>The runs that this process solved.</returns>
    public List<SweepRun> Solve(List<SweepRun> runs, int cores, MemoryBudget memory, IProgress<double>? progress)
    {
        var waiting = new ConcurrentQueue<SweepRun>(runs);
        var solved = new ConcurrentQueue<SweepRun>();
        var workers = Math.Clamp(runs.Count, 1, cores);
        var finished = 0;

        // A run that gives way for memory goes back into the queue, and its worker retires.
        while (!waiting.IsEmpty)
        {
            var crew = new Crew(workers, cores / workers, memory);
            Parallel.For(0, workers, new ParallelOptions { CancellationToken = cancellationToken }, _ => Work(crew));
            workers = Math.Max(1, workers);
        }

        return [.. solved];

        void Work(Crew crew)
        {
            while (waiting.TryDequeue(out var run))
            {
                cancellationToken.ThrowIfCancellationRequested();
                using var claim = ClaimsRuns ? folder.TryClaim(run) : null;
                var isOurs = (claim is not null || !ClaimsRuns) && !folder.IsDone(run);
                if (isOurs && !TrySolveAndRecord(run, crew))
                {
                    waiting.Enqueue(run);
                    Interlocked.Decrement(ref workers);
                    return;
                }

                if (isOurs)
                    solved.Enqueue(run);
                progress?.Report((double)Interlocked.Increment(ref finished) / runs.Count);
            }
        }
    }

    Case Read(SweepRun run) => CaseReader.Read(plan.Document.With(run.Settings), cache);

    /// <returns>False if the run gave way to others for want of memory, and is still to do.</returns>
    bool TrySolveAndRecord(SweepRun run, Crew crew)
    {
        try
        {
            var solved = Read(run);
            var problem = solved.Prepare(solved.Options);
            var options = solved.Options with { Threads = crew.ThreadsEach };
            using var lease = crew.Memory.Admit(crew.Size > 1 ? MemoryNeeded(solved, problem, options) : 0, cancellationToken);
            Record(run, CaseRunner.Solve(solved, problem, options, progress: null, lease.Token));
        }
        catch (Exception error) when (crew.Size > 1 && error.GetBaseException() is OperationCanceledException or OutOfMemoryException)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return false;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var failure = Failure.Of(error);
            folder.Record(run, RunRecord.Error, json => json.WriteError(failure.Code, failure.Message));
        }

        return true;
    }

    /// <summary>The solver's own estimate, for whatever resolution the case fixes.</summary>
    static double MemoryNeeded(Case solved, Problem problem, SolverOptions options)
    {
        try
        {
            var (surveyed, settled) = Solver.Validate(problem, options);
            return OptionCheck.MemoryNeeded(surveyed, settled.Space, settled.Stepper, settled.Snapshots);
        }
        catch (InvalidProblemException refusal)
        {
            throw solved.Document.Locate(refusal);
        }
    }

    void Record(SweepRun run, RunResult result)
    {
        result = RunFiles.WithTheirWarnings(result, folder.OutputsOf(run));
        foreach (var path in result.Snapshots.Count > 0 ? folder.OutputsOf(run) : [])
            files.Write(path, result, cancellationToken);

        if (result.Failure is { } failure)
            folder.Record(run, RunRecord.Failed, json => json.WriteError(failure.Code, failure.Message));
        else
            folder.Record(run, RunRecord.Ok, json => RunReport.WriteJson(json, result));
    }

    /// <summary>The workers that take runs from the queue together.</summary>
    sealed record Crew(int Size, int ThreadsEach, MemoryBudget Memory);
}
