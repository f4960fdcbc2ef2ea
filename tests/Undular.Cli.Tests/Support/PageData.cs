using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Undular.Cli.Tests.Support;

/// <summary>The run that a page holds, read as its script reads it.</summary>
internal sealed class PageData(string page)
{
    public JsonElement Json { get; } = JsonElement.Parse(Regex.Match(page, "type=\"application/json\">(.*?)</script>").Groups[1].Value);

    public static double[] Numbers(JsonElement base64) => MemoryMarshal.Cast<byte, double>(base64.GetBytesFromBase64()).ToArray();

    /// <summary>The last frame of one series in the first panel of a kind. Its places are right to a fraction of a pixel.</summary>
    public List<(double X, double Y)> LastCurve(string panels, int index)
    {
        var series = Json.GetProperty(panels)[0].GetProperty("series")[index];
        var levels = MemoryMarshal.Cast<byte, ushort>(series.GetProperty("curves").GetBytesFromBase64()).ToArray();
        var points = levels.Length / Numbers(Json.GetProperty("t")).Length;
        return [.. levels[^points..].Select((level, point) => (At("extent", point / (points - 1.0)), At("range", level / 65534.0)))];

        double At(string name, double share) =>
            double.Lerp(series.GetProperty(name)[0].GetDouble(), series.GetProperty(name)[1].GetDouble(), share);
    }
}
