using Undular.Symbolic;

namespace Undular.Cli.Input;

/// <summary>Phrases that many messages share.</summary>
internal static class Wording
{
    const int LongestQuote = 60;

    /// <summary>The user's text, cut short and with no character that a terminal would act on.</summary>
    public static string Quote(string text) => $"'{Excerpt(text)}'";

    public static string Excerpt(string text, int longest = LongestQuote)
    {
        var shown = text.Length > longest ? text[..longest] + "…" : text;
        return string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    /// <summary>Names the nearest valid choice, if one is near, and then all of them.</summary>
    public static string Choices(string given, IReadOnlyCollection<string> choices) =>
        $"{Suggestion(given, choices)}The choices are {string.Join(", ", choices)}.";

    /// <summary>A question that ends in a space, or nothing.</summary>
    public static string Suggestion(string given, IEnumerable<string> choices) =>
        given.Length <= LongestQuote && Names.Nearest(given, choices) is { } nearest
            && Names.Distance(given, nearest) <= Math.Max(2, nearest.Length / 2)
            ? $"Did you mean '{nearest}'? "
            : "";

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
