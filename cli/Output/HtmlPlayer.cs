using System.Runtime.InteropServices;
using System.Text.Json;
using Undular.Cli.Files;
using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Output;

/// <summary>
/// Writes one self-contained page that plays the wave. The user's text enters it only as escaped JSON,
/// and the script shows it only through <c>textContent</c> and on canvases.
/// </summary>
internal sealed class HtmlPlayer(Utf8JsonWriter json, RunResult result, CancellationToken cancellationToken)
{
    const int MostFrames = 1001;

    /// <summary>Enough for every snapshot of a waterfall.</summary>
    const int FewestFrames = 61;

    /// <summary>Beyond so many curves, the page holds fewer frames, so that it grows no larger.</summary>
    const int CurvesAtMostFrames = 3;

    // The pixels across a curve, and those of a picture.
    const int CurveColumns = 1000;
    const int PictureColumns = 880;
    const int PictureRows = 288;

    /// <summary>Values are levels from 0 to this within their range, which is far finer than a pixel. The next is NaN.</summary>
    const int TopLevel = ushort.MaxValue - 1;

    static readonly string[] Scripts = ["player.draw.js", "player.history.js", "player.js"];

    public static void Write(TextWriter writer, RunResult result, CancellationToken cancellationToken)
    {
        var script = string.Join('\n', Scripts.Select(name => Embedded.Text("assets", name)));
        var page = Embedded.Text("assets", "player.html").Replace("/* scripts */", script).Split("/* data */");
        writer.Write(page[0]);
        writer.Write(Json.ObjectForHtml(json => new HtmlPlayer(json, result, cancellationToken).WriteData()));
        writer.Write(page[1]);
    }

    /// <summary>Edges that are closer than a pixel would be drawn as one.</summary>
    static double[] Thinned(double[] edges, double spacing) => [.. edges.DistinctBy(edge => Math.Floor((edge - edges[0]) / spacing))];

    void WriteData()
    {
        var spectra = SpectrumSeries.Of(result);
        var curves = spectra.Count + result.Fields.Sum(field => 1 + Quantity.PartsOf(field).Length);
        var mostFrames = Math.Clamp(MostFrames * CurvesAtMostFrames / curves, FewestFrames, MostFrames);

        // A frame that stands for several snapshots has a band too, and so takes three times the room.
        if (result.Saved.Count > mostFrames)
            mostFrames = Math.Max(FewestFrames, mostFrames / 2);

        var frames = result.Saved.Spread(mostFrames);
        WriteWords();
        WriteNumbers("t", frames.Select(frame => frame.Time));
        json.WriteStartArray("edges");
        foreach (var frame in result.HasUnevenMesh ? frames : [])
            json.WriteBase64StringValue(MemoryMarshal.AsBytes<double>(Thinned(frame.Edges, frame.Length / CurveColumns)));
        json.WriteEndArray();

        json.WriteStartArray("fields");
        foreach (var field in result.Fields)
        {
            var quantities = Quantity.PartsOf(field).Prepend(Quantity.Of(field));
            WritePanel(field.Name, quantities.Select(quantity => Series.Of(quantity, result)), mostFrames);
        }

        json.WriteEndArray();
        json.WriteStartArray("spectra");
        foreach (var spectrum in spectra)
            WritePanel(spectrum.Label, [spectrum], mostFrames);
        json.WriteEndArray();
        WriteInvariants(frames);
        WriteMeasures(frames);
    }

    void WriteWords()
    {
        var overrides = result.Case.Overrides.Select(change => $"\n# {change.Option} {change.Argument}");
        json.WriteString("title", result.Heading);
        json.WriteString("equation", result.EquationInWords);
        json.WriteString("method", $"{result.MethodInWords}. Undular {Embedded.Version}");
        json.WriteString("case", result.Case.Text + string.Concat(overrides));
        json.WriteString("timeName", result.Variables.Time);
        json.WriteWarnings(
            result.Failure is { } failure ? result.Warnings.Prepend(new(failure.Code, failure.Message)) : result.Warnings);
    }

    void WritePanel(string name, IEnumerable<Series> together, int mostFrames)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteStartArray("series");
        foreach (var series in together)
            WriteSeries(series, mostFrames);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    void WriteSeries(Series series, int mostFrames)
    {
        var film = Film.Of(series, result.Saved, mostFrames, CurveColumns, cancellationToken);
        json.WriteStartObject();
        json.WriteString("label", series.Label);
        json.WriteString("axis", series.Axis);
        json.WriteBoolean("isSpectrum", series.IsSpectrum);
        WriteInterval("extent", series.Extent);
        WriteInterval("range", film.Range);
        WriteLevels("curves", film.Frames.SelectMany(frame => frame.Curve.Y), film.Range);
        if (film.IsThinned)
        {
            WriteLevels("least", film.Frames.SelectMany(frame => frame.Least), film.Range);
            WriteLevels("greatest", film.Frames.SelectMany(frame => frame.Greatest), film.Range);
        }

        if (SpaceTimePicture.Of(series, result.Saved, PictureColumns, PictureRows, cancellationToken) is { } picture)
        {
            json.WriteStartObject("picture");
            json.WriteNumber("columns", PictureColumns);
            json.WriteBoolean("isEnvelope", picture.IsEnvelope);
            json.WriteString("note", picture.IsOutrun ? SpaceTimePicture.OutrunNote : "");
            WriteInterval("range", picture.Range);
            WriteLevels("values", picture.Values.Cast<double>(), picture.Range);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    void WriteInvariants(List<Snapshot> frames)
    {
        json.WriteStartArray("invariants");
        foreach (var name in result.InvariantNames)
        {
            var initial = result.Snapshots[0].Invariants[name];
            var changes = Curve.Through(
                result.Snapshots.Select(snapshot => snapshot.Time),
                result.Snapshots.Select(snapshot => snapshot.Invariants[name] - initial));
            json.WriteStartObject();
            WriteHistory(name, changes.Thinned(CurveColumns), frames.Select(frame => frame.Invariants[name]));
            json.WriteReal("initial", initial);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Measures have times of their own, so a frame shows the sample that is nearest to it.</summary>
    void WriteMeasures(List<Snapshot> frames)
    {
        var times = result.Solution.MeasureTimes;
        List<int> nearest = [];
        var sample = 0;
        foreach (var frame in result.HasMeasures ? frames : [])
        {
            while (sample + 1 < times.Count && Math.Abs(times[sample + 1] - frame.Time) <= Math.Abs(times[sample] - frame.Time))
                sample++;
            nearest.Add(sample);
        }

        WriteNumbers("measureTimes", nearest.Select(index => times[index]));
        json.WriteStartArray("measures");
        foreach (var (name, curve) in MeasurePanels.Curves(result, CurveColumns))
        {
            var measure = result.Solution.Measures[name];
            json.WriteStartObject();
            WriteHistory(name, curve, nearest.Select(index => measure.Values[index]));
            WriteInterval("range", MeasurePanels.RangeOf([(name, curve)], result));
            json.WriteReal("error", measure.ErrorEstimate);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    void WriteHistory(string name, Curve curve, IEnumerable<double> atFrames)
    {
        json.WriteString("name", name);
        WriteNumbers("times", curve.X);
        WriteNumbers("values", curve.Y);
        WriteNumbers("atFrames", atFrames);
    }

    void WriteInterval(string name, Interval interval) => json.WriteReals(name, [interval.Low, interval.High]);

    void WriteNumbers(string name, IEnumerable<double> values) =>
        json.WriteBase64String(name, MemoryMarshal.AsBytes<double>(values.ToArray()));

    void WriteLevels(string name, IEnumerable<double> values, Interval range)
    {
        var levels = values.Select(value => (ushort)(double.IsNaN(value) ? TopLevel + 1 : Math.Round(TopLevel * range.ShareOf(value))));
        json.WriteBase64String(name, MemoryMarshal.AsBytes<ushort>(levels.ToArray()));
    }
}
