using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Constraints;

/// <summary>Equations with no time derivative, against closed forms.</summary>
public sealed class ConstraintTests
{
    /// <summary>The wave k = 1 has φ = n/2, and turns at the frequency 1/√2.</summary>
    static readonly Problem Ions = SystemFrom(new IonWaves(), 0, Math.Tau, 3, "n = cos(x); v = 0");

    [Theory]
    [InlineData(Stepper.Auto)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.SspRk3)]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.Bdf)]
    public void A_potential_needs_no_data_and_is_right_from_the_start(Stepper stepper)
    {
        var solution = Solver.Solve(Ions, On(7, 8) with { Stepper = stepper, Tolerance = 1e-9, Snapshots = 3 });
        Assert.All(solution.Snapshots, state => Assert.InRange(
            state["phi"].Real.ErrorAgainst(x => Math.Cos(x) * Math.Cos(state.Time / Math.Sqrt(2)) / 2).LInfinity, 0, 1e-6));
    }

    [Fact]
    public void Steppers_that_cannot_take_one_are_refused()
    {
        foreach (var stepper in (Stepper[])[Stepper.Etd4, Stepper.SemiImplicitCn, Stepper.CnLeapfrog])
        {
            var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(Ions, On(2, 8) with { Stepper = stepper, Step = 0.1 }));
            Assert.Contains("constraint", refusal.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_periodic_potential_has_a_mean_of_zero()
    {
        var problem = SystemFrom(new SchrodingerPoisson(), 0, Math.Tau, 1, "psi = sqrt(1 + cos(x)/2); V = 5");
        var states = Solver.Solve(problem, new() { Accuracy = 1e-7 }).Snapshots;
        Assert.InRange(states[0]["V"].Real.ErrorAgainst(x => -Math.Cos(x) / 2).LInfinity, 0, 1e-7);
        Assert.Equal(0, states[^1]["V"].Real.Coefficients.Where((_, index) => index % 8 == 0)
            .Select((mean, cell) => mean * states[^1].Width(cell)).Sum(), 1e-12);
    }

    [Fact]
    public void Data_whose_mean_leaves_no_potential_are_refused()
    {
        var problem = SystemFrom(new SchrodingerPoisson(), 0, Math.Tau, 1, "psi = sqrt(1.001 + cos(x)/2)");
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem));
        Assert.Contains("That mean is 0.001 in size", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_stops_when_that_mean_leaves_zero()
    {
        var problem = SystemFrom(new Screened(), 0, Math.Tau, 1, "u = cos(x)");
        var source = new Unknown("u") { Source = Formula.Parse("if(t > 0.5, 1, 0)").Evaluate };
        var failure = Assert.Throws<SolverFailedException>(() => Solver.Solve(problem with { Unknowns = [.. problem.Unknowns, source] }));
        Assert.Equal("unsolvable-constraint", failure.Code);
        Assert.InRange(failure.Time, 0.43, 0.57);
    }

    [Fact]
    public void The_unknown_of_a_constraint_may_be_given_in_place_of_the_one_that_is_stepped()
    {
        // With κ = 1, a faint wave of k = 1 travels at the speed 2κ/(1 + k²).
        var problem = SystemFrom(new CamassaHolm(), 0, Math.Tau, 1, "u = 1e-7*cos(x)");
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-12 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final["m"].Real.ErrorAgainst(x => 2e-7 * Math.Cos(x - 1)).LInfinity, 0, 1e-12);
    }

    /// <summary>Gouy and Chapman's layer is tanh(φ/4) = tanh(φ₀/4) e^(−x), where the first mesh knows nothing of it.</summary>
    [Fact]
    public void The_first_mesh_holds_a_layer_in_the_potential()
    {
        var equation = new Build("[WaveEquation(\"u_t = -u\", \"phi_xx = sinh(phi) + u\", Degrees = [7])] partial class E;").Create("E");
        var problem = SystemFrom(equation, 0, 40, 0.01, "u = 0", Ends("phi = 8", "phi = 0"));
        var start = Solver.Solve(problem, new() { Accuracy = 1e-5 }).Snapshots[0];
        Assert.InRange(start["phi"].Real.ErrorAgainst(x => 4 * Math.Atanh(Math.Tanh(2) * Math.Exp(-x))).LInfinity, 0, 1e-5);
    }

    [Fact]
    public void Threads_and_vector_widths_agree()
    {
        var options = On(3, 8000) with { Step = 1e-4 };
        var brief = Ions with { EndTime = 3e-4 };
        var (one, two) = (Solver.Solve(brief, options with { Threads = 1 }), Solver.Solve(brief, options with { Threads = 2 }));
        Assert.Equal(one.Final.Coefficients, two.Final.Coefficients);

        var narrow = Solver.Solve(Ions, On(3, 13) with { WideVectors = false }).Final;
        Assert.InRange(narrow["phi"].Real.ErrorAgainst(x => Math.Cos(x) * Math.Cos(3 / Math.Sqrt(2)) / 2).LInfinity, 0, 1e-4);
    }
}
