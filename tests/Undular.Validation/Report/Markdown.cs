namespace Undular.Validation.Report;

/// <summary>One way of computing a table's figures.</summary>
internal sealed record Series(string Name, IReadOnlyList<Comparison> Comparisons);

/// <summary>Lays out figures as Markdown tables.</summary>
internal static class Markdown
{
    public static string Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        return string.Join('\n', [Line(headings), $"|{string.Concat(headings.Select(_ => "---|"))}", .. rows.Select(Line)]);
    }

    public static string Error(double value) => $"{value:0.00e0}";

    /// <summary>A row for each run; for each quantity, the figure and then each series' value with its ratio to the figure.</summary>
    /// <param name="series">Comparisons with the same figures, in the same order.</param>
    /// <param name="source">Whose the figures are.</param>
    /// <param name="format">Writes a value in full. Without it, values are errors and come with ratios.</param>
    public static string Beside(IReadOnlyList<Series> series, string source = "printed", Func<double, string>? format = null)
    {
        var figures = series[0].Comparisons.Select(comparison => comparison.Figure).ToList();
        var (settings, quantities) = (figures[0].Settings.ToList(), figures.Select(figure => figure.Quantity).Distinct().ToList());
        IEnumerable<string> Cells(string run, string quantity)
        {
            var index = figures.FindIndex(figure => figure.Run == run && figure.Quantity == quantity);
            if (index < 0)
                return ["illegible", .. series.Select(_ => "")];
            var ours = series.Select(each => each.Comparisons[index]);
            return format is null
                ?
                [
                    Error(figures[index].Value) + (figures[index].IsGuess ? " ?" : ""),
                    .. ours.Select(each => $"{Error(each.Ours)} ({each.Ratio:F2})"),
                ]
                : [figures[index]["value"], .. ours.Select(each => format(each.Ours))];
        }

        return Table(
            [.. settings, .. quantities.SelectMany(quantity => series.Select(each => each.Name).Prepend($"{quantity} {source}"))],
            figures.DistinctBy(figure => figure.Run).Select(figure =>
                settings.Select(name => figure[name])
                    .Concat(quantities.SelectMany(quantity => Cells(figure.Run, quantity)))));
    }

    /// <summary>How closely each series meets its figures.</summary>
    public static string Summary(IEnumerable<Series> series) => Table(
        ["Figures", "Entries", "Within 1%", "Within 5%", "Ours ÷ printed"],
        series.Select(each => (string[])
        [
            each.Name,
            $"{each.Comparisons.Count}",
            $"{each.Comparisons.Count(comparison => comparison.IsWithin(0.01))}",
            $"{each.Comparisons.Count(comparison => comparison.IsWithin(0.05))}",
            $"{each.Comparisons.Min(comparison => comparison.Ratio):F3} to {each.Comparisons.Max(comparison => comparison.Ratio):F3}",
        ]));

    /// <summary>Lists the entries that differ by more than a fraction.</summary>
    public static string Unmatched(IEnumerable<Comparison> comparisons, double fraction) => string.Join(
        '\n',
        from each in comparisons
        where !each.IsWithin(fraction)
        select $"- Table {each.Figure.Table}, {each.Figure.Run}, {each.Figure.Quantity}: ours is {Math.Abs(each.Ratio - 1) * 100:F1}% {(each.Ratio < 1 ? "lower" : "higher")}.");
}
