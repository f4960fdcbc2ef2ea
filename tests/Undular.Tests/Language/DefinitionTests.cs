namespace Undular.Tests.Language;

public sealed class DefinitionTests
{
    [Theory]
    [InlineData("u_t + (P(u))_x = 0; P(r) = r^2/2", "u_t + u*u_x = 0")]
    [InlineData("K(u) = 1 + u^2; u_t = (K*u_x)_x + K(2*u)", "u_t = ((1 + u^2)*u_x)_x + 1 + 4*u^2")]
    [InlineData("u_t + b(x)*u_x + b_x(x)*u = 0; b = sin(x)", "u_t + (sin(x)*u)_x = 0")]
    [InlineData("u_t = b*u + b(x - t); b(x) = w + 1; w = x^2", "u_t = (x^2 + 1)*u + (x - t)^2 + 1")]
    [InlineData("u_t + u_x = b_t; b = sin(x - t)", "u_t + u_x = -cos(x - t)")]
    [InlineData("u_t = L(L(u)); L(f) = f_x + x*f", "u_t = (u_x + x*u)_x + x*(u_x + x*u)")]
    [InlineData("i*A_t + N(A) = 0; N(z) = |z|^2*z", "i*A_t + A^2*conj(A) = 0")]
    [InlineData("h_t + m_x = 0\nm_t + (m*u + e)_x = 0\nu = m/h\ne = h^2/2", "h_t + m_x = 0; m_t + (m^2/h + h^2/2)_x = 0")]
    [InlineData("u_t + v(u + 1) = -s*u; v = 2*u; s = x > 5", "u_t + 2*u*(u + 1) = -(x > 5)*u")]
    [InlineData("u_tt = u_xx; E = u_t^2 + u_x^2", "u_tt = u_xx")]
    [InlineData("v = u_t; v_t = u_xx", "v - u_t = 0; v_t = u_xx")]
    public void It_is_substituted(string pde, string plain) => Assert.Equal(Reading.Of(plain), Reading.Of(pde));

    [Theory]
    [InlineData("u_t = a; a = b + 1; b = 2*a", "a needs b needs a", 10)]
    [InlineData("u_t = u_xx; f(s) = f(s - 1)", "f needs f", 13)]
    [InlineData("u_t = a; a = 1; a = 2", "defined twice", 17)]
    [InlineData("u_t = P; P(r) = r^2", "takes 1 argument", 7)]
    [InlineData("u_t = b(x - t); b = sin(x)", "argument of b or a factor", 8)]
    [InlineData("u_t = w(x - 1); w(x) = x*u", "can be taken only at (x, t)", 26)]
    [InlineData("u_t = u_xx; w = 1/(2 - 2)", "divides by zero", 19)]
    [InlineData("u_t = noise(x, 1)", "two constants", 7)]
    public void A_fault_is_refused_where_it_stands(string pde, string fragment, int column)
    {
        var refusal = Reading.Refusal(pde);

        Assert.Contains(fragment, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(column, refusal.Column);
    }

    [Theory]
    [InlineData("f{1}(s) = f{0}(s + 1) + f{0}(2*s)", 20, "too large")]
    [InlineData("f{1}(s) = f{0}(f{0}(s))", 20, "too large")]
    [InlineData("f{1}(s) = sin(f{0}(s))*cos(f{0}(s))", 20, "too large")]
    [InlineData("f{1}(s) = f{0}(s)", 300, "nested more than 50")]
    public void Definitions_that_swell_are_refused(string pattern, int levels, string fragment)
    {
        var lines = Enumerable.Range(0, levels).Select(level => string.Format(null, pattern, level, level + 1));
        var pde = $"u_t = f{levels}(u); f0(s) = sin(s); {string.Join("; ", lines)}";

        Assert.Contains(fragment, Reading.Refusal(pde).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_explanation_keeps_the_names()
    {
        var explanation = new Build("""
            [WaveEquation("eta_t + ((h + eta)*v)_S = 0", "v_t + eta_S + K(v) = h_S", "h = 1 - exp(-S^2)/2", "K(s) = s*|s|",
                Space = "S", Degrees = [])]
            partial class E;
            """).Explanations[0];
        var (scheme, definitions) = (explanation.Text.Split("Definitions")[0], explanation.Text.Split("Definitions")[1]);

        Assert.All((string[])["eta_S", "h*v", "h_S", "K(v)"], name => Assert.Contains(name, scheme, StringComparison.Ordinal));
        Assert.DoesNotContain("exp", scheme, StringComparison.Ordinal);
        Assert.Contains("h = 1 - exp(-S^2)/2", definitions, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\bx\b|_\{?x", explanation.Text + explanation.Latex);
    }

    [Fact]
    public void Conditions_and_derived_fields_use_them()
    {
        // With k = 1 + x, a unit flux gives u = log(2/(1 + x)).
        var solution = Solver.Solve(
            new()
            {
                Equation = new MeasuredConduction { K = new([0, 0.5, 1], [1, 1.5, 2]) },
                Domain = (0, 1),
                EndTime = 8,
                Initial = x => 1 - x,
                Boundary = Boundary.Conditions([new("flux = 1")], [new("u = 0")]),
            },
            new() { Accuracy = 1e-7 });

        Assert.InRange(solution.Final.ErrorAgainst(x => Math.Log(2 / (1 + x))).LInfinity, 0, 1e-7);
        Assert.Equal(1, solution.Derive("flux")(solution.Final)(0.4).Real, 1e-5);
    }
}
