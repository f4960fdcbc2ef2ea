using System.Net;
using System.Text.RegularExpressions;
using Undular.Cli.Files;
using Undular.Equations;

namespace Undular.Cli.Compiling;

/// <summary>One of the precompiled equations. Its source is kept too, for other degrees and exponents.</summary>
internal sealed partial record CatalogueEntry(string ClassName)
{
    public static List<CatalogueEntry> All => Embedded.Names("catalogue").ConvertAll(name => new CatalogueEntry(name));

    /// <summary>The class name in kebab case.</summary>
    public string Name =>
        string.Concat(
            ClassName.Select((letter, index) =>
                (index > 0 && char.IsUpper(letter) ? "-" : "") + char.ToLowerInvariant(letter)));

    public string Source => Embedded.Text("catalogue", ClassName);

    public string Summary => WebUtility.HtmlDecode(Markup().Replace(SummaryElement().Match(Source).Groups[1].Value, "")).Trim();

    /// <summary>Letter case and word separators do not matter.</summary>
    public static CatalogueEntry? Find(string name)
    {
        var letters = name.Replace("-", "").Replace("_", "").Replace(" ", "");
        return All.Find(entry => entry.ClassName.Equals(letters, StringComparison.OrdinalIgnoreCase));
    }

    public IWaveEquation Create() =>
        (IWaveEquation)Activator.CreateInstance(
            typeof(Kdv).Assembly.GetType($"{typeof(Kdv).Namespace}.{ClassName}", throwOnError: true)!)!;

    [GeneratedRegex("<summary>(.*?)</summary>", RegexOptions.Singleline)]
    private static partial Regex SummaryElement();

    [GeneratedRegex(@"<[^>]*>|\n\s*///")]
    private static partial Regex Markup();
}
