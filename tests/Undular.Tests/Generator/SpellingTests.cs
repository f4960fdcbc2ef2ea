extern alias generator;

using generator::Undular.Generator.Declarations;
using generator::Undular.Generator.Schemes;
using generator::Undular.Symbolic;

namespace Undular.Tests.Generator;

public sealed class SpellingTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 60)];

    [Theory]
    [InlineData("u_t + (3*u^2)_x + u_xxx = 0")]
    [InlineData("u_t + 6*u*u_x + 0*(u^2)_x + u_xxx = 0")]
    [InlineData("u_t + 6 u u_x + u_{xxx}")]
    [InlineData("u_t = −3(u²)_x − u_xxx")]
    [InlineData("2*u_t + 12uu_x = -2*u_{3x}")]
    [InlineData("uₜ + (3*u**2 + u_xx)ₓ = 0")]
    [InlineData("u_t + [3u^{2}]_x + ((u_x)_x)_x = 0")]
    public void KdV_has_one_scheme_however_it_is_written(string pde) =>
        Assert.Equal(Build.SchemeOfText("u_t + 6*u*u_x + u_xxx = 0").Stages, Build.SchemeOfText(pde).Stages);

    [Fact]
    public void Greek_letters_are_their_names() =>
        Assert.Equal(
            Build.SchemeOfText("u_t + alpha*u*u_x - delta*u_xxxxx").Stages,
            Build.SchemeOfText(@"u_t + αuu_x − \delta u_xxxxx").Stages);

    [Fact]
    public void Members_and_text_give_one_scheme()
    {
        var members = new Build(
            "[WaveEquation(Degrees = [])] partial class E { public double Delta => 1; double F(double u) => u * u / 2; "
            + "double G(double q) => q; double S(double u) => u; double H(double l) => -Delta * l; }");
        Assert.Equal(members.SchemeOf("E").Stages, Build.SchemeOfText("u_t + u*u_x + u_xxx - delta*u_xxxxx = 0").Stages);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_equation_has_one_scheme_and_its_certified_quantity_does_not_grow(int seed)
    {
        var random = new Random(seed);
        var terms = RandomTerms(random, seed % 4);
        var scheme = Build.SchemeOfText($"u_t + {string.Join(" + ", terms)} = 0");
        var multipliedOut = Build.Declare(string.Join(" + ", terms)).Text!.Residuals[0].Expand();
        string[] spellings =
        [
            $"u_t + {multipliedOut} = 0",
            $"3 u_t = 0*(u^3)_xx − 3({string.Join(" + ", terms.AsEnumerable().Reverse())})".Replace(
                "^", "**", StringComparison.Ordinal),
        ];
        Assert.All(spellings, spelling => Assert.Equal(scheme.Stages, Build.SchemeOfText(spelling).Stages));
        Assert.Equal(multipliedOut, scheme.Equation.Rows[0].Spatial.Expand());
        Assert.Equal(scheme.Stages, Build.SchemeOfText(TermText.Of(scheme.Equation, Printer.Plain)).Stages);

        var certificate = Certificate.Of(scheme);
        Assert.True(certificate.Density is not null, $"{string.Join(" + ", terms)}: {certificate}");
        var (degree, edges) = (random.Next(4), Rig.RandomEdges(random, random.Next(1, 5)));
        var u = new Snapshot(0, edges, degree, Rig.RandomModes(random, (edges.Length - 1) * (degree + 1)), periodic: true);
        var rate = new Snapshot(0, edges, degree, new Interpreter(scheme, edges, degree).Rate(u.Coefficients), periodic: true);
        var (nodes, weights) = Legendre.Gauss(20);
        var production = (
            from cell in Enumerable.Range(0, u.Cells)
            from point in nodes.Zip(weights)
            select point.Second * u.Width(cell) * rate.Value(cell, point.First)
                * Interpreter.Evaluate(certificate.Density.Derivative(Jet.U), _ => u.Value(cell, point.First))).ToList();
        Assert.InRange(production.Sum(), double.MinValue, 1e-11 * (production.Sum(Math.Abs) + 1));
    }

    [Theory]
    [InlineData("u_t + (sin(u))_x + u_xxx", "u^2")]
    [InlineData("u_t + cos(u)*u_x + u_xxx", "u^2")]
    [InlineData("u_t + (u^2/(u^2 + (1 - u)^2))_x", "u^2")]
    [InlineData("u_t + abs(u)*u_x + u_xxx", "u^2")]
    [InlineData("u_t = (exp(u)*u_x)_x", "u^2")]
    [InlineData("u_t = ((2 + sin(x))*u_x)_x - u^3", "u^2")]
    [InlineData("u_t + (tanh(u_x))_xx", "u^2")]
    [InlineData("u_t + (cosh(u)*(tanh((sinh(u))_x))_x)_x", "u^2")]
    [InlineData("u_t + (exp(u)*(exp(u))_xxxx)_x", "u^2")]
    [InlineData("u_t + (u^3)_x - (u^3)_xx", "u^2")]
    [InlineData("u_t + (u^3)_x + (u^3)_xxx", "u^4")]
    [InlineData("u_t + (u + u^3)_xxx", "u^2/2 + u^4/4")]
    [InlineData("u_t + (exp(u))_x + (exp(u))_xxx", "exp(u)")]
    [InlineData("u_t + u*u_x + (1 + t)*u_xxx + u_xxxxxxx", "u^2")]
    [InlineData("(u - u_xx)_t + u*u_x", "u^2 + u_x^2")]
    public void The_reading_that_certifies_the_whole_equation_is_found(string pde, string density) =>
        Assert.Equal(Parser.ParseScheme(density), Certificate.Of(Build.SchemeOfText(pde)).Density);

    [Theory]
    [InlineData("u_t + (u^2)_x + (u^2)_xxx", "not monotone")]
    [InlineData("u_t + u*u_x + (u^3)_xxx", "do not combine")]
    [InlineData("u_t + u*u_x + u_xx + u_xxxx", "feed the energy")]
    [InlineData("u_t + 45*u^2*u_x + 15*u_x*u_xx + 15*u*u_xxx + u_xxxxx", "changes ∫u² in the PDE")]
    [InlineData("u_t + u^3*u_xxx = sin(x)", "plain chain")]
    [InlineData("u_t + u_x^2", "plain chain")]
    [InlineData("u_t + exp(-u^2)*u_x", "closed form")]
    [InlineData("u_t + u_xxx = sin(x - t)", "feed the energy")]
    public void Where_there_is_no_certificate_the_reason_is_given(string pde, string reason)
    {
        var certificate = Certificate.Of(Build.SchemeOfText(pde));
        Assert.Null(certificate.Density);
        Assert.Contains(reason, certificate.Remark, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("u_t = ((2 + abs(x))*u)_xx", "-(2 + abs(x))*u_x - sign(x)*u", "0")]
    [InlineData("u_t = (if(x < 0, 1, 2)*u_x)_x", "-if(x < 0, 1, 2)*u_x", "0")]
    [InlineData("u_t = (2 + sign(u))*u_xx", "-2*u_x", "-sign(u)*u_xx")]
    [InlineData("u_t + abs(u)*u_xxx", "abs(u)*u_xx", "-sign(u)*u_x*u_xx")]
    [InlineData("u_t + sqrt(abs(u))*u_x", "2/3*u*sqrt(abs(u))", "0")]
    [InlineData("u_t + exp(b*u)*u_x", "0", "exp(b*u)*u_x")]
    public void Conservation_form_neither_gains_nor_loses_a_delta_function_and_divides_by_no_parameter(string pde, string flux, string rest)
    {
        var terms = Build.SchemeOfText(pde).Equation.Terms;
        Assert.Equal(Parser.ParseScheme(flux).Expand(), Expr.Sum(terms.Select(term => term.Flux)).Expand());
        Assert.Equal(Parser.ParseScheme(rest).Expand(), Expr.Sum(terms.Select(term => term.Rest)).Expand());
    }

    [Fact]
    public void A_term_with_a_corner_is_not_taken_to_conserve_anything()
    {
        var scheme = Build.SchemeOfText("u_t + abs(u_x)");
        Assert.All(Invariants.Of(scheme.Equation, Certificate.Of(scheme)), invariant => Assert.Equal(Expr.One, invariant.Leak));
    }

    [Theory]
    [InlineData("p-")]
    [InlineData("g-")]
    [InlineData("z+")]
    [InlineData("s+ z+")]
    [InlineData("h+")]
    [InlineData("b+")]
    public void A_wrong_side_fails_the_energy_check_and_does_feed_the_energy(string sides)
    {
        var term = sides[0] switch { 'p' or 'g' => "u_xxx", 'b' => "-u_xx", _ => "u_xxxxx" };
        var scheme = SchemeDeriver.Derive(EquationBuilder.Build(Build.Declare($"u_t + {term}")), sides);
        Assert.Null(Certificate.Of(scheme).Density);
        var (random, edges) = (new Random(1), Rig.Uniform(0, 4, 4));
        var samples = Enumerable.Range(0, 100).Select(_ => Rig.RandomModes(random, 8));
        Assert.Contains(samples, u => Rig.Inner(edges, u, new Interpreter(scheme, edges, 1).Rate(u)).Value > 1e-3);
    }

    static List<string> RandomTerms(Random random, int family)
    {
        string Number() => $"({(2 * random.Next(2) - 1) * random.Next(1, 6)}/{random.Next(1, 4)})";
        var convection = $"({Number()}*u^2 + {Number()}*u^{random.Next(3, 6)})_x";
        switch (family)
        {
            case 0:
                return
                [
                    convection,
                    $"{Number()}*u_xxx",
                    $"{Number()}*u_xxxxx",
                    $"{Number()}*u_xxxxxxx",
                    $"{random.Next(3)}*u_xxxx",
                    $"-{random.Next(3)}*u_xx",
                    $"-{random.Next(2)}*u_xxxxxx",
                ];
            case 1:
                var (n, m) = (random.Next(1, 4), random.Next(2, 4));
                var (r, slope) = random.Next(2) == 0 ? ($"u^{n}", $"u^{n - 1}") : ($"u + {n}*u^2", $"1 + {2 * n}*u");
                return
                [
                    convection,
                    $"-((1 + {random.Next(3)}*u^2)*u_x)_x",
                    $"(({slope})*({Number()}*({r})_x + {random.Next(2)}*(({r})_x)^3)_x)_x",
                    $"{Number()}*(u^{m - 1}*(u^{m})_xxxx)_x",
                ];
            case 2:
                var v = $"u^{2 * random.Next(1, 3) + 1}";
                return [$"{Number()}*({v})_x", $"{Number()}*({v})_xxx", $"{Number()}*({v})_xxxxx"];
            default:
                var c = Number();
                return [convection, $"{c}*u*u_xxx", $"2*{c}*u_x*u_xx", $"{Number()}*u_xxxxx"];
        }
    }
}
