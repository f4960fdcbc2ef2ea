using System.Text.RegularExpressions;

namespace Undular.Tests.Architecture;

/// <summary>A folder, a file, or <c>*.cs</c> for the files at a project's top. Depth grows downwards.</summary>
internal sealed record Part(string Name, int Depth)
{
    public bool Holds(string file) => Name == "*.cs"
        ? !file.Contains('/')
        : file == Name || file.StartsWith(Name + "/", StringComparison.Ordinal);
}

/// <summary>Reads the block under "## Layers": a column for each project, and a row for each layer.</summary>
internal static partial class LayerDiagram
{
    public static List<Part> Read(string markdown, string project)
    {
        var block = Block().Match(markdown.ReplaceLineEndings("\n"));
        Assert.True(block.Success, "There is no fenced block under \"## Layers\".");

        var rows = block.Groups["rows"].Value.Split('\n');
        var headings = Word().Matches(rows[0]);
        var parts = new List<Part>();
        for (var depth = 1; depth < rows.Length; depth++)
        {
            foreach (Match word in Word().Matches(rows[depth]))
            {
                var heading = headings.Last(heading => heading.Index <= word.Index);
                if (heading.Value == project + "/")
                    parts.Add(new Part(word.Value, depth));
            }
        }

        return parts;
    }

    [GeneratedRegex(@"^## Layers\n.*?^```\w*\n(?<rows>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"[^\s,]+")]
    private static partial Regex Word();
}
