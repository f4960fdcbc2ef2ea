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

    public SweepCommand(Terminal terminal)
        : base("sweep", "Solve every combination of some settings, on all cores or under mpirun or Slurm", terminal)
    {
        Add(vary);
        Add(output);
        Add(formats);
    }

    protected override void Execute(ParseResult parsed, CaseDocument document)
    {
        var share = Share.Of(Terminal.Environment);
        var cores = Threads(parsed) ?? Share.Cores(Terminal.Environment);
        var plan = SweepPlan.Of(document, parsed.GetRequiredValue(vary));
        var extensions = Formats(parsed.GetValue(formats) ?? "h5");
        var files = RunFiles.For(formats.Name, extensions, Terminal.Environment);
        var folder = new SweepFolder(parsed.GetRequiredValue(output), plan, extensions);
        var runner = new SweepRunner(plan, folder, files, new CompilationCache(Terminal.CacheFolder), Terminal.Interruption);
        runner.RequireOneValidRun();
        folder.Create();

        var missing = plan.Runs.Where((run, index) => share.Includes(index) && !folder.IsDone(run)).ToList();
        List<RunRecord> records;
        try
        {
            using var progress = ProgressBar.Start(Terminal, Wording.Count(missing.Count, "run"));
            runner.Solve(missing, cores, progress);
        }
        finally
        {
            records = folder.WriteSummary();
        }

        var counts = string.Join(", ", records.CountBy(record => record.Status).Select(count => $"{count.Value} {count.Key}"));
        Terminal.Out.WriteLine(
            $"{(share.Size > 1 ? $"Rank {share.Rank} of {share.Size} ran" : "Ran")} {missing.Count} of "
            + $"{Wording.Count(records.Count, "run")}. {folder.SummaryPath}: {counts}.");
        ReportTrouble(plan, records, share);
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

    void ReportTrouble(SweepPlan plan, List<RunRecord> records, Share share)
    {
        var own = plan.Runs.Zip(records, (run, record) => (Settings: string.Join(' ', run.Settings), Record: record))
            .Where((_, index) => share.Includes(index)).ToList();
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
