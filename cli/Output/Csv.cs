using System.Globalization;

namespace Undular.Cli.Output;

/// <summary>Comma-separated text, with numbers that round-trip.</summary>
internal static class Csv
{
    public static string Number(double? value) => value?.ToString("R", CultureInfo.InvariantCulture) ?? "";

    public static void WriteRow(TextWriter writer, params IEnumerable<string> fields) => writer.WriteLine(string.Join(',', fields.Select(Quoted)));

    public static void WriteSnapshots(TextWriter writer, RunResult result, CancellationToken cancellationToken)
    {
        var grid = result.Grid(result.Case.Points);
        var positions = Array.ConvertAll(grid, x => $",{Number(x)},");
        writer.WriteLine("t,x,u");
        foreach (var snapshot in result.Snapshots)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var time = Number(snapshot.Time);
            for (var point = 0; point < grid.Length; point++)
            {
                writer.Write(time);
                writer.Write(positions[point]);
                writer.WriteLine(Number(snapshot.Evaluate(grid[point])));
            }
        }
    }

    static string Quoted(string field) => field.AsSpan().ContainsAny(",\"\n\r") ? $"\"{field.Replace("\"", "\"\"")}\"" : field;
}
