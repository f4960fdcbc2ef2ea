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
