namespace Undular.Validation.Tests;

public class JacobiTests
{
    [Fact]
    public void The_condition_numbers_are_within_1_percent() =>
        Expect.Each(JacobiLinearStudy.ConditionNumbers(), entry => entry.IsWithin(0.01));

    [Theory]
    [InlineData("2")]
    [InlineData("3")]
    public void With_the_papers_conventions_the_linear_errors_are_within_3_percent(string table) =>
        Expect.Each(JacobiLinearStudy.WithPaperConventions(table), entry => entry.IsWithin(0.03));

    [Fact]
    public void Seven_entries_of_Table_4_are_within_10_percent() =>
        Assert.InRange(JacobiLinearStudy.WithPaperConventions("4").Count(entry => entry.IsWithin(0.1)), 7, 9);

    [Theory]
    [InlineData("2")]
    [InlineData("3")]
    public void With_the_defaults_the_linear_errors_are_within_2_percent_where_the_step_limits_them(string table) => Expect.Each(
        JacobiLinearStudy.WithDefaults(table),
        entry =>
            entry.Figure.Count("N") == 32 && entry.Figure.Number("Δt") >= 0.01
                ? entry.IsWithin(0.02)
                : entry.Ratio is >= 0.46 and <= 10);

    // The ranges are those that the independent implementation reached, and are known only to so many decimals.
    [Theory]
    [InlineData("5", 0.61, 1.23, 2)]
    [InlineData("6", 1.0, 1.7, 1)]
    [InlineData("7", 0.97, 1.03, 2)]
    public void The_KdV_errors_in_L2_and_H1_are_as_close_as_an_independent_implementations(
        string table, double least, double most, int decimals) =>
        Expect.Each(
        JacobiKdvStudy.Table(table).Where(entry => entry.Figure.Quantity != "L∞"),
        entry => Math.Round(entry.Ratio, decimals) is var ratio && ratio >= least && ratio <= most);

    [Fact]
    public void A_soliton_that_is_large_at_the_ends_has_the_independent_errors() =>
        Expect.Each(JacobiKdvStudy.SharperTest(), entry => entry.IsWithin(0.1));

    [Fact]
    public void Every_four_degrees_gain_a_digit_down_to_ten_digits()
    {
        var errors = Enumerable.Range(2, 7).Select(quarter => JacobiKdvStudy.SpatialError(4 * quarter)).ToList();
        Assert.All(errors.Zip(errors.Skip(1)), pair => Assert.InRange(pair.Second, 0, pair.First / 10));
        Assert.InRange(errors[^1], 0, 1e-10);
    }

    [Fact]
    public void Degree_256_is_still_accurate() => Assert.InRange(JacobiKdvStudy.SpatialError(256), 0, 1e-10);

    [Fact]
    public void The_two_methods_agree_where_no_solution_is_known()
    {
        var (difference, slopeAtWall) = JacobiKdvStudy.AgainstGalerkin();
        Assert.InRange(difference, 0, 1e-8);
        Assert.InRange(Math.Abs(slopeAtWall), 1e-3, 1);
    }
}
