using System.Text;
using ScottPlot;
using SkiaSharp;
using Undular.Cli.Files;

namespace Undular.Cli.Output.Pictures;

/// <summary>
/// Panels, one above another, saved as PNG, SVG or PDF in a font that the tool carries, since a machine may have none.
/// </summary>
internal static class Figure
{
    public const int Width = 1000;
    const int LettersALine = 100;
    const int TitlePadding = 26;
    const int TitleLineHeight = 18;
    const int TitleBaseline = 26;
    const string FontName = "DejaVu Sans";
    const string FontFamilies = $"{FontName}, Verdana, sans-serif";

    /// <summary>PDF's unit is 1/72 inch, so this makes the page seven inches wide, as a journal's two columns are.</summary>
    const float PointsPerPixel = 7f * 72 / Width;

    /// <summary>From here on, Unicode's letters are mostly twice as wide as Latin ones.</summary>
    const char FirstWideLetter = '\u2e80';

    /// <summary>ScottPlot's static font state is not safe across threads, and a sweep draws on several.</summary>
    static readonly Lock Drawing = new();

    static Figure()
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = FontName;
    }

    public static Plot Panel(string xLabel, string yLabel)
    {
        var plot = new Plot();
        plot.Font.Set(FontName);
        plot.Axes.Bottom.Label.Text = xLabel;
        plot.Axes.Left.Label.Text = yLabel;
        foreach (var axis in plot.Axes.GetAxes())
        {
            axis.Label.FontSize = 16;
            axis.Label.Bold = false;
            axis.TickLabelStyle.FontSize = 13;
            axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = TickLabel };
        }

        plot.Axes.Right.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
        plot.Axes.Top.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
        plot.Legend.FontSize = 13;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.OutlineColor = Colors.Transparent;
        return plot;
    }

    /// <returns>The top margin that the title needs.</returns>
    public static int Title(Plot plot, params string[] paragraphs)
    {
        var lines = paragraphs.SelectMany(Wrapped).ToList();
        plot.Axes.Title.Label.Text = string.Join('\n', lines);
        plot.Axes.Title.Label.FontSize = 15;
        plot.Axes.Title.Label.Bold = false;
        return TitlePadding + TitleLineHeight * lines.Count;
    }

    public static string TickLabel(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-4 or >= 1e7 => $"{value:0.#####e0}",
        _ => $"{value:G10}",
    };

    public static void Save(string path, Func<List<(Plot Plot, int Height)>> makePanels)
    {
        var bytes = Render(makePanels, OutputFiles.FormatOf(path) switch
        {
            ".svg" => Svg,
            ".pdf" => Pdf,
            _ => Png,
        });
        AtomicFile.Write(path, file => file.Write(bytes));
    }

    /// <summary>Red, green, blue and alpha for each pixel, row after row from the top.</summary>
    public static byte[] Pixels(Func<List<(Plot Plot, int Height)>> makePanels) => Render(makePanels, panels =>
    {
        using var bitmap = new SKBitmap(Width, panels.Sum(panel => panel.Height), SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        Draw(canvas, panels);
        return bitmap.Bytes;
    });

    static byte[] Render(Func<List<(Plot Plot, int Height)>> makePanels, Func<List<(Plot Plot, int Height)>, byte[]> encode)
    {
        lock (Drawing)
        {
            var panels = makePanels();
            var bytes = encode(panels);
            panels.ForEach(panel => panel.Plot.Dispose());
            return bytes;
        }
    }

    static IEnumerable<string> Wrapped(string paragraph)
    {
        var rest = Input.Wording.Excerpt(paragraph, 3 * LettersALine);
        while (Fitting(rest) is var fitting && fitting < rest.Length)
        {
            var cut = LineBreak(rest, fitting);
            yield return rest[..cut];
            rest = rest[cut..].TrimStart();
        }

        yield return rest;
    }

    /// <summary>How much of the text fits on a line. It never ends inside a surrogate pair.</summary>
    static int Fitting(string text)
    {
        var length = 0;
        for (var width = 0; length < text.Length && width < LettersALine; length += char.IsSurrogatePair(text, length) ? 2 : 1)
            width += text[length] >= FirstWideLetter ? 2 : 1;
        return length;
    }

    /// <summary>Between two parameters if possible, or else between two words.</summary>
    static int LineBreak(string text, int fitting)
    {
        var comma = text.LastIndexOf(",  ", fitting, StringComparison.Ordinal);
        if (comma > 0)
            return comma + 1;

        var space = text.LastIndexOf(' ', fitting);
        return space > 0 ? space : fitting;
    }

    static byte[] Png(List<(Plot Plot, int Height)> panels)
    {
        using var surface = SKSurface.Create(new SKImageInfo(Width, panels.Sum(panel => panel.Height)));
        Draw(surface.Canvas, panels);
        using var image = surface.Snapshot();
        using var encoded = image.Encode(SKEncodedImageFormat.Png, quality: 100);
        return encoded.ToArray();
    }

    /// <summary>It has no date, so equal runs give equal files.</summary>
    static byte[] Pdf(List<(Plot Plot, int Height)> panels)
    {
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream, SKDocumentPdfMetadata.Default with { Creator = $"Undular {Embedded.Version}" }))
        {
            var canvas = document.BeginPage(PointsPerPixel * Width, PointsPerPixel * panels.Sum(panel => panel.Height));
            canvas.Scale(PointsPerPixel);
            Draw(canvas, panels);
            document.EndPage();
            document.Close();
        }

        return stream.ToArray();
    }

    static byte[] Svg(List<(Plot Plot, int Height)> panels)
    {
        var height = panels.Sum(panel => panel.Height);
        var top = panels[0].Plot;
        var title = top.Axes.Title.Label;
        title.IsVisible = false;
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, height), stream))
            Draw(canvas, panels);

        var middle = top.LastRender.DataRect.HorizontalCenter;
        var titleLines = SvgTitle.Elements(title.Text, middle, TitleBaseline, TitleLineHeight, title.FontSize, FontFamilies);

        // The viewer may lack the font, and without a view box the picture would not scale.
        return Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(stream.ToArray())
            .Replace($"font-family=\"{FontName}\"", $"font-family=\"{FontFamilies}\"")
            .Replace("<svg ", $"<svg viewBox=\"0 0 {Width} {height}\" ")
            .Replace("</svg>", $"{string.Join('\n', titleLines)}\n</svg>"));
    }

    static void Draw(SKCanvas canvas, List<(Plot Plot, int Height)> panels)
    {
        var top = 0;
        foreach (var (plot, height) in panels)
        {
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, new PixelRect(left: 0, right: Width, bottom: top + height, top: top));
            top += height;
        }
    }

    sealed class EmbeddedFont : IFontResolver
    {
        readonly SKTypeface typeface = SKTypeface.FromStream(Embedded.Open("assets", "DejaVuSans.ttf"));

        public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            typeface;

        public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => typeface;
    }
}
