using System.Reflection;

namespace Undular.Cli.Files;

/// <summary>What the tool carries: its version, the catalogue's sources, the example cases and assets.</summary>
internal static class Embedded
{
    static Assembly Assembly => typeof(Embedded).Assembly;

    public static string Version => Assembly.GetName().Version!.ToString(3);

    public static List<string> Names(string folder) =>
    [
        .. Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(name => name[(folder.Length + 1)..])
            .Order(StringComparer.Ordinal),
    ];

    public static Stream Open(string folder, string name) => Assembly.GetManifestResourceStream($"{folder}/{name}")!;

    public static string Text(string folder, string name)
    {
        using var reader = new StreamReader(Open(folder, name));
        return reader.ReadToEnd();
    }
}
