using System.Xml;
using System.Xml.Linq;

namespace Undular.Cli.Output.Pictures;

/// <summary>
/// A title as SVG text. Skia turns glyphs back into characters, and so loses those that the font lacks; a viewer has other fonts.
/// </summary>
internal static class SvgTitle
{
    public static IEnumerable<string> Elements(
        string title, float middle, int firstBaseline, int lineHeight, float size, string fonts) =>
        title.Split('\n').Select((line, index) => new XElement(
            "text",
            new XAttribute("x", middle),
            new XAttribute("y", firstBaseline + index * lineHeight),
            new XAttribute("text-anchor", "middle"),
            new XAttribute("font-size", size),
            new XAttribute("font-family", fonts),
            new XAttribute(XNamespace.Xml + "space", "preserve"),
            string.Concat(line.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)))).ToString());
}
