namespace Undular.Validation.Report;

/// <summary>One paper's part of the page, and its rows in the summary.</summary>
internal sealed record Section(string Text, IReadOnlyList<Series> Summary);

/// <summary>The text of docs/validation.md.</summary>
internal static class ValidationPage
{
    public static string Compute()
    {
        Section[] sections = [XuShuSection.Compute(), LaxSection.Compute(), MewSection.Compute(), JacobiSection.Compute()];
        return $"""
            # Validation

            The figures printed in the four papers behind Undular's methods, beside Undular's own. One command computes
            them all and writes this page; `dotnet test tests/Undular.Validation.Tests` asserts the bounds that each section gives.

                dotnet run --project tests/Undular.Validation

            {Markdown.Summary(sections.SelectMany(section => section.Summary))}

            Not reproduced: the P2 columns of the Lax paper, where our errors are mostly smaller; the MEW table with the stepper
            that its paper states; two entries of the Jacobi paper's Table 4; and the L∞ columns of its Tables 5 to 7.
            Its Tables 5 and 6 are met only within a factor of 1.7.

            A number in brackets is ours divided by the figure to its left. An *independent* figure is in no paper: it comes from a
            separate implementation of the same scheme. Settings that a paper omits were inferred by fitting that implementation to
            the tables. The papers were read from scans, so a misprint listed here may be the scan's.

            {string.Join("\n\n", sections.Select(section => section.Text))}

            """;
    }
}
