using Undular.Cli.Input;
using Undular.Cli.Sweeps;

namespace Undular.Cli.Tests;

public sealed class SweepTests : ToolTest
{
    static readonly string[] Grid = ["--vary", "parameters.beta=1,0.9,1.1", "--vary", "space.cells=64,80"];

    [Fact]
    public void The_summary_has_a_row_for_each_combination_that_agrees_with_run()
    {
        Assert.StartsWith(
            "warning exact-residual: in 4 runs, first with parameters.beta=0.9 space.cells=64.",
            Sweep("out", Grid).Succeeded().Error);

        var rows = Summary("out");
        Assert.Equal(
            ["1 64", "1 80", "0.9 64", "0.9 80", "1.1 64", "1.1 80"],
            rows.Select(row => $"{row["parameters.beta"]} {row["space.cells"]}"));
        Assert.All(rows, row => Assert.Equal("ok", row["status"]));
        var alone = Run(Soliton, ["--json", .. Sets("parameters.beta=0.9", "space.cells=80")]).Succeeded();
        Assert.Equal(
            (alone.At("errors.linf").ToString(), alone.At("invariants.mass.final").ToString()),
            (rows[3]["linf"], rows[3]["mass_final"]));
        Assert.All(rows, row => Assert.NotEmpty(Bytes($"out/{row["name"]}.h5")));
    }

    [Fact]
    public void The_same_command_again_does_only_what_is_missing()
    {
        Sweep("out", Grid).Succeeded();
        var (summary, rows) = (Bytes("out/summary.csv"), Summary("out"));
        Assert.StartsWith("Ran 0 of 6", Sweep("out", Grid).Succeeded().Out);

        File.Delete(PathOf($"out/{rows[0]["name"]}.h5"));
        File.Delete(PathOf($"out/{rows[1]["name"]}.json"));
        Write($"out/{rows[2]["name"]}.json", "{ \"status\": \"o");
        Assert.StartsWith("Ran 3 of 6", Sweep("out", Grid).Succeeded().Out);
        Assert.Equal(summary, Bytes("out/summary.csv"));

        Assert.StartsWith("Ran 3 of 9", Sweep("out", [.. Grid[..3], "space.cells=64,72,80"]).Succeeded().Out);
        Assert.StartsWith("Ran 6 of 6", Sweep("out", [.. Grid, "--set", "end_time=0.1"]).Succeeded().Out);
    }

    [Fact]
    public void One_failure_does_not_stop_the_rest()
    {
        Sweep("out", [.. BlowUp, "--vary", "initial=y,3,1", "--save", "csv"]).Exited(3);

        var lines = File.ReadAllLines(PathOf("out/summary.csv"));
        Assert.Equal(["error", "failed", "ok"], lines[1..].Select(line => line.Split(',')[1]));
        Assert.Contains("'y' is not known", lines[1]);
    }

    [Fact]
    public void A_mistake_in_every_run_is_refused_before_anything_is_made()
    {
        Sweep("out", "--vary", "parameters.bta=1,2").Refused("Did you mean 'beta'?");
        Sweep("out", [.. Enumerable.Range(0, 17).SelectMany(key => new[] { "--vary", $"parameters.a{key}=1,2" })]).Refused("limit");

        Assert.False(Directory.Exists(PathOf("out")));
    }

    [Fact]
    public void Ranks_share_the_runs_and_leave_the_summary_of_a_local_sweep()
    {
        Sweep("local", Grid).Succeeded();

        (Variables["PMI_SIZE"], Variables["PMI_RANK"]) = ("2", "1");
        Sweep("shared", Grid).Succeeded();
        Assert.Equal(["pending", "ok", "pending", "ok", "pending", "ok"], Summary("shared").Select(row => row["status"]));
        Variables["PMI_RANK"] = "0";
        Assert.StartsWith("Rank 0 of 2 ran 3", Sweep("shared", Grid).Succeeded().Out);

        Assert.Equal(Bytes("local/summary.csv"), Bytes("shared/summary.csv"));
    }

    [Theory]
    [InlineData("", 0, 1)]
    [InlineData("OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_NTASKS=8", 2, 3)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=4", 0, 4)]
    [InlineData("SLURM_JOB_ID=9 SLURM_STEP_ID=0 SLURM_PROCID=1 SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=2", 1, 2)]
    [InlineData("SLURM_JOB_ID=9 SLURM_PROCID=0 SLURM_NTASKS=8", 0, 1)]
    [InlineData("SLURM_ARRAY_TASK_ID=3 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=3 SLURM_ARRAY_TASK_COUNT=3", 2, 3)]
    [InlineData("SLURM_ARRAY_TASK_ID=14 SLURM_ARRAY_TASK_MIN=10 SLURM_ARRAY_TASK_MAX=16 SLURM_ARRAY_TASK_STEP=2", 2, 4)]
    [InlineData("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=3 PMI_RANK=1 PMI_SIZE=2", 3, 6)]
    [InlineData("SLURM_JOB_ID=9 SLURM_STEP_ID=-5 SLURM_PROCID=0 SLURM_NTASKS=8", 0, 1)]
    [InlineData("SLURM_JOB_ID=9 SLURM_STEP_ID=4294967290 SLURM_PROCID=0 SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=8", 0, 1)]
    [InlineData("SLURM_JOB_ID=9 SLURM_STEP_ID=-5 SLURM_PROCID=0 SLURM_NTASKS=8 PMI_RANK=1 PMI_SIZE=2", 1, 2)]
    [InlineData(
        "SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_COUNT=4 SLURM_ARRAY_TASK_STEP=1",
        2,
        4)]
    [InlineData("SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=5 SLURM_ARRAY_TASK_MAX=5 SLURM_ARRAY_TASK_COUNT=1", 0, 1)]
    public void A_share_comes_from_the_launchers_variables(string variables, int rank, int size) =>
        Assert.Equal(new Share(rank, size), ShareOf(variables));

    [Theory]
    [InlineData("PMI_RANK=2 PMI_SIZE=2")]
    [InlineData("PMI_RANK=one PMI_SIZE=2")]
    [InlineData("SLURM_ARRAY_TASK_ID=1")]
    [InlineData("SLURM_ARRAY_TASK_ID=2 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_COUNT=3")]
    [InlineData("SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=8 SLURM_ARRAY_TASK_COUNT=3")]
    public void A_share_that_would_leave_runs_undone_is_refused(string variables) =>
        Assert.Throws<InputException>(() => ShareOf(variables));

    [Fact]
    public void Every_array_shares_all_the_runs_or_has_a_task_that_refuses()
    {
        const int ids = 9;
        for (var members = 1; members < 1 << ids; members++)
        {
            var array = Enumerable.Range(0, ids).Where(id => (members >> id & 1) == 1).ToList();
            var common = $"SLURM_ARRAY_TASK_MIN={array[0]} SLURM_ARRAY_TASK_MAX={array[^1]} SLURM_ARRAY_TASK_COUNT={array.Count}";
            List<Share> Shares() => array.ConvertAll(id => ShareOf($"{common} SLURM_ARRAY_TASK_STEP=1 SLURM_ARRAY_TASK_ID={id}"));

            if (array.Zip(array.Skip(1), (before, id) => id - before).Distinct().Count() <= 1)
                Assert.Equal(array.Select((_, rank) => new Share(rank, array.Count)), Shares());
            else
                Assert.Throws<InputException>(Shares);
        }
    }

    [Fact]
    public void Text_stays_text_in_a_spreadsheet_and_numbers_stay_numbers()
    {
        Sweep("out", "--vary", "title==1+1,+a,-x^2,@b,-1e-3,+2", "--save", "none").Exited(3);

        Assert.Equal(
            ["'=1+1", "'+a", "'-x^2", "'@b", "-1e-3", "+2"],
            File.ReadLines(PathOf("out/summary.csv")).Skip(1).Select(line => line.Split(',')[0]));
    }

    [Fact]
    public void Values_split_at_top_level_commas_only() =>
        Assert.Equal(
            ["[0, 1]", "max(x, 0)", "\"a\\\",b\"", "{ u = 0, u_x = 'a,b' }", "3"],
            ValueList.Split("[0, 1],max(x, 0), \"a\\\",b\",{ u = 0, u_x = 'a,b' },3"));

    static Share ShareOf(string variables) =>
        new Launch(variables.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]).GetValueOrDefault)
            .Share;

    Outcome Sweep(string folder, params string[] arguments) =>
        Undular(["sweep", Write("case.toml", Soliton), "--out", PathOf(folder), .. arguments]);

    List<Dictionary<string, string>> Summary(string folder)
    {
        var lines = File.ReadAllLines(PathOf($"{folder}/summary.csv"));
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }
}
