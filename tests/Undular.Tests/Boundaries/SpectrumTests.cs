using Undular.Tests.Systems;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Boundaries;

/// <summary>No closure has a mode that grows where the PDE has none, and each keeps its order.</summary>
public sealed class SpectrumTests
{
    /// <summary>The highest coefficient, its order, and how many conditions the left end takes.</summary>
    public static TheoryData<double, int, int> Orders => new()
    {
        { -1, 2, 1 }, { 1, 3, 1 }, { -1, 3, 2 }, { 1, 4, 2 }, { 1, 5, 3 }, { -1, 5, 2 }, { -1, 6, 3 }, { 1, 7, 3 }, { -1, 7, 4 },
    };

    [Theory]
    [MemberData(nameof(Orders))]
    public void Each_set_of_plain_derivatives_that_is_accepted_is_stable_and_keeps_its_order(double sign, int order, int onLeft)
    {
        var equation = new AnyOrder([.. new double[order - 1], sign]);
        int[] lowLeft = [.. Enumerable.Range(0, onLeft)], lowRight = [.. Enumerable.Range(0, order - onLeft)];
        var sets = Sets(order, onLeft).Select(set => (Left: set, Right: lowRight))
            .Concat(Sets(order, order - onLeft).Select(set => (Left: lowLeft, Right: set)));
        var accepted = sets.Where(set => IsAccepted(equation, Zero(set.Left, set.Right), degree: null)).ToList();
        var withKernels = sets.Count(set =>
            set.Left.Concat(set.Right).Max() <= 4 && HasOneOfEachPair(set.Left, order)
                && HasOneOfEachPair(set.Right, order));
        Assert.Equal(withKernels, accepted.Count);
        foreach (var (left, right) in accepted)
        {
            var name = $"{string.Join("", left)} and {string.Join("", right)}";
            foreach (var degree in Enumerable.Range(0, 4).Where(degree => IsAccepted(equation, Zero(left, right), degree)))
                AssertNoGrowth(equation, Zero(left, right), degree, $"{name}, degree {degree}");

            IEnumerable<Condition> At(double x, int[] set) =>
                set.Select(each => new Condition(each, Formula.Parse(equation.Wave(each)).AtPoint(x)));
            var problem = Known(equation, 0, 5, 0.3, equation.Wave(), Boundary.Conditions(At(0, left), At(5, right)));
            Assert.True(Order(problem, 3, 12, options => options with { Step = 0.01 }) > 3.85, name);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_Robin_conditions_that_draw_energy_out_are_stable(int seed)
    {
        var random = new Random(seed);
        string Size() => Math.Pow(10, 6 * random.NextDouble() - 3).ToString("R", System.Globalization.CultureInfo.InvariantCulture);
        (IWaveEquation Equation, string Left, string Right)[] cases =
        [
            (new Drift(), $"u_x = {Size()}*u", $"u_x = -{Size()}*u"),
            (new Sobolev(), $"u_x = {Size()}*u", $"{Size()}*u_x + u = 0"),
            (new AnyOrder(0, 0, 1), $"u_xx = -{Size()}*u", $"u_x = 0; u_xx = {Size()}*u"),
            (new AnyOrder(0, 0, 0, 1), $"u_xx = {Size()}*u_x; u_xxx = -{Size()}*u", $"u = 0; u_xx = -{Size()}*u_x"),
            (new Wave(), $"u_x = {Size()}*u_t + {Size()}*u", $"u_x = -{Size()}*u"),
            (new Wave(), "u = 0", $"u_t + {Size()}*u_x = 0"),
            (new Beam(), "u = 0; u_x = 0", $"u_xx = 0; u_xxx = {Size()}*u_t + {Size()}*u"),
            (new Beam(), $"u_xx = {Size()}*u_x; u_xxx = -{Size()}*u", "u = 0; u_xx = 0"),
            (new FreeParticle(), $"psi_x = {Size()}*psi", $"psi_x = {Size()}*i*psi"),
            (new Acoustics { A = 0.5 * random.NextDouble() }, "v = 0", $"p = 0"),
            (new Acoustics(), $"p + {Size()}*v = 0", $"p = {Size()}*v"),
            (new RosenauKdv(), "u = 0; u_x = 0", "u = 0; u_x = 0"),
            (new RadialWave { N = 1 + seed % 2 }, "u_x = 0", $"u_x = -{Size()}*u"),
        ];
        foreach (var (equation, left, right) in cases)
        {
            foreach (var degree in equation.Compile().Degrees.Where(degree => degree is 2 or 3 or 7))
                AssertNoGrowth(equation, Ends(left, right), degree, $"{equation.Pde}: {left}, {right}, degree {degree}");
        }
    }

    [Theory]
    [InlineData("u + u_x = 0; 2*u + 2*u_x = 0", "not independent")]
    [InlineData("u = 0", "too few")]
    [InlineData("u = 0; u_x = 0; u_xx = 0", "too many")]
    [InlineData("u = 0; u_xxxx = 0", "no higher derivative")]
    [InlineData("u = 0; u_xxx = 0", "just one of u and u_xxx")]
    public void A_set_that_will_not_do_is_refused_with_one_that_will(string left, string cause)
    {
        var refusal = Refusal(From(new AnyOrder(0, 0, 0, 1), 0, 1, 1, _ => 0, Ends(left, "u = 0; u_x = 0")));
        Assert.Equal("Boundary.Left", refusal.Setting);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.Contains("the left end takes u and u_x", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_condition_on_the_wave_that_leaves_is_refused()
    {
        Assert.Contains(
            "undetermined",
            Refusal(Known(new Wave(), 0, 1, 1, "0", Ends("u = 0", "u_t - u_x = 0"))).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "undetermined",
            Refusal(KnownSystem(new Acoustics(), 0, 1, 1, "p = 0; v = 0", Ends("v = 0", "p + v = 0"))).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "undetermined",
            Refusal(KnownSystem(new TwoRods(), 0, 1, 1, "u = 0; v = 0", Ends("u = 0; u_x = 0", "u = 0; v = 0"))).Message,
            StringComparison.Ordinal);
        var supersonic = KnownSystem(new Acoustics { A = 2 }, 0, 1, 1, "p = 0; v = 0", Ends("v = 0", "v = 0"));
        Assert.Contains(
            "the left end takes p and v, and the right end takes nothing",
            Refusal(supersonic).Message,
            StringComparison.Ordinal);
    }

    static InvalidProblemException Refusal(Problem problem) =>
        Assert.Throws<InvalidProblemException>(() => Solver.Validate(problem, new()));

    static IEnumerable<int[]> Sets(int order, int count) =>
        from members in Enumerable.Range(0, 1 << order)
        where int.PopCount(members) == count
        select Enumerable.Range(0, order).Where(derivative => (members >> derivative & 1) == 1).ToArray();

    static bool HasOneOfEachPair(int[] set, int order) =>
        Enumerable.Range(0, order / 2).All(low => set.Contains(low) != set.Contains(order - 1 - low));

    static bool IsAccepted(IWaveEquation equation, Boundary boundary, int? degree) => Record.Exception(() =>
        Solver.Validate(
            From(equation, 0, 1, 1, _ => 0, boundary),
            new() { Space = new DiscontinuousGalerkin { Degree = degree } })) is null;

    static void AssertNoGrowth(IWaveEquation equation, Boundary boundary, int degree, string name)
    {
        using var rig = new Rig(equation, Rig.RandomEdges(new(degree), 5), degree, boundary);
        var (growth, radius) = rig.Spectrum();
        Assert.True(growth <= 1e-11 * radius, $"{name}: {growth:G2} beside {radius:G2}");
    }
}
