using System.Globalization;
using Undular.Cli.Input;

namespace Undular.Cli.Sweeps;

/// <summary>How this process was started, as far as a launcher's or a scheduler's variables tell.</summary>
/// <param name="environment">The variables.</param>
/// <param name="isInteractive">Whether standard input is a terminal, which it never is under a launcher.</param>
internal sealed class Launch(Func<string, string?> environment, bool isInteractive = false)
{
    /// <summary>Slurm numbers the batch script, the interactive shell and the like from here up, or prints them as negative.</summary>
    const uint FirstSpecialStep = 0xfffffff0;

    static readonly Share Contested = Share.Everything with { IsContested = true };

    public Share Share => OfArrayTask().SplitAmong(OfLaunchedProcess());

    /// <summary>A launcher starts a process for each core, unless Slurm was told otherwise.</summary>
    public int Cores
    {
        get
        {
            if (Count("SLURM_CPUS_PER_TASK") is { } allotted)
                return allotted;
            if (OfLaunchedProcess() != Share.Everything)
                return 1;
            return (Has("PBS_JOBID") ? Count("NCPUS") ?? Count("PBS_NUM_PPN") : null) ?? Environment.ProcessorCount;
        }
    }

    /// <summary>The processes of this launch that draw on one machine's memory.</summary>
    public int ProcessesOnMachine => Count("OMPI_COMM_WORLD_LOCAL_SIZE") ?? Count("MPI_LOCALNRANKS") ?? 1;

    /// <summary>Slurm's count of the tasks in this step, or else in the job.</summary>
    string SlurmSize => Has("SLURM_STEP_NUM_TASKS") ? "SLURM_STEP_NUM_TASKS" : "SLURM_NTASKS";

    /// <summary>
    /// The shell of srun --pty is task 0 of several, and hands that on to whatever is typed into it, though no other task
    /// runs the same. A program that srun started itself is the task's own process.
    /// </summary>
    bool IsTypedIntoSlurmShell =>
        (Has("SLURM_PTY_PORT") || Has("SLURM_PTY_WIN_COL") || isInteractive)
        && environment("SLURM_PROCID") == "0"
        && Number("SLURM_TASK_PID") != Environment.ProcessId;

    /// <summary>A batch script has SLURM_PROCID=0 and SLURM_NTASKS as well, but until it calls srun it is the only process.</summary>
    bool IsSlurmStep => (environment("SLURM_STEP_ID") ?? environment("SLURM_STEPID")) is { Length: > 0 } step
        ? uint.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var id) && id < FirstSpecialStep
        : Has("SLURM_STEP_NUM_TASKS") || !Has("SLURM_JOB_ID") || environment("SLURM_PROCID") != "0";

    /// <summary>The innermost launcher comes first: mpirun inside a Slurm job sees Slurm's variables too.</summary>
    Share OfLaunchedProcess()
    {
        if (Ranked("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE") is { } ofOpenMpi)
            return ofOpenMpi;

        // Where Hydra speaks to its processes through a port, it tells each its number and not how many there are.
        if (Has("PMI_ID"))
            return Has("PMI_SIZE") && !IsPmiSlurms ? Ranked("PMI_ID", "PMI_SIZE")! : Contested;
        if (Ranked("PMI_RANK", "PMI_SIZE") is { } ofPmi && !(IsPmiSlurms && IsTypedIntoSlurmShell))
            return ofPmi;
        return (IsSlurmStep && !IsTypedIntoSlurmShell ? Ranked("SLURM_PROCID", SlurmSize) : null) ?? Share.Everything;
    }

    /// <summary>srun --mpi=pmi2 repeats its own variables under PMI's names. Hydra adds a count of its own.</summary>
    bool IsPmiSlurms => environment("PMI_SIZE") == environment(SlurmSize)
        && environment("PMI_RANK") == environment("SLURM_PROCID")
        && (!Has("MPI_LOCALNRANKS") || Has("PMI_ID"));

    Share? Ranked(string rankName, string sizeName)
    {
        if (Number(rankName) is not { } rank || Number(sizeName) is not { } size)
            return null;
        return rank < size ? new Share(rank, size) : throw Refusal($"{rankName} is {rank}, which is not below {sizeName}, {size}.");
    }

    Share OfArrayTask()
    {
        if (Number("SLURM_ARRAY_TASK_ID") is { } id)
            return OfSlurmArrayTask(id);

        // Neither PBS Pro nor Torque tells a task how many others there are.
        return Has("PBS_ARRAY_INDEX") || Has("PBS_ARRAYID") ? Contested : Share.Everything;
    }

    Share OfSlurmArrayTask(int id)
    {
        var first = Number("SLURM_ARRAY_TASK_MIN") ?? 0;
        var span = Number("SLURM_ARRAY_TASK_MAX") - first;
        var count = Number("SLURM_ARRAY_TASK_COUNT");

        // For a list such as 1,3,5,7 Slurm reports a step of 1, so the ends and the count come first.
        // An uneven list then has a task that is off the even spacing, and that task says so.
        var reportedStep = Number("SLURM_ARRAY_TASK_STEP") ?? 1;
        var step = Math.Max(1, count > 1 && span is { } whole ? whole / (count.Value - 1) : reportedStep);
        var evenCount = span / step + 1;
        var size = count ?? evenCount ?? 0;
        var (rank, offset) = Math.DivRem(id - first, step);
        var isEven = size == (evenCount ?? size) && (count is null || (span ?? 0) % step == 0);
        return isEven && offset == 0 && rank >= 0 && rank < size
            ? new Share(rank, size)
            : throw Refusal($"task {id} cannot tell its share from the SLURM_ARRAY_TASK variables. "
                + "Submit an evenly spaced array, such as --array=0-7, or give --share. Only what is missing is solved.");
    }

    bool Has(string name) => environment(name) is { Length: > 0 };

    int? Count(string name) => Number(name) is > 0 and var count ? count : null;

    int? Number(string name) => environment(name) switch
    {
        null or "" => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw Refusal($"{name} must be a whole number, not {Wording.Quote(text)}."),
    };

    static InputException Refusal(string message) => new(ErrorCodes.Usage, message);
}
