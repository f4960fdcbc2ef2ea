namespace Undular.Validation.Tests;

public class MewTests
{
    [Theory]
    [InlineData(Stepper.SemiImplicitEuler)]
    [InlineData(Stepper.SemiImplicitCn)]
    public void Each_stepper_gives_the_independent_figures_to_their_last_digit(Stepper stepper) =>
        Expect.Each(MewStudy.SolitaryWave(stepper).Independent, entry => UnitsOff(entry) <= 1);

    [Fact]
    public void The_second_order_stepper_gives_the_printed_table() =>
        Expect.Each(MewStudy.SolitaryWave(Stepper.SemiImplicitCn).Printed, entry => UnitsOff(entry) <= 2);

    [Theory]
    [InlineData(-1, new[] { 2, 3, 4 })]
    [InlineData(0, new[] { 2, 2, 4 })]
    [InlineData(1, new[] { 2, 2, 4 })]
    public void Only_the_symmetric_form_has_full_order_at_an_even_degree(int theta, int[] orders) =>
        Assert.All(orders, (order, index) => Assert.InRange(MewStudy.SpatialOrder(theta, index + 1).Order, order - 0.1, order + 0.2));

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void The_mass_operator_is_definite_with_nearly_the_least_eigenvalue_of_the_continuous_one(int theta) =>
        Assert.All(
            [1, 2, 3],
            degree =>
                Assert.Equal(1 + Math.Pow(Math.PI / 7, 2), MewStudy.LeastRayleighQuotient(theta, degree), tolerance: 0.03));

    /// <summary>The difference, in units of the figure's last digit.</summary>
    static double UnitsOff(Comparison entry)
    {
        var written = decimal.Parse(
            entry.Figure["value"],
            System.Globalization.NumberStyles.Float,
            System.Globalization.CultureInfo.InvariantCulture);
        return Math.Abs(entry.Ours - entry.Figure.Value) * Math.Pow(10, written.Scale);
    }
}
