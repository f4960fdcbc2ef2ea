namespace Undular.Validation.Tests;

public class LaxTests
{
    public static TheoryData<string> Tables => [.. Figure.Read("lax").Select(figure => figure.Table).Distinct()];

    public static TheoryData<string> Solitons => [.. LaxStudy.Solitons.Keys];

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_L2_columns_are_met_at_degrees_0_and_1_and_not_much_exceeded_at_degree_2(string table) => Expect.Each(
        LaxStudy.Table(table).Where(entry => entry.Figure.Quantity == "L2"),
        entry => (entry.Figure.Count("degree"), entry.Figure.Count("cells")) switch
        {
            (2, _) => entry.Ratio <= 1.25,
            (1, 30) => entry.IsWithin(0.12),
            _ => entry.IsWithin(0.02),
        });

    [Theory]
    [MemberData(nameof(Solitons))]
    public void A_travelling_soliton_converges_at_order_k_plus_1(string equation)
    {
        var runs = LaxStudy.Soliton(equation);
        Expect.Each(runs.Select(run => run.Error), entry => entry.IsWithin(0.05));
        Assert.All(runs, run => Assert.InRange(run.Order - run.Error.Figure.Count("degree"), 0.9, 2));
    }
}
