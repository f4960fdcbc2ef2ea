using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Constraints;

/// <summary>Each form that is not explicit converges at order k + 1, against a solution that its source makes exact.</summary>
public sealed class OrderTests
{
    const string Wave = "u = sin(x - t)/2", Water = "h = 1 + cos(x + t)/5; u = sin(x - t)/4";

    static readonly Dictionary<string, Problem> Forms = new()
    {
        ["a periodic potential"] = Ring(new Screened(), "u = sin(x - t); phi = cos(x + t)"),
        ["a potential with a slope at one end"] = Between(new Screened(), "phi", "u_x = 0; phi_x = 0", "u = 0; phi = 0", Math.PI / 2),
        ["a potential with slopes at both ends"] = Between(new Screened(), "phi", "u_x = 0; phi_x = 0", "u_x = 0; phi_x = 0", Math.PI),
        ["a periodic field"] = Ring(new Gauss(), "u = sin(x - t); E = cos(x + t)"),
        ["a field that is given on the left"] = Between(new Gauss(), "E", "u_x = 0; E = 1 + t", "u = 0", Math.PI / 2),
        ["a field that is given on the right"] = Between(new Gauss(), "E", "u_x = 0", "u = 0; E = 0", Math.PI / 2),
        ["a constraint of fourth order"] =
            Between(new Plate(), "w", "u_x = 0; w_x = 0; w_xxx = 0", "u = 0; w = 0; w_xx = 0", Math.PI / 2),
        ["a pointwise constraint"] = Ring(new Adsorbed(), "u = sin(x - t); v = cos(x + t)/2"),
        ["a nonlinear potential"] = Ring(new Boltzmann(), "u = 1 + cos(x + t)/5; phi = sin(x - t)/3"),
        ["a conserved function"] = Ring(new Stored(), Wave),
        ["a conserved function that falls"] = Ring(new Negated(), Wave),
        ["a capacity"] = Ring(new Capacity(), Wave),
        ["a function of the rate"] = Ring(new Viscous(), Wave),
        ["u_xt beside u_t"] = Ring(new Skewed(), Wave),
        ["u_xt alone"] = Ring(new Rotating(), Wave),
        ["a mass operator that varies in t"] = Ring(new Stiffening(), Wave),
        ["the rates of two unknowns"] = Ring(new CrossMass(), "u = sin(x - t); v = cos(x + t)"),
        ["a square under u_tt"] = Ring(new Westervelt(), "p = sin(x - t)/2"),
        ["a bed under the mass operator"] = Ring(new OverABed(), "eta = cos(x + t)/5; u = sin(x - t)/4"),
        ["momentum under the derivative"] = Ring(new TextbookWater(), Water),
        ["Serre, Green and Naghdi"] = Ring(new SerreGreenNaghdi(), Water),

        // u and k u_x are continuous where the layers meet, and both sides decay at the same rate.
        ["two layers"] = KnownSystem(
            new Layers(), -Math.PI, 1.5 * Math.PI, 0.5, "u = exp(-t)*if(x < 0, sin(x), sin(2*x/3)/6)", Ends("u = 0", "u = 0")),
    };

    public static TheoryData<string, int> Cases()
    {
        var cases = new TheoryData<string, int>();
        foreach (var form in Forms.Keys)
        {
            cases.Add(form, 2);
            cases.Add(form, 3);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_order_is_k_plus_1(string form, int degree) => Assert.InRange(OrderOf(Forms[form], degree), degree + 0.75, degree + 1.6);

    [Fact]
    public void An_elevation_at_an_end_costs_half_an_order() => Assert.InRange(
        OrderOf(KnownSystem(
            new LongWaves(), 0, Math.PI, 0.5, "eta = sin(x - sqrt(0.75)*t); u = sqrt(0.75)*sin(x - sqrt(0.75)*t)",
            Ends("eta = -sin(sqrt(0.75)*t)", "eta = sin(sqrt(0.75)*t)")), 2),
        2.4, 3.6);

    /// <summary>With no pressure the density follows v_x, which has one order less than v.</summary>
    [Fact]
    public void Cold_ions_have_at_least_the_order_k() =>
        Assert.InRange(OrderOf(Ring(new EulerPoisson(), "n = 1 + cos(x + t)/5; v = sin(x - t)/4; phi = sin(x)/3"), 2), 2, 3.6);

    static double OrderOf(Problem problem, int degree)
    {
        double Error(int cells) => Solver.Solve(problem, On(degree, cells) with { Tolerance = 1e-9, Snapshots = 4 }).Snapshots
            .Max(snapshot => problem.Unknowns.Max(unknown =>
                snapshot[unknown.Name].Real.ErrorAgainst(unknown.Exact!.AtTime(snapshot.Time)).L2));
        return Math.Log2(Error(10) / Error(20));
    }

    static Problem Ring(IWaveEquation equation, string exact) =>
        KnownSystem(equation, 0, Math.Tau, 0.5, exact) with { ManufactureSource = true };

    static Problem Between(IWaveEquation equation, string field, string left, string right, double length) =>
        KnownSystem(equation, 0, length, 0.5, $"u = exp(-t)*cos(x); {field} = (1 + t)*cos(x)", Ends(left, right)) with
        {
            ManufactureSource = true,
        };
}
