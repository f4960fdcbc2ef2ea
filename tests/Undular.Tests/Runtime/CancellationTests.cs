using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

public sealed class CancellationTests
{
    /// <summary>A second thread takes as many spare steps as it has time for, so only one thread's can be counted.</summary>
    [Fact]
    public void A_search_that_is_cancelled_loses_no_step() => AssertNoStepIsLost(KdvSoliton, new() { Accuracy = 1e-4, Threads = 1 });

    [Fact]
    public void A_run_that_is_cancelled_while_steppers_are_tried_loses_no_step() =>
        AssertNoStepIsLost(KdvSoliton with { EndTime = 0.5 }, On(5, 40));

    [Fact]
    public void A_run_that_is_cancelled_while_its_failure_is_explained_loses_no_step() =>
        AssertNoStepIsLost(KdvSoliton, On(3, 40) with { Stepper = Stepper.SspRk3, Step = 0.01 });

    /// <summary>Every step cancels the solve, so the last step of each run does so while the pilot is at work.</summary>
    static void AssertNoStepIsLost(Problem problem, SolverOptions options)
    {
        var undisturbed = new StepCountingStore();
        var expected = Outcome(problem, options with { Checkpoints = undisturbed }, CancellationToken.None);

        var store = new StepCountingStore();
        string? outcome = null;
        while (outcome is null && store.Steps <= undisturbed.Steps)
        {
            using var cancellation = new CancellationTokenSource();
            store.OnStep = cancellation.Cancel;
            outcome = Outcome(problem, options with { Checkpoints = store }, cancellation.Token);
        }

        Assert.Equal(undisturbed.Steps, store.Steps);
        Assert.Equal(expected, outcome);
    }

    /// <summary>The answer or the failure as text, or null if the solve was cancelled.</summary>
    static string? Outcome(Problem problem, SolverOptions options, CancellationToken cancellation)
    {
        try
        {
            return string.Join(' ', Solver.Solve(problem, options, progress: null, cancellation).Final.Coefficients);
        }
        catch (SolverFailedException failure)
        {
            return failure.Message;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Is asked before each step whether a save is due, and never says so.</summary>
    sealed class StepCountingStore : ICheckpointStore
    {
        byte[]? saved;

        public int Steps { get; private set; }

        public Action? OnStep { get; set; }

        public bool IsDue
        {
            get
            {
                Steps++;
                OnStep?.Invoke();
                return false;
            }
        }

        public Stream? Load() => saved is null ? null : new MemoryStream(saved);

        public void Save(Action<Stream> write)
        {
            using var buffer = new MemoryStream();
            write(buffer);
            saved = buffer.ToArray();
        }
    }
}
