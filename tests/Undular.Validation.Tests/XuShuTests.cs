namespace Undular.Validation.Tests;

public class XuShuTests
{
    public static TheoryData<string> Tables => [.. Figure.Read("xu-shu").Select(figure => figure.Table).Distinct()];

    [Theory]
    [MemberData(nameof(Tables))]
    public void With_the_papers_conventions_nine_entries_in_ten_are_within_5_percent_and_all_within_12(string table)
    {
        var entries = XuShuStudy.WithPaperConventions(XuShuTable.Named(table));
        Expect.Each(entries, entry => entry.IsWithin(0.12));
        var misses = entries.Where(entry => !entry.IsWithin(0.05)).ToList();
        Assert.True(10 * misses.Count <= entries.Count, string.Join('\n', misses));
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void With_the_defaults_no_error_is_over_35_percent_above_the_printed_one(string table) =>
        Expect.Each(XuShuStudy.WithDefaults(XuShuTable.Named(table)), entry => entry.Ratio <= 1.35);

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_corrected_solution_satisfies_its_equation(string table)
    {
        var solution = Solver.Solve(
            XuShuTable.Named(table).Problem,
            new() { Space = new DiscontinuousGalerkin { Degree = 0, Cells = 20 }, Threads = 1 });
        Assert.DoesNotContain(solution.Warnings, warning => warning.Code == "exact-residual");
    }
}
