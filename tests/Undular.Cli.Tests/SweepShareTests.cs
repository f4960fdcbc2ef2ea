using Undular.Cli.Files;
using Undular.Cli.Sweeps;

namespace Undular.Cli.Tests;

/// <summary>What a sweep takes on: its share of the runs, and of the memory.</summary>
public sealed class SweepShareTests : ToolTest
{
    const string Step = "SLURM_JOB_ID=9 SLURM_STEP_ID=0 SLURM_NTASKS=4 SLURM_STEP_NUM_TASKS=4 SLURM_TASK_PID=1";
    const string Shell = $"{Step} SLURM_PROCID=0 SLURM_PTY_PORT=40000";

    [Theory]
    [InlineData(Shell, 0, 1, false)]
    [InlineData($"{Shell} PMI_RANK=0 PMI_SIZE=4", 0, 1, false)]
    [InlineData($"{Shell} PMI_RANK=0 PMI_SIZE=4 MPI_LOCALNRANKS=4", 0, 4, false)]
    [InlineData($"{Shell} PMI_RANK=0 PMI_SIZE=2", 0, 2, false)]
    [InlineData($"{Shell} OMPI_COMM_WORLD_RANK=0 OMPI_COMM_WORLD_SIZE=4", 0, 4, false)]
    [InlineData($"{Step} SLURM_PROCID=0", 0, 4, false)]
    [InlineData($"{Step} SLURM_PROCID=2 SLURM_PTY_PORT=40000", 2, 4, false)]
    [InlineData("PMI_ID=1 PMI_SIZE=3", 1, 3, false)]
    [InlineData($"{Step} SLURM_PROCID=1 PMI_ID=5 MPI_LOCALNRANKS=2", 0, 1, true)]
    [InlineData("PBS_ARRAY_INDEX=7", 0, 1, true)]
    [InlineData("PBS_ARRAYID=7 PMI_RANK=1 PMI_SIZE=2", 1, 2, true)]
    [InlineData("PBS_JOBID=12.server", 0, 1, false)]
    public void A_process_takes_a_share_only_as_one_of_several(string variables, int rank, int size, bool isContested)
    {
        Set(variables);

        Assert.Equal(new Share(rank, size) { IsContested = isContested }, new Launch(Variables.GetValueOrDefault).Share);
    }

    [Fact]
    public void A_terminal_shows_a_shell_unless_slurm_started_this_very_process()
    {
        Set($"{Step} SLURM_PROCID=0");
        Assert.Equal(Share.Everything, new Launch(Variables.GetValueOrDefault, isInteractive: true).Share);

        Set($"SLURM_TASK_PID={Environment.ProcessId}");
        Assert.Equal(new Share(0, 4), new Launch(Variables.GetValueOrDefault, isInteractive: true).Share);
    }

    [Fact]
    public void The_flag_overrides_any_launcher()
    {
        Set("PMI_RANK=0 PMI_SIZE=4");

        Assert.Matches("^Rank 2 of 3 ran 1 of 4 .* --share all", Sweep("--share", "2/3").Succeeded().Out);
        Assert.StartsWith("Ran 3 of 4", Sweep("--share", "all").Succeeded().Out);
        Sweep("--share", "4/4").Refused("0/4 to 3/4");
    }

    [Fact]
    public void An_array_task_leaves_a_claimed_run_until_its_claim_is_dead()
    {
        Set("PBS_ARRAY_INDEX=1");
        Sweep("--share", "1/4").Succeeded();
        var first = File.ReadLines(PathOf("out/summary.csv")).ElementAt(1).Split(',')[^1];
        var claim = Write($"out/.{first}.claim", ProcessMark.Own);

        Assert.Matches("^Ran 2 of 4 .* 1 pending", Sweep().Succeeded().Out);
        File.SetLastWriteTimeUtc(claim, DateTime.UtcNow.AddHours(-1));
        Assert.Matches("^Ran 1 of 4 .* 4 ok", Sweep().Succeeded().Out);
        Assert.Empty(Directory.GetFiles(PathOf("out"), ".*"));
    }

    [Fact]
    public async Task A_run_waits_until_it_fits_beside_the_others()
    {
        using var memory = new MemoryBudget(bytes: 10, measureUse: () => 0);
        var first = memory.Admit(6, CancellationToken.None);
        memory.Admit(4, CancellationToken.None).Dispose();

        var vast = Task.Run(() => memory.Admit(20, CancellationToken.None));
        await Task.Delay(100);
        Assert.False(vast.IsCompleted);

        first.Dispose();
        (await vast.WaitAsync(TimeSpan.FromMinutes(1))).Dispose();
    }

    [Fact]
    public void The_newest_run_gives_way_when_the_process_outgrows_its_memory()
    {
        using var memory = new MemoryBudget(bytes: 10, measureUse: () => 11);
        using var oldest = memory.Admit(0, CancellationToken.None);
        using var newest = memory.Admit(0, CancellationToken.None);

        Assert.True(newest.Token.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));
        Assert.False(oldest.Token.IsCancellationRequested);
    }

    [Fact]
    public void A_sweep_with_memory_for_one_run_at_a_time_still_solves_them_all()
    {
        Set("MPI_LOCALNRANKS=1000000");

        Assert.Matches("^Ran 4 of 4 .* 4 ok", Sweep("--threads", "4").Succeeded().Out);
    }

    void Set(string variables)
    {
        foreach (var pair in variables.Split(' ').Select(pair => pair.Split('=')))
            Variables[pair[0]] = pair[1];
    }

    Outcome Sweep(params string[] arguments) => Undular(
        ["sweep", Write("case.toml", Soliton), "--vary", "space.cells=32,40,48,56", "--out", PathOf("out"), .. arguments]);
}
