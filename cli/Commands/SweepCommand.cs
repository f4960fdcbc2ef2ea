using System.CommandLine;
using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;
using Undular.Cli.Sweeps;

namespace Undular.Cli.Commands;

internal sealed class SweepCommand : CaseCommand
{
    readonly Option<string[]> vary = new("--vary")
    {
        Description = "A key and its values, as in parameters.delta=0.1,0.5,1; may be repeated",
        HelpName = "KEY=LIST",
        Required = true,
    };
    readonly Option<string> output =
        new("--out") { Description = "The folder for each run's files and summary.csv", HelpName = "DIR", Required = true };
    readonly Option<string> formats = new("--save")
    {
        Description = "Each run's formats, from csv, h5, png, svg, pdf, html, gif and mp4, or none [default: h5]",
        HelpName = "LIST",
    };
    readonly Option<string> chosenShare = new("--share")
    {
        Description = "This process's part, whatever a launcher says: all, or a rank from 0 and a count, as in 0/4",
        HelpName = "RANK/COUNT",
    };

    public SweepCommand(Terminal terminal)
        : base("sweep", "Solve every combination of some settings, on all cores or under mpirun, Slurm or PBS", terminal)
    {
        Add(vary);
        Add(output);
        Add(formats);
        Add(chosenShare);
    }

    protected override void Execute(ParseResult parsed, CaseDocument document)
    {
        var launch = new Launch(Terminal.Environment, Terminal.IsInteractive);
        var share = parsed.GetValue(chosenShare) is { } text ? Share.Parse(chosenShare.Name, text) : launch.Share;
        var cores = Threads(parsed) ?? launch.Cores;
        var plan = SweepPlan.Of(document, parsed.GetRequiredValue(vary));
        var extensions = Formats(parsed.GetValue(formats) ?? "h5");
        var files = RunFiles.For(formats.Name, extensions, Terminal.Environment);
        var folder = new SweepFolder(parsed.GetRequiredValue(output), plan, extensions);
        var runner = new SweepRunner(plan, folder, files, new CompilationCache(Terminal.CacheFolder), Terminal.Interruption)
        {
            ClaimsRuns = share.IsContested,
        };
        runner.RequireOneValidRun();
        OutputFiles.RequireNoInput(folder.SummaryPath, plan.FilesRead);
        folder.Create();

        var missing = plan.Runs.Where((run, index) => share.Includes(index) && !folder.IsDone(run)).ToList();
        List<SweepRun> solved;
        List<RunRecord> records;
        try
        {
            using var progress = ProgressBar.Start(Terminal, Wording.Count(missing.Count, "run"));
            using var memory = MemoryBudget.OfMachine(launch.ProcessesOnMachine);
            solved = runner.Solve(missing, cores, memory, progress);
        }
        finally
        {
            records = folder.WriteSummary();
        }

        ReportCounts(share, solved.Count, records, folder.SummaryPath);
        var own = share.IsContested ? solved : plan.Runs.Where((_, index) => share.Includes(index));
        ReportTrouble(plan, records, [.. own]);
    }

    void ReportCounts(Share share, int solved, List<RunRecord> records, string summaryPath)
    {
        var who = share.Size > 1 ? $"Rank {share.Rank} of {share.Size} ran" : "Ran";
        var counts = string.Join(", ", records.CountBy(record => record.Status).Select(count => $"{count.Value} {count.Key}"));
        var advice = records.Exists(record => record.Status == RunRecord.Pending)
            ? $" Those pending are left to other processes; if there are none, add {chosenShare.Name} all."
            : "";
        Terminal.Out.WriteLine($"{who} {solved} of {Wording.Count(records.Count, "run")}. {summaryPath}: {counts}.{advice}");
    }

    static List<string> Formats(string list)
    {
        string[] known = [.. OutputFiles.RunFormats.Select(extension => extension[1..]), "none"];
        var names = list.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Select(name => name.TrimStart('.')).ToList();
        return names.Find(name => !known.Contains(name)) is { } unknown
            ? throw new InputException(
                ErrorCodes.Usage, $"--save cannot be {Wording.Quote(unknown)}. {Wording.Choices(unknown, known)}")
            : [.. names.Except(["none"]).Select(name => "." + name)];
    }

    void ReportTrouble(SweepPlan plan, List<RunRecord> records, HashSet<SweepRun> ownRuns)
    {
        var own = plan.Runs.Zip(records, (run, record) => (Settings: string.Join(' ', run.Settings), Record: record))
            .Where((_, index) => ownRuns.Contains(plan.Runs[index])).ToList();
        foreach (var (settings, record) in own.Where(run => run.Record.Columns.ContainsKey("message")))
            Terminal.Error.WriteLine($"With {settings}: {record.Columns["message"]}");
        Terminal.Warn(own
            .SelectMany(
                run =>
                    run.Record.Columns.GetValueOrDefault("warnings", "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Distinct(),
                (run, code) => (run.Settings, code))
            .GroupBy(warned => warned.code, (code, runs) =>
                new SolverWarning(
                    code,
                    $"in {Wording.Count(runs.Count(), "run")}, first with {runs.First().Settings}. "
                    + "Each run's .json file has the message.")));

        // Some launchers end every process when one exits with an error, so only a finished sweep may say that it has failures.
        var unsuccessful = records.Count(record => record.Status != RunRecord.Ok);
        if (unsuccessful > 0 && records.All(record => record.Status != RunRecord.Pending))
            throw new RunFailedException(
                "sweep-failures", $"{unsuccessful} of {Wording.Count(records.Count, "run")} did not succeed.");
    }
}
