using Undular.Equations;

namespace Undular.Tests.Waves;

public sealed class BranchTests
{
    static readonly Problem Soliton = new() { Equation = new Kdv(), Domain = (-25, 25), EndTime = 1, Initial = x => Math.Exp(-x * x) };

    [Fact]
    public void Bratus_branch_loses_its_stability_at_its_fold()
    {
        static Problem At(double lambda) => new()
        {
            Equation = new Bratu { Lambda = lambda },
            Domain = (0, 1),
            EndTime = 1,
            Initial = _ => 0,
            Boundary = Boundary.Conditions([new(0, 0)], [new(0, 0)]),
        };

        var branch = WaveFinder.FollowParameter(At, new() { Stability = true, Cells = 4 }, (3.4, 5));

        // A state of height 2 ln cosh θ has λ = 8θ²/cosh² θ, which is greatest where θ tanh θ = 1.
        static double LambdaOf(double height) => 8 * Math.Pow(Math.Acosh(Math.Exp(height / 2)), 2) * Math.Exp(-height);
        Assert.All(branch.Points, point => Assert.Equal(LambdaOf(point.Wave.Height), point.Value, 1e-6));
        var fold = Assert.Single(branch.Folds);
        var theta = Math.Acosh(Math.Exp(fold.Wave.Height / 2));
        Assert.Equal(1, theta * Math.Tanh(theta), 1e-5);
        Assert.Same(fold, Assert.Single(branch.StabilityChanges));
        Assert.Equal((BranchEnd.Returned, 3.4), (branch.End, branch.Points[^1].Value));
        Assert.True(branch.Points[^1].Wave.Stability!.GrowthRate > 0);
    }

    [Fact]
    public void Each_soliton_of_a_branch_has_the_height_and_the_mass_of_its_speed()
    {
        var branch = WaveFinder.FollowSpeed(Soliton, new() { Speed = 2 }, to: 1);

        Assert.Equal((BranchEnd.Reached, 1), (branch.End, branch.Points[^1].Value));
        Assert.Empty(branch.Folds);
        Assert.All(branch.Points, point =>
        {
            Assert.Equal(point.Value / 2, point.Wave.Height, 1e-6);
            Assert.Equal(2 * Math.Sqrt(point.Value), point.Wave.Profile.Invariants["mass"], 1e-6);
        });
    }

    [Fact]
    public void Cancelling_keeps_the_waves_that_were_found()
    {
        using var stop = new CancellationTokenSource();

        var branch = WaveFinder.FollowSpeed(Soliton, new() { Speed = 2 }, to: 4, new Canceller(stop), stop.Token);

        Assert.Equal((BranchEnd.Cancelled, 2), (branch.End, branch.Points.Count));
    }

    sealed class Canceller(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value) => stop.Cancel();
    }
}
