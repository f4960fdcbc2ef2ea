using static System.Math;
using static Undular.Tests.AsTyped.Posing;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.AsTyped;

/// <summary>A term is continued only past a value that the true solution does not cross, and never in silence.</summary>
public sealed class DegenerateTermTests
{
    [Fact]
    public void A_flux_with_a_fractional_power_carries_its_soliton()
    {
        var soliton = Formula.Parse("(15/8)^2*sech((x - t)/4)^4");
        Assert.Empty(From(new ConservedSchamel(), -40, 40, 1, soliton.AtTime(0)).Gives(soliton.AtTime(1)).Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_porous_medium_follows_Barenblatt_on_the_side_of_its_data(int side) => ConvergesAtAFront(
        new SquareMedium { Sense = side }, Typed($"{side}*max(0, 1 - x^2/(12*(1 + t)^(2/3)))/(1 + t)^(1/3)"));

    [Fact]
    public void A_porous_medium_with_a_fractional_power_follows_Barenblatt() =>
        ConvergesAtAFront(new RootMedium(), Typed($"max(0, 1 - x^2/(15*(1 + t)^0.8))^2/(1 + t)^0.4"));

    [Fact]
    public void The_negative_K22_compacton_travels_left()
    {
        var problem = Pose(new RosenauHyman(), -15, 15, 0.5, "if(abs(x) < 2*pi, -4/3*cos(x/4)^2, 0)");
        var final = Solver.Solve(problem, On(2, 100) with { Tolerance = 1e-5 }).Final;
        static double Compacton(double x) => Abs(x + 0.5) < Tau ? -4.0 / 3 * Pow(Cos((x + 0.5) / 4), 2) : 0;
        Assert.InRange(final.ErrorAgainst(Compacton).LInfinity, 0, 3e-3);
    }

    [Theory]
    [InlineData("u_t + sqrt(u)*u_x + u_xxx = 0", true)]
    [InlineData("u_t + (u^1.5)_x + u_xxx = 0", true)]
    [InlineData("u_t = (u*u_x)_x", true)]
    [InlineData("u_t + (u^2)_x + (u^2)_xxx = 0", true)]
    [InlineData("u_t - u_xxt = (u*u_x)_x", false)]
    [InlineData("u_t + u_xxxx = (u*u_x)_x", false)]
    [InlineData("u_t + u*u_x + u_xxx = 0", false)]
    public void The_explanation_shows_a_continuation_where_there_is_one(string pde, bool isContinued)
    {
        var explanation = Assert.Single(new Build($"[WaveEquation(\"{pde}\", Degrees = [1])] partial class E;").Explanations);
        Assert.Equal(isContinued, explanation.Text.Contains("Degenerate terms", StringComparison.Ordinal));
        Assert.Equal(isContinued, explanation.Latex.Contains("mirror image", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1e-2, true)]
    [InlineData(1e-9, false)]
    public void Going_across_warns_when_it_matters_at_the_accuracy_asked(double depth, bool warns)
    {
        var problem = From(new Schamel(), 0, Tau, 1e-3, Typed($"(1 + sin(x))^4/16 - {depth}").AtTime(0));
        Assert.Equal(warns, Solver.Solve(problem, new() { Accuracy = 1e-4 }).Codes().Contains("undershoot"));
    }

    [Fact]
    public void Data_far_below_zero_under_a_root_are_refused()
    {
        var failure = Assert.Throws<SolverFailedException>(() => Solver.Solve(Pose(new Schamel(), 0, Tau, 1, "sin(x)")));
        Assert.Equal("term-undefined", failure.Code);
    }

    [Fact]
    public void Data_that_change_sign_are_solved_as_written()
    {
        // For u = sin x, −(u²)_x − (u²)_xxx is 3 sin 2x. With u|u| it would have the other sign wherever u < 0.
        const double instant = 1e-7;
        var solution = Solver.Solve(Pose(new RosenauHyman(), 0, Tau, instant, "sin(x)"), On(3, 32) with { Step = instant });
        double Rate(double x) => (solution.Final.Evaluate(x) - solution.Snapshots[0].Evaluate(x)) / instant;
        const int samples = 3200;
        var places = Enumerable.Range(0, samples).Select(i => Tau * (i + 0.5) / samples);
        Assert.Equal(3, 2 * places.Average(x => Rate(x) * Sin(2 * x)), 0.01);
        Assert.DoesNotContain("undershoot", solution.Codes());
    }

    [Fact]
    public void A_porous_medium_whose_data_change_sign_is_backward_diffusion()
    {
        var problem = Pose(new SquareMedium(), 0, Tau, 1, "0.5 + sin(x)");
        Assert.Equal("negative-diffusion", Assert.Throws<SolverFailedException>(() => Solver.Solve(problem, On(2, 20))).Code);
    }

    [Fact]
    public void Backward_diffusion_under_dispersion_is_refused_on_a_ring_and_solved_between_ends()
    {
        var problem = Known(new AiryWithBackwardDiffusion(), 0, Tau, 0.5, "exp(t)*sin(x + t)");
        Assert.Contains("backward diffusion", Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem)).Message);
        Assert.InRange(Order(problem with { Boundary = Boundary.Exact }, degree: 3, cells: 12), 3.5, 4.5);
    }

    [Fact]
    public void A_rational_flux_sends_its_shock_at_the_speed_of_Welges_tangent()
    {
        // The flux has no slope at either trace of the step, and its divisor's interval between them holds zero.
        const double endTime = 0.4;
        var problem = Pose(new BuckleyLeverett(), 0, 1, endTime, "if(x < 0.25, 1, 0)") with
        {
            Boundary = Boundary.Conditions([new(0, 1)], []),
        };
        var final = Solver.Solve(problem, On(0, 400) with { Tolerance = 1e-4 }).Final;
        var shock = 0.25 + endTime * (1 + Sqrt(2)) / 2;
        Assert.Equal(Sqrt(0.5), final.Evaluate(shock - 0.02), 0.03);
        Assert.Equal(0, final.Evaluate(shock + 0.02), 0.03);
    }

    /// <summary>A corner allows no more than about first order.</summary>
    static void ConvergesAtAFront(IWaveEquation equation, Formula exact)
    {
        var problem = From(equation, -6, 6, 1, exact.AtTime(0));
        double Error(int cells) =>
            Solver.Solve(problem, On(2, cells) with { Tolerance = 1e-5 }).Final.ErrorAgainst(exact.AtTime(1)).L1;
        var (coarse, fine) = (Error(20), Error(80));
        Assert.InRange(fine, 0, Min(coarse / 4, 3e-3));
    }
}
