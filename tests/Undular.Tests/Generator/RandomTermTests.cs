using System.Globalization;

namespace Undular.Tests.Generator;

/// <summary>Seeded random polynomial terms, meshes and data, run through the real generator and compiler.</summary>
public sealed class RandomTermTests
{
    const int Count = 20;

    static readonly Lazy<Build> Equations = new(() => new(string.Concat(Enumerable.Range(0, Count).Select(Declare))));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Mass_is_conserved_and_energy_does_not_grow(int seed)
    {
        foreach (var (edges, u) in Samples(seed, 12))
        {
            using var rig = new Rig(Equations.Value.Create($"E{seed}"), edges, DegreeOf(seed));
            var rate = rig.Rate(u);
            var (mass, _) = Rig.Inner(edges, rate, [.. u.Select((_, i) => i % (DegreeOf(seed) + 1) == 0 ? 1.0 : 0)]);
            var (growth, size) = Rig.Inner(edges, u, rate);
            Assert.InRange(Math.Abs(mass), 0, 1e-13 * (rate.Max(Math.Abs) + 1));
            Assert.InRange(growth, double.MinValue, 1e-12 * (size + 1));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_vector_widths_agree_with_a_plain_interpreter(int seed)
    {
        var scheme = Equations.Value.SchemeOf($"E{seed}");
        foreach (var (edges, u) in Samples(seed, 3))
        {
            var expected = new Interpreter(scheme, edges, DegreeOf(seed), new Dictionary<string, double> { ["K"] = Gain(seed) }).Rate(u);
            foreach (var wide in new[] { true, false })
            {
                using var rig = new Rig(Equations.Value.Create($"E{seed}"), edges, DegreeOf(seed), wide: wide);
                Assert.InRange(rig.Rate(u).Zip(expected, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-11 * (expected.Max(Math.Abs) + 1));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_Jacobian_agrees_with_finite_differences(int seed)
    {
        var random = new Random(seed);
        foreach (var (edges, u) in Samples(seed, 4))
        {
            using var rig = new Rig(
                Equations.Value.Create($"E{seed}"),
                edges,
                DegreeOf(seed),
                random.Next(2) == 0 ? Boundary.Exact : null,
                wide: random.Next(2) == 0);
            var direction = Rig.RandomModes(random, u.Length);
            double[] RateAlong(double step) => rig.Rate([.. u.Zip(direction, (a, b) => a + step * b)]);
            double[] slope = [.. RateAlong(1e-7).Zip(RateAlong(-1e-7), (a, b) => (a - b) / 2e-7)];

            // Solving with the Jacobian must undo a step along the finite difference.
            var theta = 0.02 / (slope.Max(Math.Abs) + 1);
            var recovered = rig.SolveLinearised(theta, u, [.. direction.Zip(slope, (a, b) => a - theta * b)]);
            Assert.InRange(recovered.Zip(direction, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-7);
        }
    }

    static int DegreeOf(int seed) => seed % 10 == 9 ? 9 : seed % 5;

    static double Gain(int seed) => seed % 2 == 0 ? 0.75 : -0.75;

    static IEnumerable<(double[] Edges, double[] Modes)> Samples(int seed, int count)
    {
        var random = new Random(1000 + seed);
        for (var i = 0; i < count; i++)
        {
            var cells = i == 0 ? 1 + seed % 3 : random.Next(2, 20);
            yield return (
                Rig.RandomEdges(random, cells),
                Rig.RandomModes(random, cells * (DegreeOf(seed) + 1), 1.0 / (DegreeOf(seed) + 1)));
        }
    }

    static string Declare(int seed)
    {
        var random = new Random(seed);
        string Polynomial(int degree) =>
            string.Join(
                " + ",
                Enumerable.Range(1, degree).Select(power =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{(random.Next(1, 9) * (2 * random.Next(2) - 1)) / 8.0:F3} * Math.Pow(u, {power})")));
        List<string> terms = [$"double F(double u) => K * ({Polynomial(random.Next(1, 5))});"];
        if (random.Next(2) == 0)
            terms.Add($"double A(double u) => Math.Pow({Polynomial(random.Next(1, 3))}, 2) + 0.125;");
        foreach (var (outer, inner) in new[] { ("R", "G"), ("S", "H") }.Where(_ => random.Next(4) > 0))
        {
            terms.Add($"double {outer}(double u) => {Polynomial(random.Next(1, 4))};");
            terms.Add($"double {inner}(double u) => K * ({Polynomial(random.Next(1, 4))});");
        }

        return $"[WaveEquation(Degrees = [{DegreeOf(seed)}])] "
            + FormattableString.Invariant($"partial class E{seed} {{ public double K => {Gain(seed)}; {string.Concat(terms)} }}\n");
    }
}
