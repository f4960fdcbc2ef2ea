using System.Text.Json;
using Undular.Cli.Output;

namespace Undular.Cli.Waves;

/// <summary>What <c>wave</c> prints for a script.</summary>
internal static class WaveJson
{
    public static void Write(Utf8JsonWriter json, WaveResult result)
    {
        var (run, wave) = (result.Run, result.Wave);
        json.WriteString("equation", string.Join("; ", UnderstoodEquation.Of(run.Problem.Equation)));
        json.WriteReal("speed", wave.Speed);
        json.WriteReal("frequency", wave.Frequency);
        json.WriteReal("height", wave.Height);
        json.WriteNumber("degree", run.Degree);
        json.WriteNumber("cells", run.Cells);
        json.WriteReal("solve_seconds", wave.SolveTime.TotalSeconds);
        json.WriteReal("error_estimate", wave.ErrorEstimate);
        if (!run.IsLoneU)
            RunReport.WriteUnknowns(json, run);
        json.WriteStartObject("invariants");
        foreach (var (name, value) in wave.Profile.Invariants)
            json.WriteReal(name, value);
        json.WriteEndObject();
        if (wave.Stability is { } stability)
            WriteStability(json, stability);
        if (result.Branch is { } branch)
        {
            var table = new BranchTable(result);
            WritePoints(json, "branch", table, branch.Points);
            json.WriteString("branch_end", table.End);
            WritePoints(json, "folds", table, branch.Folds);
            if (wave.Stability is not null)
                WritePoints(json, "stability_changes", table, branch.StabilityChanges);
        }

        json.WriteWarnings(result.Warnings);
    }

    static void WriteStability(Utf8JsonWriter json, WaveStability stability)
    {
        json.WriteReal("growth_rate", stability.GrowthRate);
        json.WriteReal("search_radius", stability.SearchRadius);
        json.WriteStartArray("eigenvalues");
        foreach (var value in stability.Eigenvalues)
        {
            json.WriteStartObject();
            json.WriteReal("re", value.Real);
            json.WriteReal("im", value.Imaginary);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    static void WritePoints(Utf8JsonWriter json, string name, BranchTable table, IEnumerable<BranchPoint> points)
    {
        json.WriteStartArray(name);
        foreach (var point in points)
        {
            json.WriteStartObject();
            foreach (var column in table.Columns)
                json.WriteReal(column.Name, column.Of(point));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
