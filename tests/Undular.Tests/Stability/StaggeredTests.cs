using Undular.Pilot.Planning;
using Undular.Schemes;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Stability;

/// <summary>Boussinesq models whose terms share their first derivatives.</summary>
public sealed class StaggeredTests
{
    const string Travelling = "eta = cos(x + 2*t)/5; u = sin(x - t)/4", Standing = "eta = cos(x)*cos(2*t)/5; u = sin(x)*cos(t)/4";

    [Theory]
    [InlineData("u", 2)]
    [InlineData("u", 3)]
    [InlineData("q", 2)]
    [InlineData("q", 3)]
    public void The_order_is_k_plus_1(string velocity, int degree)
    {
        var problem = KnownSystem(Model(velocity), 0, Math.Tau, 0.5, Travelling.Replace("u =", velocity + " =", StringComparison.Ordinal));
        Assert.InRange(OrderOf(problem, degree), degree + 0.8, degree + 1.5);
    }

    [Theory]
    [InlineData("u", "u = 0; u_xx = 0")]
    [InlineData("q", "q = 0; eta_x = 0")]
    public void Between_walls_it_converges(string velocity, string wall)
    {
        var exact = Standing.Replace("u =", velocity + " =", StringComparison.Ordinal);
        Assert.InRange(OrderOf(KnownSystem(Model(velocity), 0, Math.PI, 0.5, exact, Ends(wall, wall)), degree: 3), 3.8, 4.5);
    }

    [Theory]
    [InlineData("u", "u = 0; u_xx = 0", "u = 0; u_xx = 0")]
    [InlineData("u", "eta = 0; u_x = 0", "u = 0; u_xx = 0")]
    [InlineData("u", "u = 0; u_xx = 0", "eta = 0; u_x = 0")]
    [InlineData("q", "q = 0; eta_x = 0", "q = 0; eta_x = 0")]
    public void Between_ends_no_mode_grows(string velocity, string left, string right)
    {
        foreach (var degree in (int[])[2, 3, 7])
        {
            using var rig = new Rig(Model(velocity), Rig.RandomEdges(new(degree), 5), degree, Ends(left, right));
            var (growth, radius) = rig.Spectrum();
            Assert.True(growth <= 1e-9 * radius, $"degree {degree}: {growth:G2} beside {radius:G2}");
        }
    }

    [Theory]
    [InlineData(-0.3)]
    [InlineData(0.3)]
    public void No_wave_grows_on_a_current(double current)
    {
        var equation = new BoundEquation(((IWaveEquation)new NwoguWaves()).Compile());
        var state = equation.NewVariables();
        state[ParsedScheme.JetVariable(equation.Layout.Counted.Single(unknown => unknown.Name == "u").Field)] = current;
        var waves =
            from degree in (int[])[1, 2, 3, 7]
            from width in (double[])[4, 0.5, 0.05]
            let blocks = new DiscreteSymbol(equation.Scheme, state, degree, width)
            from step in Enumerable.Range(1, 8)
            select blocks.At(Math.PI * step / 8);
        Assert.All(waves, wave => Assert.InRange(wave.Growth, double.NegativeInfinity, 1e-10 * wave.Radius));
    }

    [Fact]
    public void Even_couplings_of_different_orders_do_not_grow()
    {
        using var rig = new Rig(new ChangingSigns(), Rig.Uniform(0, 8 * Math.PI, 12), degree: 1);
        var (growth, radius) = rig.Spectrum();
        Assert.InRange(growth, 0, 1e-7 * radius);
    }

    [Fact]
    public void Other_conditions_are_refused_with_a_set_that_will_do()
    {
        var problem = KnownSystem(new NwoguWaves(), 0, Math.PI, 1, Standing, Ends("u = 0; u_x = 0", "u = 0; u_xx = 0"));
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Validate(problem, new()));
        Assert.Contains("the left end takes u and u_xx, or eta and u_x", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>The rate of eta holds u_xxx, so it shows any jumps that a transfer leaves in u.</summary>
    [Fact]
    public void A_change_of_mesh_keeps_the_projection_of_the_mass_operator()
    {
        const int degree = 3;
        var problem = KnownSystem(new NwoguWaves(), 0, Math.Tau, 1, Travelling);
        using var run = RunDefaults.Start(problem, On(degree, 32) with { Stepper = Stepper.Ark4 });
        var coarse = Rig.Uniform(0, Math.Tau, 16);
        run.Remesh(coarse);

        using var rig = new Rig(new NwoguWaves(), coarse, degree);
        var mass = rig.Mass(run.Snapshot().Coefficients)[(rig.Size / 2)..];
        var expected = new Data.Profile(x => 1.39 * Math.Sin(x) / 4, []).Project(coarse, degree, periodic: true).Coefficients;
        Assert.InRange(mass.Zip(expected, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-10);
    }

    [Fact]
    public void The_blocks_have_the_eigenvalues_of_the_kernels()
    {
        const int degree = 1, cells = 4;
        const double width = 2;
        var equation = new BoundEquation(((IWaveEquation)new Marginal()).Compile());
        var blocks = new DiscreteSymbol(equation.Scheme, equation.NewVariables(), degree, width);
        var waves = Enumerable.Range(0, cells).Select(wave => blocks.At(Math.Tau * wave / cells)).ToList();
        using var rig = new Rig(new Marginal(), Rig.Uniform(0, cells * width, cells), degree);
        var (growth, radius) = rig.Spectrum();
        Assert.Equal(radius, waves.Max(wave => wave.Radius), 1e-9 * radius);
        Assert.Equal(growth, waves.Max(wave => wave.Growth), 1e-9 * radius);
    }

    static IWaveEquation Model(string velocity) => velocity == "u" ? new NwoguWaves() : new MadsenSorensen();

    /// <summary>What the start leaves in a scheme's fast modes beats in time, so the error is taken at its worst.</summary>
    static double OrderOf(Problem known, int degree)
    {
        var problem = known with { ManufactureSource = true };
        double Error(int cells) => Solver.Solve(problem, On(degree, cells) with { Tolerance = 1e-10, Snapshots = 8 }).Snapshots
            .Max(snapshot => problem.Unknowns.Max(unknown =>
                snapshot[unknown.Name].Real.ErrorAgainst(unknown.Exact!.AtTime(snapshot.Time)).L2));
        return Math.Log2(Error(12) / Error(24));
    }
}
