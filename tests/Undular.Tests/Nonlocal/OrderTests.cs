using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Nonlocal;

/// <summary>Each place in which an operator can stand converges at order k + 1, against a closed form.</summary>
public sealed class OrderTests
{
    const int Times = 12;

    /// <summary>Benjamin's periodic wave, for hilbert(cos x) = sin x.</summary>
    public static Problem PeriodicWave { get; } =
        Known(new BenjaminOno(), 0, Math.Tau, 0.5, "-2*sinh(1.5)/(cosh(1.5) - cos(x + t/tanh(1.5)))");

    static readonly Dictionary<string, Problem> Forms = new()
    {
        ["a linear term"] = PeriodicWave,

        // Constantin, Lax and Majda (1985).
        ["a factor"] = Known(new Stretching(), 0, Math.Tau, 0.5, "4*cos(x)/((2 - t*sin(x))^2 + (t*cos(x))^2)"),
        ["a time derivative"] = Known(new Regularised(), 0, Math.Tau, 1, "sin(2*(x - t/3))"),
        ["a complex field"] = Known(new Fractional(), 0, Math.Tau, 0.5, "exp(i*(2*x - (2^1.5 - 1)*t))"),

        // The kernel's symbol is 2/(1 + k²), so it leaves sin x as it is.
        ["a flux"] = Known(new Carried(), 0, Math.Tau, 0.5, "sin(x - t)"),
        ["an integral between ends"] =
            Known(new Logistic(), 0, 1, 0.1, "(2 + exp(-pi^2*t)*cos(pi*x))/(2 - exp(-t))", Ends("u_x = 0", "u_x = 0")),
        ["an integral of a slope"] = Known(new Kirchhoff(), 0, Math.PI, 1, "cos(t)*sin(x)", Ends("u = 0", "u = 0")),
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
    public void The_order_is_k_plus_1(string form, int degree)
    {
        // The error of a wave equation swings in time, so the worst of several times is taken.
        var problem = Forms[form];
        double ErrorAt(double time, int cells) =>
            Solver.Solve(problem with { EndTime = time }, On(degree, cells) with { Tolerance = 1e-10 }).Errors!.LInfinity;
        double Error(int cells) => Enumerable.Range(1, Times).Max(look => ErrorAt(problem.EndTime * look / Times, cells));
        Assert.InRange(Math.Log2(Error(20) / Error(40)), degree + 0.75, degree + 1.6);
    }
}
