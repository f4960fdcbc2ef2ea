using System.Runtime.InteropServices;
using System.Text.Json;
using Undular.Cli.Files;

namespace Undular.Cli.Output;

/// <summary>
/// Writes one self-contained page that plays the wave. The user's text enters it only as escaped JSON,
/// and the script shows it only through <c>textContent</c>.
/// </summary>
internal static class HtmlPlayer
{
    const int MostFrames = 1001;
    const int MostPoints = 2001;

    /// <summary>Beyond so many real fields, the page holds fewer frames, so that it grows no larger.</summary>
    const int FieldsAtMostFrames = 2;

    public static void Write(TextWriter writer, RunResult result)
    {
        var page = Embedded.Text("assets", "player.html").Replace("/* player.js */", Embedded.Text("assets", "player.js"))
            .Split("/* data */");
        writer.Write(page[0]);
        writer.Write(Json.ObjectForHtml(json => WriteData(json, result)));
        writer.Write(page[1]);
    }

    static void WriteData(Utf8JsonWriter json, RunResult result)
    {
        var frames = result.Spread(Math.Min(MostFrames, MostFrames * FieldsAtMostFrames / result.Layout.Fields));
        var grid = result.Grid(Math.Min(result.Case.Points, MostPoints));
        var overrides = result.Case.Overrides.Select(change => $"\n# {change.Option} {change.Argument}");
        json.WriteString("title", result.Heading);
        json.WriteString("equation", result.EquationInWords);
        json.WriteString("method", $"{result.MethodInWords}. Undular {Embedded.Version}");
        json.WriteString("case", result.Case.Text + string.Concat(overrides));
        json.WriteWarnings(
            result.Failure is { } failure ? result.Warnings.Prepend(new(failure.Code, failure.Message)) : result.Warnings);
        WriteNumbers(json, "x", grid);
        WriteNumbers(json, "t", frames.Select(frame => frame.Time));
        json.WriteStartArray("edges");
        foreach (var frame in result.HasUnevenMesh ? frames : [])
            json.WriteBase64StringValue(MemoryMarshal.AsBytes<double>(Thinned(frame.Edges, frame.Length / MostPoints)));
        json.WriteEndArray();
        json.WriteStartArray("unknowns");
        foreach (var unknown in result.Layout.All)
        {
            json.WriteStartObject();
            json.WriteString("name", unknown.Name);
            WriteNumbers(json, "real", Samples(unknown.Field));
            if (unknown.IsComplex)
                WriteNumbers(json, "imaginary", Samples(unknown.Field + 1));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("invariants");
        foreach (var name in result.InvariantNames)
            WriteNumbers(json, name, frames.Select(frame => frame.Invariants[name]));
        json.WriteEndObject();

        IEnumerable<double> Samples(int field) => frames.SelectMany(frame => grid.Select(frame.Fields[field].Evaluate));
    }

    /// <summary>Edges that are closer than a pixel would be drawn as one.</summary>
    static double[] Thinned(double[] edges, double spacing) => [.. edges.DistinctBy(edge => Math.Floor((edge - edges[0]) / spacing))];

    static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> values) =>
        json.WriteBase64String(name, MemoryMarshal.AsBytes<double>(values.ToArray()));
}
