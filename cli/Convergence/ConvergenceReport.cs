using System.Text.Json;
using Undular.Cli.Output;

namespace Undular.Cli.Convergence;

/// <summary>A study as a table, as JSON or as CSV.</summary>
internal static class ConvergenceReport
{
    public static void WriteText(TextWriter writer, ConvergenceStudy study)
    {
        writer.WriteLine($"Errors against {study.Reference}{(study.Unknowns.Count > 0 ? ", in the worst of the unknowns" : "")}");
        WriteTable(writer, study.Rows, study.IsSpectral);
        foreach (var (name, rows) in study.Unknowns)
        {
            writer.WriteLine();
            writer.WriteLine($"In {name}");
            WriteTable(writer, rows, study.IsSpectral);
        }
    }

    public static void WriteJson(Utf8JsonWriter json, ConvergenceStudy study)
    {
        json.WriteString("reference", study.FinerRun is null ? "exact" : "finer-run");
        json.WriteStartArray("rows");
        foreach (var (index, row) in study.Rows.Index())
        {
            json.WriteStartObject();
            json.WriteNumber("degree", row.Degree);
            json.WriteNumber("cells", row.Cells);
            json.WriteNorms("errors", row.Errors.Values());
            json.WriteNorms("orders", row.Orders);
            if (study.Unknowns.Count > 0)
                WriteUnknowns(json, study, index);
            json.WriteNumber("steps", row.Solution.Steps);
            json.WriteReal("solve_seconds", row.Solution.SolveTime.TotalSeconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteWarnings(study.Warnings);
    }

    public static void WriteCsv(TextWriter writer, ConvergenceStudy study)
    {
        string[] measures = [.. Norms.Names, .. Norms.Names.Select(norm => norm + "_order")];
        var ofUnknowns = study.Unknowns.SelectMany(_ => measures, (unknown, measure) => $"{unknown.Name}.{measure}");
        Csv.WriteRow(writer, ["degree", "cells", .. measures, .. ofUnknowns]);
        foreach (var (index, row) in study.Rows.Index())
        {
            var rows = study.Unknowns.Select(unknown => unknown.Rows[index]).Prepend(row);
            double?[] numbers = [row.Degree, row.Cells, .. rows.SelectMany(each => each.Errors.Values().Concat(each.Orders))];
            Csv.WriteRow(writer, numbers.Select(Csv.Number));
        }
    }

    static void WriteTable(TextWriter writer, List<ConvergenceRow> rows, bool isSpectral)
    {
        writer.WriteLine("degree   cells" + string.Concat(Norms.Names.Select(norm => $"{norm,11}  order")));
        foreach (var (index, row) in rows.Index())
        {
            if (index > 0 && !isSpectral && row.Degree != rows[index - 1].Degree)
                writer.WriteLine();
            var columns = row.Errors.Values().Zip(row.Orders, Column);
            writer.WriteLine($"{row.Degree,6}{row.Cells,8}{string.Concat(columns)}");
        }

        static string Column(double? error, double? order) => $"{error,11:0.00e+00}{(order is null ? "-" : $"{order:0.00}"),7}";
    }

    static void WriteUnknowns(Utf8JsonWriter json, ConvergenceStudy study, int index)
    {
        json.WriteStartObject("unknowns");
        foreach (var (name, rows) in study.Unknowns)
        {
            json.WriteStartObject(name);
            json.WriteNorms("errors", rows[index].Errors.Values());
            json.WriteNorms("orders", rows[index].Orders);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
