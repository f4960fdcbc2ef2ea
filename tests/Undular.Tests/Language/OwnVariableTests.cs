using System.Numerics;

namespace Undular.Tests.Language;

public sealed class OwnVariableTests
{
    [Theory]
    [InlineData("A_z + t*A_tt = z", "z", "t", "A_t + x*A_xx = t")]
    [InlineData(@"\partial_z A + \frac{\partial^2 A}{\partial T^2} + z_0 = 0", "z", "T", "A_t + A_xx + z_0 = 0")]
    [InlineData(@"\psi_\tau = \psi_{\theta\theta} + \cos(2\theta)\psi", "tau", "theta", "psi_t = psi_xx + cos(2*x)*psi")]
    [InlineData("u_tau + u_xixixi + xi*u_{2xi} = 0", "tau", "xi", "u_t + u_xxx + x*u_xx = 0")]
    [InlineData("dz(A) = dt(dt(A)) + diff(A, t)", "z", "t", "A_t = A_xx + A_x")]
    [InlineData("u_x + u*u_t = 0", "x", "t", "u_t + u*u_x = 0")]
    [InlineData("V_t + b(S)*V_S = 0; b(S) = S^2", "t", "S", "V_t + x^2*V_x = 0")]
    public void They_are_read_as_t_and_x(string pde, string time, string space, string plain) =>
        Assert.Equal(Reading.Of(plain), Reading.Of(pde, time: time, space: space));

    [Theory]
    [InlineData("i*A_z + A_tt/2 + |A|^2*A = 0", "z", "t")]
    [InlineData("V_t + r*S*V_S + S^2*V_SS = 0", "t", "S")]
    [InlineData("i*A_z + A_xx = 0", "z", "x")]
    [InlineData(@"\partial_\tau \psi = i \partial_\theta^2 \psi", "tau", "theta")]
    [InlineData(@"\frac{\partial c}{\partial t} = \frac{\partial^2 c}{\partial r^2}", "t", "r")]
    [InlineData("D[A[z,t],z] == D[A[z,t],{t,2}]", "z", "t")]
    public void A_text_in_others_is_told_what_to_add(string pde, string time, string space) =>
        Assert.Contains(
            $"variables = {{ time = \"{time}\", space = \"{space}\" }}", Reading.Refusal(pde).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("A_z = A_xx", "'A_xx' has no meaning here, since the variables are z and t")]
    [InlineData("A_z = x*A_tt", "'x' has no meaning")]
    [InlineData("A_z = A(t)", "argument of A")]
    public void The_usual_ones_then_mean_nothing(string pde, string fragment) =>
        Assert.Contains(fragment, Reading.Refusal(pde, time: "z", space: "t").Message, StringComparison.Ordinal);

    [Fact]
    public void A_soliton_in_a_fibre_is_posed_measured_and_spoken_of_in_z_and_t()
    {
        var (equation, domain) = (new Fibre(), (-20.0, 20.0));
        var problem = new Problem
        {
            Equation = equation,
            Domain = domain,
            EndTime = 2,
            ComplexInitial = Solver.ReadFormula("sech(t)*exp(i*t)", equation, domain).ComplexAtTime(0),
        };
        var solution =
            Solver.Solve(problem, new() { Accuracy = 1e-6, Measures = new Dictionary<string, string> { ["lag"] = "argmax(P) - z" } });
        var cut =
            Solver.Solve(problem with { Domain = (-2, 3), EndTime = 0.01 }, new() { Space = new DiscontinuousGalerkin { Cells = 8 } });

        Assert.InRange((solution.Final.EvaluateComplex(1) - Complex.Exp(new(0, 1)) / Math.Cosh(-1)).Magnitude, 0, 1e-6);
        Assert.All(solution.Measures["lag"].Values, lag => Assert.Equal(0, lag, 1e-4));
        Assert.Matches(@"at z = 0, .* at t = -2 ", cut.Warnings.Single(warning => warning.Code == "not-periodic").Message);
    }
}
