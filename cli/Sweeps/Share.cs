using System.Globalization;
using Undular.Cli.Input;

namespace Undular.Cli.Sweeps;

/// <summary>This process's part of a sweep: every <paramref name="Size"/>-th run, from <paramref name="Rank"/>.</summary>
internal sealed record Share(int Rank, int Size)
{
    /// <summary>
    /// Slurm numbers the batch script, the interactive shell and the like from here up, or prints them as negative.
    /// </summary>
    const uint FirstSpecialStep = 0xfffffff0;

    static readonly Share Everything = new(0, 1);

    /// <summary>The innermost launcher comes first: mpirun inside a Slurm job sees Slurm's variables too.</summary>
    static readonly (string Rank, string Size)[] Launchers =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        ("PMI_RANK", "PMI_SIZE"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
        ("SLURM_PROCID", "SLURM_NTASKS"),
    ];

    public bool Includes(int run) => run % Size == Rank;

    /// <summary>Each task of a job array may itself launch several processes.</summary>
    public static Share Of(Func<string, string?> environment)
    {
        var (task, process) = (OfArrayTask(environment), OfLaunchedProcess(environment));
        return new Share(task.Rank * process.Size + process.Rank, task.Size * process.Size);
    }

    /// <summary>A launcher starts a process for each core, unless Slurm was told otherwise.</summary>
    public static int Cores(Func<string, string?> environment) =>
        Number(environment, "SLURM_CPUS_PER_TASK") is > 0 and var cores ? cores
            : OfLaunchedProcess(environment).Size > 1 ? 1
            : Environment.ProcessorCount;

    static Share OfLaunchedProcess(Func<string, string?> environment)
    {
        foreach (var names in Launchers.Where(names => IsLaunchedBy(names.Size, environment)))
        {
            if (Number(environment, names.Rank) is { } rank && Number(environment, names.Size) is { } size)
                return rank < size
                    ? new Share(rank, size)
                    : throw Refusal($"{names.Rank} is {rank}, which is not below {names.Size}, {size}.");
        }

        return Everything;
    }

    /// <summary>A batch script has SLURM_PROCID=0 and SLURM_NTASKS as well, but until it calls srun it is the only process.</summary>
    static bool IsLaunchedBy(string sizeName, Func<string, string?> environment)
    {
        if (!sizeName.StartsWith("SLURM_", StringComparison.Ordinal))
            return true;
        if ((environment("SLURM_STEP_ID") ?? environment("SLURM_STEPID")) is { Length: > 0 } step)
            return uint.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var id) && id < FirstSpecialStep;
        return sizeName != "SLURM_NTASKS" || environment("SLURM_JOB_ID") is null || environment("SLURM_PROCID") != "0";
    }

    static Share OfArrayTask(Func<string, string?> environment)
    {
        if (Number(environment, "SLURM_ARRAY_TASK_ID") is not { } id)
            return Everything;

        var first = Number(environment, "SLURM_ARRAY_TASK_MIN") ?? 0;
        var span = Number(environment, "SLURM_ARRAY_TASK_MAX") - first;
        var count = Number(environment, "SLURM_ARRAY_TASK_COUNT");

        // For a list such as 1,3,5,7 Slurm reports a step of 1, so the ends and the count come first.
        // An uneven list then has a task that is off the even spacing, and that task says so.
        var reportedStep = Number(environment, "SLURM_ARRAY_TASK_STEP") ?? 1;
        var step = Math.Max(1, count > 1 && span is { } whole ? whole / (count.Value - 1) : reportedStep);
        var evenCount = span / step + 1;
        var size = count ?? evenCount ?? 0;
        var (rank, offset) = Math.DivRem(id - first, step);
        var isEven = size == (evenCount ?? size) && (count is null || (span ?? 0) % step == 0);
        return isEven && offset == 0 && rank >= 0 && rank < size
            ? new Share(rank, size)
            : throw Refusal($"task {id} cannot tell its share from the SLURM_ARRAY_TASK variables. "
                + "Submit an evenly spaced array, such as --array=0-7: it solves only what is missing.");
    }

    static int? Number(Func<string, string?> environment, string name) => environment(name) switch
    {
        null or "" => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw Refusal($"{name} must be a whole number, not {Wording.Quote(text)}."),
    };

    static InputException Refusal(string message) => new(ErrorCodes.Usage, message);
}
