using System.Globalization;
using static System.FormattableString;

namespace Undular.Tests.Shocks;

/// <summary>
/// Random Riemann problems for random polynomial fluxes, against the convex hull of the flux.
/// Set UNDULAR_DRAWS to the number of draws for a long run.
/// </summary>
public sealed class RiemannTests
{
    const double Accuracy = 1e-3, MostOvershoot = 0.01;

    static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("UNDULAR_DRAWS") ?? "12", CultureInfo.InvariantCulture);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, Count)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_entropy_solution_is_met_in_the_mean(int seed)
    {
        var (problem, right, least, most) = Draw(seed);
        var solution = Solver.Solve(problem, new() { Accuracy = Accuracy * (most - least), Norm = AccuracyNorm.Mean });
        var error = Exact.MeanError(solution.Final, problem.Domain, right);
        var extent = Exact.Extent(solution.Final);

        Assert.Empty(solution.Warnings);
        Assert.InRange(error, 0, Math.Min(Accuracy * (most - least), 1.5 * solution.ErrorEstimate!.Value));
        Assert.InRange(Math.Max(least - extent.Least, extent.Most - most) / (most - least), -1, MostOvershoot);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_fixed_mesh_converges_to_it(int seed)
    {
        var (problem, right, least, most) = Draw(seed);
        double Error(int cells) => Exact.MeanError(Solver.Solve(problem, Problems.On(2, cells)).Final, problem.Domain, right);

        // A jump of the whole range that is smeared over three cells errs by less than this. A false shock would not fall with them.
        foreach (var cells in (int[])[151, 601])
            Assert.InRange(Error(cells), 0, 3 * (most - least) / cells);
    }

    static (Problem Problem, Func<double, double> Right, double Least, double Most) Draw(int seed)
    {
        var random = new Random(seed);
        double Between(double from, double to) => double.Lerp(from, to, random.NextDouble());
        var degree = random.Next(2, 6);
        double Coefficient(int power) => power <= degree ? Between(-1, 1) : 0;
        var law = new QuinticLaw { A = Coefficient(1), B = Coefficient(2), C = Coefficient(3), D = Coefficient(4), K = Coefficient(5) };
        var (left, right, place) = (Between(-1.5, 1.5), Between(-1.5, 1.5), Between(-0.1, 0.1));

        double Flux(double u) => u * (law.A + u * (law.B + u * (law.C + u * (law.D + u * law.K))));
        double Speed(double u) => law.A + u * (2 * law.B + u * (3 * law.C + u * (4 * law.D + u * 5 * law.K)));
        var time = 0.8 / Enumerable.Range(0, 101).Max(sample => Math.Abs(Speed(double.Lerp(left, right, sample / 100.0))));
        var problem = Problems.From(
            law,
            -1,
            1,
            time,
            Formula.Parse(Invariant($"if(x < {place}, {left}, {right})")).AtTime(0),
            Boundary.Conditions([Condition.Open], [Condition.Open]));
        var fan = Exact.AlongHull(Flux, left, right);
        return (problem, x => fan((x - place) / time), Math.Min(left, right), Math.Max(left, right));
    }
}
