using Undular.Data;

namespace Undular.Cli.Tests;

public sealed class SampledFunctionTests
{
    [Theory]
    [InlineData(false, 0.0, 1)]
    [InlineData(true, 0.0, 1)]
    [InlineData(true, 0.0, 0)]
    [InlineData(true, 0.5, 0)]
    public void The_error_falls_at_fourth_order_up_to_the_ends(bool periodic, double offset, int extraPoints)
    {
        Assert.InRange(Math.Log2(Error(64) / Error(128)), 3.8, 5.5);

        double Error(int intervals)
        {
            var x = Enumerable.Range(0, intervals + extraPoints).Select(index => (index + offset) / intervals).ToArray();
            var function = SampledFunction.Over(x, [.. x.Select(Wave)], (0, 1), periodic)!;
            return Enumerable.Range(0, 2001).Max(index => Math.Abs(function.Evaluate(index / 2000.0) - Wave(index / 2000.0)));
        }

        static double Wave(double x) => Math.Exp(Math.Sin(2 * Math.PI * x + 1));
    }

    [Fact]
    public void Only_a_periodic_grid_may_stop_one_spacing_short()
    {
        double[] x = [0, 1, 2, 3], u = [1, 2, 3, 2];

        Assert.Equal(1, SampledFunction.Over(x, u, (0, 4), periodic: true)!.Evaluate(4), 1e-12);
        Assert.Null(SampledFunction.Over(x, u, (0, 4), periodic: false));
        Assert.Null(SampledFunction.Over(x, u, (0, 5), periodic: true));
        Assert.Null(SampledFunction.Over(x, u, (-2, 2), periodic: true));
    }

    [Fact]
    public void Two_samples_give_a_line_and_a_rounded_end_still_covers() =>
        Assert.Equal(Math.PI, SampledFunction.Over([0, 3.14], [0, 3.14], (0, Math.PI), periodic: false)!.Evaluate(Math.PI), 1e-12);
}
