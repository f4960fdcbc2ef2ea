using Undular.Tests.Support.Grammar;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.AsTyped;

/// <summary>Each scheme converges to the PDE as it was typed, whatever the signs of its coefficients and its solution.</summary>
public sealed class RandomEquationTests
{
    const int Count = 2 * EquationGrammar.Families, Systems = EquationGrammar.Couplings;
    const int Degree = 3, Cells = 12;
    const double EndTime = 0.5;

    /// <summary>A plain chain may lose an order, and these meshes are coarse. A changed PDE has order zero.</summary>
    const double LeastOrder = Degree - 0.5;

    /// <summary>The scalar equations come first, and half of those have an unknown that is not u.</summary>
    static readonly Lazy<Build> Compiled = new(() => new(string.Concat(Enumerable.Range(0, Count + Systems).Select(seed =>
        $"[WaveEquation(\"{Text(Draw(seed))}\", Degrees = [{Degree}])] partial class E{seed};\n"))));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count + Systems)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_drawn_equation_converges_to_its_manufactured_solution(int seed)
    {
        var (equations, random) = (Draw(seed), new Random(seed));
        var waves = NamesOf(seed).Select(name => (Name: name, Wave: new ManufacturedWave(random))).ToList();
        double Residual(Phrase equation, double at, double t)
        {
            var x = Taylor.Variable(at);
            return equation.At(new(x, t, waves.SelectMany(each => each.Wave.Fields(each.Name, x, t)).ToDictionary())).Value;
        }

        List<Unknown> unknowns =
        [
            .. waves.Zip(equations, (each, equation) => new Unknown(each.Name)
            {
                Initial = each.Wave.AtTime(0),
                Source = Tabulation.Of((x, t) => Residual(equation, x, t), EndTime).Evaluate,
            }),
        ];
        if (seed >= Count && seed % EquationGrammar.Couplings == EquationGrammar.Wave)
            unknowns.Add(new(waves[0].Name + "_t") { Initial = waves[0].Wave.AtTime(0, order: 1) });
        var problem = new Problem
        {
            Equation = Compiled.Value.Create($"E{seed}"),
            Domain = (0, Math.Tau),
            EndTime = EndTime,
            Unknowns = unknowns,
        };
        double Error(int cells)
        {
            var final = Solver.Solve(problem, On(Degree, cells) with { Tolerance = 1e-7 }).Final;
            return waves.Max(each => final[each.Name].ErrorAgainst(each.Wave.AtTime(EndTime)).Rms);
        }

        var (coarse, fine) = (Error(Cells), Error(2 * Cells));
        Assert.True(Math.Log2(coarse / fine) > LeastOrder && fine < 1e-4, $"{Text(equations)}: {coarse:G2}, then {fine:G2}");
    }

    [Theory]
    [InlineData("h_t + (h^3*h_xxx)_x = 0")]
    [InlineData("h_t + (h^2)_x + (h^2)_xxx = 0")]
    [InlineData("h_t = (h*h_x)_x + sqrt(h)*h_x + h*log(h) + x")]
    [InlineData("h_t + h_x^2 + (h^1.5)_x + 20*h_x*h_xx + 10*h*h_xxx + h_xxxxx - h_xxt = 0")]
    public void The_name_of_the_unknown_does_not_change_the_scheme(string pde)
    {
        static List<string> Rates(string text, string name) =>
        [
            .. from part in Build.SchemeOfText(text).Parts
               select $"{part.Role} of {part.Row}: {part.Form.Source.Terms.Length}, {part.Form.Volume.Terms.Length}"
                   .Replace(
                   $"of {name}", "of u"),
        ];
        Assert.Equal(Rates(pde.Replace('h', 'u'), "u"), Rates(pde, "h"));
    }

    [Fact]
    public void The_Taylor_arithmetic_keeps_identities()
    {
        var x = Taylor.Variable(0.7);
        Assert.Equal(-4 * Math.Exp(0.7) * Math.Sin(0.7), (Taylor.Exp(x) * Taylor.Sin(x)).D(4).Value, 1e-12);
        Assert.Equal(-120 / Math.Pow(0.7, 6), (1 / x).D(5).Value, 1e-9);
        Assert.Equal(Math.Cos(0.7), (Taylor.Sin(x).Pow(0.5) * Taylor.Sin(x).Pow(0.5)).D(5).Value, 1e-10);
    }

    static string[] NamesOf(int seed) => seed >= Count ? ["p", "q"] : [seed < EquationGrammar.Families ? "u" : "rho"];

    static Phrase[] Draw(int seed)
    {
        var names = NamesOf(seed);
        var grammar = new EquationGrammar(new(seed), names[0]);
        return seed < Count
            ? [grammar.Draw(seed % EquationGrammar.Families)]
            : grammar.DrawSystem(seed % EquationGrammar.Couplings, names[1]);
    }

    static string Text(Phrase[] equations) => string.Join("; ", equations.Select(equation => equation.Text + " = 0"));
}
