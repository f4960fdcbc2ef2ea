namespace Undular.Validation;

/// <summary>The L2 errors on a mesh and on one twice as fine.</summary>
internal sealed record Convergence(double Coarse, double Fine)
{
    public double Order => Math.Log2(Coarse / Fine);

    public static Convergence Of(Problem problem, DiscontinuousGalerkin fine)
    {
        double Error(int? cells) => Solver.Solve(problem, new() { Space = fine with { Cells = cells }, Threads = 1 }).Errors!.L2;
        return new(Error(fine.Cells / 2), Error(fine.Cells));
    }
}
