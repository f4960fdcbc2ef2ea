extern alias generator;

using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Systems;

/// <summary>The order and the stability of each kind of coupling.</summary>
public sealed class CouplingTests
{
    const string Pair = "u = sin(x - t)/2; v = cos(x + 2*t)/3";

    /// <summary>Each has a manufactured solution on [0, 2π].</summary>
    static readonly (string Pde, string Exact)[] Kinds =
    [
        ("i*u_t + u_xx/2 + |u|^2*u = 0", "u = exp(i*(x - t)) + cos(2*x)/3"),
        ("u_t = (1 + 2*i)*u_xx + u - (1 - i)*abs(u)^2*u", "u = exp(i*(x - t))"),
        ("i*u_t + u_xx + i*(|u|^2*u)_x = 0", "u = exp(i*(x - t))/2"),
        ("u_tt = u_xx - sin(u)", "u = sin(x - 2*t)"),
        ("u_tt = ((2 + sin(x))*u_x)_x + u_xxt/10", "u = sin(x - 2*t)"),
        ("u_tt = u_xx - u_xxxx + (u^2)_xx", "u = sin(x - 2*t)/4"),
        ("u_tt - u_xxtt = u_xx + (u^2)_xx", "u = sin(x - 2*t)/4"),
        ("u_t = u_xxx/2 + 3*u*u_x - 6*v*v_x; v_t = -v_xxx - 3*u*v_x", Pair),
        ("v_t + ((1 + v)*u)_x = 0; u_t + v_x + u*u_x = 0", Pair),
        ("v_t + ((1 + v)*u)_x = 0; u_t + v_x + u*u_x - u_xxt/3 = 0", Pair),
        ("u_t = v_xxx; v_t = 2*u_xxx", Pair),
        ("u_t = u_xx - (u*v_x)_x; v_t = v_xx + u - v", Pair),
        ("u_t + v_t = u_xx; u_t - v_t = v_xx - 3*v_xx + u_xx*v", Pair),
        ("i*E_t + E_xx = n*E; n_tt - n_xx = (|E|^2)_xx", "E = exp(i*(x - t)) + 1/2; n = sin(x + t)"),
    ];

    static readonly Lazy<Build> Compiled = new(() => new(string.Concat(Kinds.Select((kind, index) =>
        $"[WaveEquation(\"{kind.Pde}\", Degrees = [2, 3])] partial class E{index};\n"))));

    public static TheoryData<string> Pdes => [.. Kinds.Select(kind => kind.Pde)];

    [Theory]
    [MemberData(nameof(Pdes))]
    public void The_order_is_k_plus_1(string pde)
    {
        var index = Array.FindIndex(Kinds, kind => kind.Pde == pde);
        var problem = KnownSystem(Compiled.Value.Create($"E{index}"), 0, Math.Tau, 0.5, Kinds[index].Exact) with
        {
            ManufactureSource = true,
        };
        foreach (var degree in (int[])[2, 3])
        {
            // What the projection leaves in a scheme's fast modes beats in time, so the error is taken at its worst.
            double Error(int cells)
            {
                var snapshots = Solver.Solve(problem, On(degree, cells) with { Tolerance = 1e-8, Snapshots = 8 }).Snapshots;
                return snapshots.Max(snapshot => problem.Unknowns.Max(unknown =>
                    snapshot[unknown.Name].Real.ErrorAgainst(x => unknown.Exact!.EvaluateComplex(x, snapshot.Time).Real).L2));
            }

            var order = Math.Log2(Error(10) / Error(20));
            Assert.True(order > degree + 0.8, $"degree {degree}: order {order}");
        }
    }

    [Theory]
    [InlineData("i*u_t + u_xx/2 + |u|^2*u = 0", "u_im^2 + u_re^2")]
    [InlineData("i*u_t - u_xxxx + cos(x)*u = 0", "u_im^2 + u_re^2")]
    [InlineData("u_tt = u_xx", "u_t^2 + u_x^2")]
    [InlineData("u_tt - u_xx + sin(u) + u_t = 0", "u_t^2 + u_x^2 - 2*cos(u)")]
    [InlineData("u_tt + u_xxxx - u_xxtt = (u_x^3)_x", "u_t^2 + u_x^4/2 + u_xt^2 + u_xx^2")]
    [InlineData("u_tt = u_xx + (u^2)_xx", null)]
    [InlineData("i*u_t + u_xx = i*u", null)]
    public void The_certificate_names_what_cannot_grow(string pde, string? density) =>
        Assert.Equal(density, generator::Undular.Generator.Schemes.Certificate.Of(Build.SchemeOfText(pde)).Density?.ToString());

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(7, true)]
    public void The_norm_of_a_Schrodinger_wave_is_kept_for_random_data_and_meshes(int degree, bool isBounded)
    {
        var random = new Random(degree);
        var edges = Rig.RandomEdges(random, 9);
        using var rig = new Rig(new Schrodinger(), edges, degree, isBounded ? Zero([0], [1]) : null);
        var u = Rig.RandomModes(random, rig.Size);
        var (rate, half) = (rig.Rate(u), rig.Size / 2);
        var (re, im) = (Rig.Inner(edges, u[..half], rate[..half]), Rig.Inner(edges, u[half..], rate[half..]));
        Assert.InRange(Math.Abs(re.Value + im.Value), 0, 1e-14 * (re.Size + im.Size));
    }

    /// <summary>
    /// With u_tt = −Ku − sin u, the energy's rate is ∫u_t (u_tt + Ku + sin u), and ∫u_x² is ∫u Ku just if K is symmetric.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_energy_of_a_wave_is_kept_for_random_data_and_meshes(int seed)
    {
        const int degree = 2;
        var random = new Random(seed);
        var edges = Rig.RandomEdges(random, 9);
        using var linear = new Rig(new Wave(), edges, degree);
        using var pendula = new Rig(new Pendula(), edges, degree);
        var half = linear.Size / 2;
        double Energy(double[] state)
        {
            var (u, v) = (state[..half], state[half..]);
            var potential = new Snapshot(0, edges, degree, u, periodic: true);
            var rule = Undular.CompilerServices.SampledBasis.Of(0, 16);
            var cosines = Enumerable.Range(0, potential.Cells).Sum(cell =>
                rule.Nodes.Zip(rule.Weights)
                    .Sum(point => point.Second * potential.Width(cell) / 2 * Math.Cos(potential.Value(cell, point.First))));
            return Rig.Inner(edges, v, v).Value - Rig.Inner(edges, u, linear.Rate(state)[half..]).Value - 2 * cosines;
        }

        // Small data keep the quadrature error of sin u below the round-off of the difference.
        var state = Rig.RandomModes(random, linear.Size, size: 0.05);
        var rate = pendula.Rate(state);
        const double step = 1e-5;
        double After(double time) => Energy([.. state.Zip(rate, (value, change) => value + time * change)]);
        Assert.InRange(Math.Abs(After(step) - After(-step)) / (2 * step), 0, 1e-8);
    }
}
