using System.Globalization;

namespace Undular.Validation;

/// <summary>A number that someone else computed, with the settings that it belongs to: a line of a file in Figures/.</summary>
internal sealed class Figure
{
    readonly Dictionary<string, string> columns;

    Figure(Dictionary<string, string> columns) => this.columns = columns;

    public string Table => this["table"];

    public string Quantity => this["quantity"];

    public double Value => Number("value");

    /// <summary>Whether the exponent could not be read from the scan.</summary>
    public bool IsGuess => columns.GetValueOrDefault("guess") == "yes";

    /// <summary>The columns that say how to run. Figures that share their values come from one run.</summary>
    public IEnumerable<string> Settings => columns.Keys.TakeWhile(name => name != "quantity").Skip(1).Where(name => this[name] != "");

    public string Run => string.Join(", ", Settings.Select(name => $"{name} {this[name]}"));

    public string this[string column] => columns[column];

    public static IReadOnlyList<Figure> Read(string file)
    {
        using var reader = new StreamReader(typeof(Figure).Assembly.GetManifestResourceStream(file)!);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#')).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => new Figure(lines[0].Zip(cells).ToDictionary()))];
    }

    public double Number(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);

    public int Count(string column) => int.Parse(this[column], CultureInfo.InvariantCulture);
}
