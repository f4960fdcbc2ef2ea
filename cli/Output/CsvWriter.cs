namespace Undular.Cli.Output;

/// <summary>Writes a run as CSV: its samples, its spectra or its measures, each a table of its own.</summary>
internal static class CsvWriter
{
    public static void WriteSamples(TextWriter writer, RunResult result, CancellationToken cancellationToken)
    {
        var grid = result.Grid(result.Case.Points);
        var positions = Array.ConvertAll(grid, x => Csv.Number(x));
        var columns = result.Columns;
        WriteHeader(writer, [result.Variables.Time, result.Variables.Space, .. columns.Select(column => column.Label)]);
        foreach (var snapshot in result.Saved)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var profiles = columns.ConvertAll(column => column.In(snapshot));
            WriteBlock(writer, snapshot.Time, positions, profiles.Count, (column, point) => profiles[column](grid[point]));
        }
    }

    public static void WriteSpectra(TextWriter writer, RunResult result, CancellationToken cancellationToken)
    {
        var spectra = new Spectra(result);
        var waveNumbers = Array.ConvertAll(spectra.WaveNumbers, k => Csv.Number(k));
        var fields = result.Fields;
        WriteHeader(writer, [result.Variables.Time, Spectra.Axis, .. fields.SelectMany(Spectra.NamesOf)]);
        foreach (var snapshot in result.Saved)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var columns = fields.SelectMany(field => spectra.Polar(field, snapshot)).ToList();
            WriteBlock(writer, snapshot.Time, waveNumbers, columns.Count, (column, wave) => columns[column][wave]);
        }
    }

    public static void WriteMeasures(TextWriter writer, RunResult result)
    {
        var measures = result.Solution.Measures;
        WriteHeader(writer, [result.Variables.Time, .. measures.Keys]);
        foreach (var (index, time) in result.Solution.MeasureTimes.Index())
            writer.WriteLine(string.Join(',', [Csv.Number(time), .. measures.Values.Select(measure => Csv.Number(measure.Values[index]))]));
    }

    static void WriteHeader(TextWriter writer, string[] names) => Csv.WriteRow(writer, new UniqueNames().Take(names));

    /// <summary>One snapshot's rows, each with the time, a position and the value of each column there.</summary>
    static void WriteBlock(TextWriter writer, double time, string[] positions, int columns, Func<int, int, double> value)
    {
        var start = Csv.Number(time) + ",";
        for (var row = 0; row < positions.Length; row++)
        {
            writer.Write(start);
            writer.Write(positions[row]);
            for (var column = 0; column < columns; column++)
            {
                writer.Write(',');
                writer.Write(Csv.Number(value(column, row)));
            }

            writer.WriteLine();
        }
    }
}
