using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Constraints;

/// <summary>Diffusion of a potential with a kink, as in Stefan's problem for the enthalpy.</summary>
public sealed class MeltingTests
{
    /// <summary>
    /// Neumann's solution, for ice at its melting point and a Stefan number of 1.
    /// The front is at 2λ√t, where λ e^(λ²) erf λ = 1/√π.
    /// </summary>
    [Fact]
    public void The_front_follows_the_solution_of_Neumann()
    {
        const string lambda = "0.6200626333";
        var exact = Formula.Parse($"if(x < {lambda}, 2 - erf(x)/erf({lambda}), 0)");
        var problem = From(new Enthalpy(), 0, 1, 0.25, _ => 0, Ends("H = 2", "H_x = 0"));
        double Error(int cells) =>
            Solver.Solve(problem, On(1, cells) with { Tolerance = 1e-6 }).Final.ErrorAgainst(exact.AtTime(0)).L1;

        // The enthalpy jumps by 1 at the front, so the mean error is a part of one cell's width.
        Assert.InRange(Error(25), 0, 0.5 / 25);
        Assert.InRange(Error(100), 0, 0.5 / 100);
    }
}
