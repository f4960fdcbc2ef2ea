using System.Buffers;
using System.Globalization;

namespace Undular.Cli.Output;

/// <summary>Comma-separated text, with numbers that round-trip.</summary>
internal static class Csv
{
    /// <summary>Some locales' spreadsheets split at semicolons too.</summary>
    static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\n\r");

    public static string Number(double? value) => value?.ToString("R", CultureInfo.InvariantCulture) ?? "";

    public static void WriteRow(TextWriter writer, params IEnumerable<string> fields) =>
        writer.WriteLine(string.Join(',', fields.Select(Inert).Select(Quoted)));

    public static void WriteSnapshots(TextWriter writer, RunResult result, CancellationToken cancellationToken)
    {
        var grid = result.Grid(result.Case.Points);
        var positions = Array.ConvertAll(grid, x => $",{Number(x)}");
        WriteRow(writer, ["t", "x", .. result.FieldNames]);
        foreach (var snapshot in result.Snapshots)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var time = Number(snapshot.Time);
            for (var point = 0; point < grid.Length; point++)
            {
                writer.Write(time);
                writer.Write(positions[point]);
                foreach (var field in snapshot.Fields)
                {
                    writer.Write(',');
                    writer.Write(Number(field.Evaluate(grid[point])));
                }

                writer.WriteLine();
            }
        }
    }

    /// <summary>
    /// A spreadsheet would run text such as -x^2 as a formula, even in quotes. An apostrophe before it keeps it text.
    /// </summary>
    static string Inert(string field)
    {
        var isNumber = double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value);
        return !isNumber && field.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + field : field;
    }

    static string Quoted(string field) => field.AsSpan().ContainsAny(NeedQuotes) ? $"\"{field.Replace("\"", "\"\"")}\"" : field;
}
