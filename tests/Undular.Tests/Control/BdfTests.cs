using Undular.Tests.AsTyped;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Control;

public sealed class BdfTests
{
    static readonly Problem Front = Known(new Fisher(), -30, 50, 10, "(1 + exp(x/sqrt(6) - 5*t/6))^-2", Boundary.Exact);

    [Fact]
    public void Its_error_falls_as_the_fifth_power_of_its_steps()
    {
        Solution At(double tolerance) => Solver.Solve(Front, On(7, 64) with { Stepper = Stepper.Bdf, Tolerance = tolerance });
        var (loose, tight) = (At(1e-7), At(1e-11));

        Assert.InRange(Math.Log(loose.Errors!.L2 / tight.Errors!.L2, (double)tight.Steps / loose.Steps), 4.5, 6.5);
    }

    [Fact]
    public void A_fixed_step_is_refused() =>
        Assert.Throws<InvalidProblemException>(() => Solver.Solve(Front, On(7, 64) with { Stepper = Stepper.Bdf, Step = 0.1 }));
}
