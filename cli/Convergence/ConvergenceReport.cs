using System.Text.Json;
using Undular.Cli.Output;

namespace Undular.Cli.Convergence;

/// <summary>A study as a table, as JSON or as CSV.</summary>
internal static class ConvergenceReport
{
    public static void WriteText(TextWriter writer, ConvergenceStudy study)
    {
        writer.WriteLine($"Errors against {study.Reference}");
        writer.WriteLine("degree   cells" + string.Concat(Norms.Names.Select(norm => $"{norm,11}  order")));
        foreach (var (index, row) in study.Rows.Index())
        {
            if (index > 0 && !study.IsSpectral && row.Degree != study.Rows[index - 1].Degree)
                writer.WriteLine();
            var columns = row.Errors.Values().Zip(row.Orders, (error, order) => $"{error,11:0.00e+00}{(order is null ? "-" : $"{order:0.00}"),7}");
            writer.WriteLine($"{row.Degree,6}{row.Cells,8}{string.Concat(columns)}");
        }
    }

    public static void WriteJson(Utf8JsonWriter json, ConvergenceStudy study)
    {
        json.WriteString("reference", study.FinerRun is null ? "exact" : "finer-run");
        json.WriteStartArray("rows");
        foreach (var row in study.Rows)
        {
            json.WriteStartObject();
            json.WriteNumber("degree", row.Degree);
            json.WriteNumber("cells", row.Cells);
            json.WriteNorms("errors", row.Errors.Values());
            json.WriteNorms("orders", row.Orders);
            json.WriteNumber("steps", row.Solution.Steps);
            json.WriteReal("solve_seconds", row.Solution.SolveTime.TotalSeconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteWarnings(study.Warnings);
    }

    public static void WriteCsv(TextWriter writer, ConvergenceStudy study)
    {
        Csv.WriteRow(writer, ["degree", "cells", .. Norms.Names, .. Norms.Names.Select(norm => norm + "_order")]);
        foreach (var row in study.Rows)
            Csv.WriteRow(writer, new double?[] { row.Degree, row.Cells }.Concat(row.Errors.Values()).Concat(row.Orders).Select(Csv.Number));
    }
}
