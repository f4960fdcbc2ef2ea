using Undular.Tests.Support.Grammar;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.AsTyped;

/// <summary>Each scheme converges to the PDE as it was typed, whatever the signs of its coefficients and its solution.</summary>
public sealed class RandomEquationTests
{
    const int Count = 2 * EquationGrammar.Families, Degree = 3, Cells = 12;
    const double EndTime = 0.5;

    /// <summary>A plain chain may lose an order, and these meshes are coarse. A changed PDE has order zero.</summary>
    const double LeastOrder = Degree - 0.5;

    static readonly Lazy<Build> Compiled = new(() => new(string.Concat(Enumerable.Range(0, Count).Select(seed =>
        $"[WaveEquation(\"{Draw(seed).Text} = 0\", Degrees = [{Degree}])] partial class E{seed};\n"))));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_drawn_equation_converges_to_its_manufactured_solution(int seed)
    {
        var (equation, wave) = (Draw(seed), new ManufacturedWave(new(seed)));
        double Residual(double at, double t)
        {
            var x = Taylor.Variable(at);
            var fields = new Dictionary<string, Taylor> { ["u"] = wave.Value(x, t), ["u_t"] = wave.Rate(x, t) };
            return equation.At(new(x, t, fields)).Value;
        }

        var problem = From(Compiled.Value.Create($"E{seed}"), 0, Math.Tau, EndTime, wave.AtTime(0)) with
        {
            Source = Tabulation.Of(Residual, EndTime).Evaluate,
        };
        double Error(int cells) =>
            Solver.Solve(problem, On(Degree, cells) with { Tolerance = 1e-7 }).Final.ErrorAgainst(wave.AtTime(EndTime)).Rms;

        var (coarse, fine) = (Error(Cells), Error(2 * Cells));
        Assert.True(Math.Log2(coarse / fine) > LeastOrder && fine < 1e-4, $"{equation.Text}: {coarse:G2}, then {fine:G2}");
    }

    [Fact]
    public void The_Taylor_arithmetic_keeps_identities()
    {
        var x = Taylor.Variable(0.7);
        Assert.Equal(-4 * Math.Exp(0.7) * Math.Sin(0.7), (Taylor.Exp(x) * Taylor.Sin(x)).D(4).Value, 1e-12);
        Assert.Equal(-120 / Math.Pow(0.7, 6), (1 / x).D(5).Value, 1e-9);
        Assert.Equal(Math.Cos(0.7), (Taylor.Sin(x).Pow(0.5) * Taylor.Sin(x).Pow(0.5)).D(5).Value, 1e-10);
    }

    static Phrase Draw(int seed) => new EquationGrammar(new(seed)).Draw(seed % EquationGrammar.Families);
}
