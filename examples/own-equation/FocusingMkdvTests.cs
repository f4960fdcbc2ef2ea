using Undular;
using Xunit;

public sealed class FocusingMkdvTests
{
    [Fact]
    public void A_soliton_keeps_its_shape()
    {
        var problem = new Problem
        {
            Equation = new FocusingMkdv(),
            Domain = (-20, 20),
            EndTime = 1,
            Exact = Formula.Parse("sech(x - t)"),
        };

        var solution = Solver.Solve(problem, new SolverOptions { Space = new DiscontinuousGalerkin { Degree = 3, Cells = 200 } });

        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-4);
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public Task The_kernels_are_as_reviewed()
    {
        var generated = Path.Combine(AttributeReader.GetProjectDirectory(), "obj", "generated");
        var file = Directory.GetFiles(generated, "FocusingMkdv.g.cs", SearchOption.AllDirectories).Single();
        return Verify(File.ReadAllText(file));
    }
}
