using System.CommandLine;
using Undular.Cli.Cases;
using Undular.Cli.Checkpoints;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;

namespace Undular.Cli.Commands;

internal sealed class RunCommand : CaseCommand
{
    const double SecondsInAWeek = 7 * 24 * 3600;

    readonly Option<string[]> outputs =
        new("--out") { Description = "Save as .csv, .h5, .png, .svg, .pdf, .html, .gif or .mp4; may be repeated", HelpName = "FILE" };
    readonly Option<bool> json = JsonOption();
    readonly Option<int?> repeat = new("--repeat") { Description = "Solve N times and report the least time", HelpName = "N" };
    readonly Option<string> checkpointPath = new("--checkpoint")
    {
        Description = "Save state to this file as the run goes; if it exists, continue from it",
        HelpName = "FILE",
    };
    readonly Option<double?> checkpointInterval =
        new("--checkpoint-every") { Description = "The least time between saves [default: 1]", HelpName = "SECONDS" };

    public RunCommand(Terminal terminal)
        : base("run", "Solve a case", terminal)
    {
        Add(outputs);
        Add(json);
        Add(repeat);
        Add(checkpointPath);
        Add(checkpointInterval);
    }

    protected override void Execute(ParseResult parsed, CaseDocument document)
    {
        var paths = parsed.GetValue(outputs) ?? [];
        var repeats = Positive(parsed, repeat) ?? 1;
        var inputs = document.FilesRead();
        if (parsed.GetValue(checkpointPath) is { } checkpointFile)
            inputs = inputs.Append(checkpointFile);
        OutputFiles.Check(paths, OutputFiles.RunFormats, inputs);
        var files = RunFiles.For("--out", paths, Terminal.Environment);
        var solved = Read(parsed, document);
        var hasMeasures = solved.Options.Measures?.Count > 0;
        List<string> companions = [.. paths.SelectMany(path => RunFiles.Companions(path, solved.HasSpectrum, hasMeasures))];
        OutputFiles.Check(companions, OutputFiles.RunFormats, inputs);
        OutputFiles.RequireApart(paths, companions);
        OutputFiles.RequireRoom(paths, solved.Samples);
        using var checkpoint = OpenCheckpoint(parsed, document, repeats);

        var result = checkpoint is null ? Fastest(solved, repeats) : Continue(solved, checkpoint);
        result = RunFiles.WithTheirWarnings(result, paths);
        List<string> written = [];
        var unwritten = result.Snapshots.Count == 0
            ? []
            : OutputFiles.WriteEach(paths, path => written.AddRange(files.Write(path, result, Terminal.Interruption)));
        Terminal.Warn(result.Warnings);
        if (result.Failure is { } failure)
        {
            var time = result.Variables.Time;
            var saved = paths.Length > 0 && unwritten.Count == 0 && result.Snapshots.Count > 0
                ? [$"The snapshots up to {time} = {result.Solution.Final.Time:G6} are in {string.Join(", ", paths)}."]
                : unwritten;
            throw new RunFailedException(failure.Code, string.Join(' ', [failure.Message, .. saved]));
        }

        if (!parsed.GetValue(json))
            RunReport.WriteText(Terminal.Out, result);
        if (unwritten.Count > 0)
            throw new RunFailedException(ErrorCodes.WriteFailed, string.Join(' ', unwritten));
        if (parsed.GetValue(json))
            Terminal.Out.WriteLine(Json.Object(writer => RunReport.WriteJson(writer, result)));
        else if (paths.Length > 0)
            Terminal.Out.WriteLine($"Saved {string.Join(", ", written)}");
    }

    CheckpointFile? OpenCheckpoint(ParseResult parsed, CaseDocument document, int repeats)
    {
        var seconds = parsed.GetValue(checkpointInterval);
        if (parsed.GetValue(checkpointPath) is not { } path)
            return seconds is null ? null : throw new InputException(ErrorCodes.Usage, "--checkpoint-every needs --checkpoint FILE.");
        if (repeats > 1)
            throw new InputException(
                ErrorCodes.Usage, "--repeat solves from scratch, and --checkpoint continues. Give one of the two.");
        if (seconds is not (null or (>= 0 and <= SecondsInAWeek)))
            throw new InputException(
                ErrorCodes.Usage, $"--checkpoint-every must be from 0 to {SecondsInAWeek} seconds, not {seconds}.");
        return CheckpointFile.Open(path, document, TimeSpan.FromSeconds(seconds ?? 1));
    }

    RunResult Fastest(Case solved, int repeats)
    {
        var problem = solved.Prepare(solved.Options);
        var fastest = Solve(solved, problem, solved.Options);
        for (var run = 1; run < repeats && fastest.Failure is null; run++)
        {
            var again = Solve(solved, problem, solved.Options);
            if (again.Solution.SolveTime < fastest.Solution.SolveTime)
                fastest = again;
        }

        return fastest;
    }

    RunResult Continue(Case solved, CheckpointFile checkpoint)
    {
        var problem = solved.Prepare(solved.Options);
        if (checkpoint.HoldsState)
            Terminal.Error.WriteLine("Continuing from the checkpoint.");
        try
        {
            var result = Solve(solved, problem, solved.Options with { Checkpoints = checkpoint });
            return checkpoint.SaveFailure is { } warning ? result.WithWarning(warning) : result;
        }
        catch (InvalidDataException unusable)
        {
            throw checkpoint.Refusal($"this checkpoint cannot be used. {unusable.Message}");
        }
        catch (OperationCanceledException)
        {
            if (checkpoint.SaveFailure is { } warning)
                Terminal.Warn([warning]);
            if (checkpoint.HoldsState)
                Terminal.Error.WriteLine("The same command will continue from the checkpoint.");
            throw;
        }
    }

    RunResult Solve(Case solved, Problem problem, SolverOptions options)
    {
        using var progress = ProgressBar.Start(Terminal, "Solving");
        return CaseRunner.Solve(solved, problem, options, progress, Terminal.Interruption);
    }
}
