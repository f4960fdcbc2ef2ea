using Undular.Equations;
using Undular.Pilot.Planning;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Constraints;

/// <summary>Time derivatives of expressions, and under operators, against closed forms.</summary>
public sealed class ImplicitFormTests
{
    const string Depth = "(1 + 0.2*sech(sqrt(1/8)*(x - sqrt(1.2)*t))^2)";

    static readonly Problem Solitary = KnownSystem(new SerreGreenNaghdi(), -30, 30, 2, $"h = {Depth}; u = sqrt(1.2)*(1 - 1/{Depth})");

    [Fact]
    public void The_solitary_wave_of_Serre_keeps_its_shape()
    {
        var solution = Solver.Solve(Solitary, new() { Accuracy = 1e-6 });
        Assert.Empty(solution.Warnings);
        Assert.Equal(["h", "u"], solution.Final.Unknowns);
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-6);
    }

    [Theory]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.Bdf)]
    [InlineData(Stepper.Ark4)]
    public void It_resumes_from_a_checkpoint_to_the_bit(Stepper stepper)
    {
        var options = On(3, 30) with { Stepper = stepper, Tolerance = 1e-7 };
        var (resumed, attempts) = FailingStore.SolveThrough(Solitary, options);
        Assert.InRange(attempts, 2, int.MaxValue);
        Assert.Equal(Solver.Solve(Solitary, options).Errors, resumed.Errors);
    }

    [Theory]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.Ark4)]
    public void Its_steps_allocate_nothing(Stepper stepper)
    {
        using var run = RunDefaults.Start(Solitary, On(3, 60) with { Stepper = stepper, Tolerance = 1e-10 });
        for (var step = 0; step < 3; step++)
            run.Advance();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var step = 0; step < 5; step++)
            run.Advance();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void What_is_under_the_derivative_is_continuous_when_its_coefficient_jumps()
    {
        var final = Solver.Solve(SystemFrom(new TimeRefraction(), 0, Math.Tau, 1.5, "E = sin(x); H = 0"), new() { Accuracy = 1e-7 }).Final;
        var height = Math.Cos(1) / 4 * Math.Cos(0.25) - Math.Sin(1) / 2 * Math.Sin(0.25);
        Assert.InRange(final["E"].Real.ErrorAgainst(x => height * Math.Sin(x)).LInfinity, 0, 1e-7);
    }

    [Fact]
    public void It_is_conserved_on_a_mesh_that_changes()
    {
        var problem = From(new Stored(), 0, Math.Tau, 0.5, x => Math.Exp(-20 * Math.Pow(x - 3, 2)));
        var states = Solver.Solve(problem, new() { Accuracy = 1e-5 }).Snapshots;
        Assert.NotEqual(states[0].Cells, states[^1].Cells);
        Assert.Equal(Math.Sqrt(Math.PI / 20) + Math.Sqrt(Math.PI / 60), states[^1].Invariants["mass"], 1e-8);
    }

    /// <summary>Stoker's middle state for depths of 2 and 1. A bore that conserved u itself would have another speed.</summary>
    [Fact]
    public void A_bore_moves_at_the_speed_that_conserves_the_momentum()
    {
        const double depth = 1.453840892, velocity = 0.416920631;
        var problem = SystemFrom(new TextbookWater(), -4, 4, 2, "h = if(x < 0, 2, 1); u = 0", Ends("u = 0", "u = 0"));
        var options = new SolverOptions { Accuracy = 3e-3, Measures = new Dictionary<string, string> { ["middle"] = "u(0.5)" } };
        var solution = Solver.Solve(problem, options);
        var bore = 2 * depth * velocity / (depth - 1);
        Assert.Equal(velocity, solution.Measures["middle"].Values[^1], 1e-3);
        Assert.Equal(velocity, solution.Final["u"].Real.Evaluate(bore - 0.06), 1e-2);
        Assert.Equal(0, solution.Final["u"].Real.Evaluate(bore + 0.06), 1e-2);
    }

    /// <summary>The accuracy is that of the velocity, though it is a thousand times less in the momentum.</summary>
    [Fact]
    public void The_accuracy_is_of_the_unknown_that_was_typed()
    {
        var problem = KnownSystem(new TextbookWater(), 0, Math.Tau, 1, "h = 1e-3*(1 + sin(x - t)/5); u = cos(x + t)/4");
        var solution = Solver.Solve(problem with { ManufactureSource = true }, new() { Accuracy = 1e-5 });
        Assert.InRange(solution.Final["u"].Real.ErrorAgainst(x => Math.Cos(x + 1) / 4).LInfinity, 0, 1e-5);
    }

    /// <summary>In the steady state, Kirchhoff's potential h/(1 + h²) + atan h is linear in x.</summary>
    [Fact]
    public void A_dry_soil_takes_a_sudden_wetting()
    {
        static double Potential(double h) => h / (1 + h * h) + Math.Atan(h);
        var problem = From(new Soil(), 0, 1, 200, _ => -4, Ends("h = -0.5", "h = -4"));
        var final = Solver.Solve(problem, new() { Accuracy = 1e-3 }).Final;
        Assert.Equal(double.Lerp(Potential(-0.5), Potential(-4), 0.5), Potential(final.Evaluate(0.5)), 1e-3);
    }

    [Fact]
    public void Backward_diffusion_is_refused_under_any_mass()
    {
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(From(new Unmixing(), 0, Math.Tau, 1, Math.Sin)));
        Assert.Contains("ill-posed", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_string_may_move_along_itself()
    {
        var solution = Solver.Solve(Known(new MovingString(), 0, Math.Tau, 3, "sin(x - 1.4*t)"), new() { Accuracy = 1e-5 });
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-5);
    }
}
