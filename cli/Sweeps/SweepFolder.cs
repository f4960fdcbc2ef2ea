using System.Text.Json;
using Undular.Cli.Files;
using Undular.Cli.Input;
using Undular.Cli.Output;

namespace Undular.Cli.Sweeps;

/// <summary>A run's record, and the columns that it gives to the summary.</summary>
internal sealed record RunRecord(string Status, Dictionary<string, string> Columns)
{
    public const string Ok = "ok";

    /// <summary>The solver stopped, as it would again.</summary>
    public const string Failed = "failed";

    /// <summary>The case was refused, or the machine let the run down. Such a run is tried again.</summary>
    public const string Error = "error";

    public const string Pending = "pending";

    /// <summary>Each measure's last value. They are kept apart, since the user may have given one the name of a column.</summary>
    public Dictionary<string, string> Measures { get; init; } = [];
}

/// <summary>A sweep's results on disk. They are all that its processes share: they send no messages.</summary>
internal sealed class SweepFolder(string path, SweepPlan plan, IReadOnlyList<string> formats)
{
    static readonly string[] CopiedColumns = ["degree", "cells", "stepper", "steps", "rejected_steps", "error_estimate"];
    static readonly string[] StopColumns = ["stopped", "end_time", "end_time_error"];

    public string SummaryPath => Path.Combine(path, "summary.csv");

    public IEnumerable<string> OutputsOf(SweepRun run) => formats.Select(format => Path.Combine(path, run.Name + format));

    public void Create()
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            throw new InputException(
                ErrorCodes.InvalidOutput, new Location($"--out {path}"), $"this folder cannot be made. {error.Message}");
        }

        AtomicFile.RequireWritable("--out", SummaryPath);
    }

    /// <returns>Null if another process is solving the run.</returns>
    public Claim? TryClaim(SweepRun run) => Claim.Take(Path.Combine(path, $".{run.Name}.claim"));

    public bool IsDone(SweepRun run)
    {
        var status = Read(run).Status;
        return status == RunRecord.Failed || (status == RunRecord.Ok && OutputsOf(run).All(File.Exists));
    }

    /// <summary>Written after the run's other files, so that a record vouches for them.</summary>
    public void Record(SweepRun run, string status, Action<Utf8JsonWriter> writeOutcome) =>
        AtomicFile.WriteText(RecordPath(run), writer => writer.WriteLine(Json.Object(json =>
    {
        json.WriteStartObject("settings");
        foreach (var setting in run.Settings)
            json.WriteString(setting.Key, setting.Value);
        json.WriteEndObject();
        json.WriteString("status", status);
        writeOutcome(json);
    })));

    /// <summary>
    /// Every process writes the summary when it ends, and then looks again. So if a slow one overwrites a fuller
    /// summary, it puts that right.
    /// </summary>
    public List<RunRecord> WriteSummary()
    {
        for (var written = ""; ;)
        {
            var records = plan.Runs.ConvertAll(Read);
            var summary = Summarise(records);
            if (summary == written)
                return records;
            AtomicFile.WriteText(SummaryPath, writer => writer.Write(summary));
            written = summary;
        }
    }

    string RecordPath(SweepRun run) => Path.Combine(path, run.Name + ".json");

    string Summarise(List<RunRecord> records)
    {
        var names = records.SelectMany(record => record.Columns.Keys).Distinct().ToList();
        var ofUnknowns = names.Where(name => name.Contains('.'));
        var invariants = names.Where(name => name.Split('_') is [_, .., "initial" or "final"]);
        var ofStop = names.Contains("stopped") ? StopColumns : [];
        string[] results = [.. CopiedColumns, .. Norms.Names, .. ofUnknowns, .. invariants, .. ofStop];
        string[] remarks = ["warnings", "error", "message"];
        var measures = records.SelectMany(record => record.Measures.Keys).Distinct().ToList();

        var headings = new UniqueNames([.. plan.Keys, "status", .. results.Except(ofStop), .. remarks, "name"]);
        string[] resultHeadings = [.. results.Except(ofStop), .. headings.Take(ofStop), .. headings.Take(measures)];
        using var writer = new StringWriter { NewLine = "\n" };
        Csv.WriteRow(writer, [.. plan.Keys, "status", .. resultHeadings, .. remarks, "name"]);
        foreach (var (run, record) in plan.Runs.Zip(records))
            Csv.WriteRow(
                writer,
                [
                    .. run.Settings.Select(setting => setting.Value),
                    record.Status,
                    .. results.Select(name => record.Columns.GetValueOrDefault(name, "")),
                    .. measures.Select(name => record.Measures.GetValueOrDefault(name, "")),
                    .. remarks.Select(name => record.Columns.GetValueOrDefault(name, "")),
                    run.Name,
                ]);
        return writer.ToString();
    }

    /// <summary>A record that is missing or damaged is a run still to do.</summary>
    RunRecord Read(SweepRun run)
    {
        try
        {
            if (File.Exists(RecordPath(run)))
            {
                using var json = JsonDocument.Parse(File.ReadAllBytes(RecordPath(run)));
                return new RunRecord(
                    json.RootElement.GetProperty("status").ToString(),
                    json.RootElement.EnumerateObject().SelectMany(Columns).ToDictionary())
                {
                    Measures = json.RootElement.TryGetProperty("measures", out var measures) ? LastValues(measures) : [],
                };
            }
        }
        catch (Exception error)
            when (
                error is JsonException or InvalidOperationException or KeyNotFoundException or ArgumentException
                    || InputFile.IsFileError(error))
        {
            // Running it again writes a sound one.
        }

        return new RunRecord(RunRecord.Pending, []);
    }

    static Dictionary<string, string> LastValues(JsonElement measures) => measures.EnumerateObject()
        .Where(series => series.Name != MeasureReport.TimesKey)
        .ToDictionary(series => series.Name, series => series.Value.EnumerateArray().Last().ToString());

    static IEnumerable<(string Name, string Value)> Columns(JsonProperty member) => member.Name switch
    {
        "measures" or "measure_errors" => [],
        "stopped" => [("stopped", member.Value.GetRawText())],
        "errors" => member.Value.EnumerateObject().Select(norm => (norm.Name, norm.Value.ToString())),
        "unknowns" => member.Value.EnumerateObject().SelectMany(UnknownColumns),
        "invariants" => member.Value.EnumerateObject().SelectMany(
            invariant => invariant.Value.EnumerateObject(),
            (invariant, end) => ($"{invariant.Name}_{end.Name}", end.Value.ToString())),
        "warnings" => [("warnings", string.Join(' ', member.Value.EnumerateArray().Select(warning => warning.GetProperty("code"))))],
        "error" =>
            [
                ("error", member.Value.GetProperty("code").ToString()),
                ("message", member.Value.GetProperty("message").ToString()),
            ],
        _ => [(member.Name, member.Value.ToString())],
    };

    /// <summary>Such as eta.max and eta.linf. No other column's name has a point.</summary>
    static IEnumerable<(string, string)> UnknownColumns(JsonProperty unknown) => unknown.Value.EnumerateObject()
        .Where(member => member.Name != "complex")
        .SelectMany(Columns)
        .Select(column => ($"{unknown.Name}.{column.Name}", column.Value));
}
