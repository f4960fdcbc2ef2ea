extern alias generator;

using System.Globalization;
using generator::Undular.Generator;
using generator::Undular.Generator.Declarations;
using generator::Undular.Generator.Explain;
using generator::Undular.Symbolic;

namespace Undular.Tests.Generator;

/// <summary>Equations as papers, PDFs and Fortran programs write them.</summary>
public sealed class NotationTests
{
    const string Kdv = "u_t + 6*u*u_x + u_xxx";
    const string End = @"\end{align*}";

    public static TheoryData<string> Explained =>
    [
        .. typeof(Equations.Kdv).Assembly.GetTypes().Where(type => type.IsPublic && type.IsAssignableTo(typeof(IWaveEquation)))
            .Select(type => ((IWaveEquation)Activator.CreateInstance(type)!).Pde),
        "u_t = (if(x < 0, 1, if(x <= 1, 2, 3))*u_x)_x + (x == 1)*u",
        "u_t + abs(abs(u) - 1)*u_x = sqrt(1 + x^2)*u_xx + pi*exp(-t)*max(x, 0)",
        "u_t + alpha1*(u^3)_xxx + c2x*u_x + speed*u/(1 + a*u^2) + Theta*u^(1/3) = sech(x)^2",
        "u_t + (cosh(u)*(tanh((sinh(u))_x))_x)_x - mu*u_xxt + b*(u^2*(u^3)_xxxx)_x",
    ];

    [Theory]
    [InlineData(@"$\partial_t u + 6u\partial_x u + \partial_x^3 u = 0,$", Kdv)]
    [InlineData(@"\partial_tu+6u\partial_xu+\partial^3_xu=0", Kdv)]
    [InlineData(@"\[ \partial_{t} u + 3\partial_x (u^2) + \partial_{xxx} u = 0. \]", Kdv)]
    [InlineData(@"\partial_t u + \partial_x\left(3u^2 + \partial_x\partial_x u\right) = 0 \tag{1.2}", Kdv)]
    [InlineData(@"\frac{\partial u}{\partial t} + 6 u \frac{\partial u}{\partial x} + \frac{\partial^3 u}{\partial x^3}", Kdv)]
    [InlineData(@"\dfrac{\partial}{\partial t} u + 3\frac{\partial u^2}{\partial x} + {\partial^{3} u \over \partial x^{3}}", Kdv)]
    [InlineData(@"\frac{du}{dt} + 3\frac{d}{dx}\bigl(u^2\bigr) + \frac{\mathrm{d}^3u}{\mathrm{d}x^3} = 0", Kdv)]
    [InlineData("\\begin{equation}\\label{eq:kdv}\n u_t &= -6\\,u\\cdot u_x \\nonumber \\\\\n &\\quad - u_{x x x};\n\\end{equation}", Kdv)]
    [InlineData(@"u_t(x,t) + 6u(x,t)u_x(x,t) + u_{xxx}(x, t) = 0, \qquad (3.1)", Kdv)]
    [InlineData(@"(\partial_t + \partial_x^3) u + \tfrac62 \partial_x u^2", Kdv)]
    [InlineData(@"u_t + \\frac{6}{1} uu_x + u_{xxx}", Kdv)]
    [InlineData("∂u/∂t + 6u ∂u/∂x + ∂³u/∂x³ = 0", Kdv)]
    [InlineData("𝜕𝑢/𝜕𝑡 + 𝟔𝑢𝑢_𝑥 + 𝒖ₓₓₓ\u200b ＝ 0.", Kdv)]
    [InlineData("u_t + 6uu_x = -u_xxx   (2)", Kdv)]
    [InlineData("u_t + 6uu_x = -u_xxx, (3.1a)", Kdv)]
    [InlineData("u_t + 6uu_x = -u_xxx.\t(A.1.2)", Kdv)]
    [InlineData("u_t + 6uu_x + u_xxx = 0 (7)", Kdv)]
    [InlineData("u_t + 6uu_x   (7)\n + u_xxx = 0  [12]", Kdv)]
    [InlineData("(1.1)   u_t + 6uu_x = -u_xxx", Kdv)]
    [InlineData("u_t = u_xx*(2) + sin (2)", "u_t - 2*u_xx - sin(2)")]
    [InlineData("u_t = u_xx (0.5)", "u_t - u_xx/2")]
    [InlineData("u_t + 1.0D-2*u_x + 1d+1*u + 2.5d0*u^(3) + 2d-1", "u_t + u_x/100 + 10*u + 5/2*u^3 + 2*d - 1")]
    [InlineData(@"u_t = \nu u_{xx} + \varepsilon\varphi u + \alpha_{1} u_xu_{xx}", "u_t - nu*u_xx - epsilon*phi*u - alpha_1*u_x*u_xx")]
    [InlineData("𝑢_𝑡 + 𝛼𝑢𝑢_𝑥 + 𝜀ℎ + au_x + c_0uu_x", "u_t + alpha*u*u_x + epsilon*h + a*u_x + c_0*u*u_x")]
    [InlineData(@"(1 - \mu\partial_x^2) u_t + \partial_x u \, \partial_x^2 u", "u_t - mu*u_xxt + u_x*u_xx")]
    [InlineData(
        @"u_t - \frac{\partial^3 u}{\partial x^2 \partial t} = \nabla\cdot(u\nabla u) + \nabla^2 u",
        "u_t - u_xxt - u*u_xx - u_x^2 - u_xx")]
    [InlineData(
        @"u_t + \sin u + \sqrt[3]{u} + \sqrt2 + {\rm sech}^2 x + \cos 2x \sin t",
        "u_t + sin(u) + u^(1/3) + sqrt(2) + sech(x)^2 + cos(2*x)*sin(t)")]
    [InlineData(
        @"u_t + \left|1 - \left|u\right|\right| + \mathrm{e}^{(x)} + 2\times10^{-1} c_{\mathrm{max}}",
        "u_t + abs(1 - abs(u)) + exp(1)^x + c_max/5")]
    [InlineData(
        @"u_t = -(1 + \partial_x^2)^2 u + \ln|u| \sin 2\pi x \qquad \text{( 2 )}",
        "u_t + u + 2*u_xx + u_xxxx - log(abs(u))*sin(2*pi*x)")]
    public void A_pasted_equation_means_what_it_did_on_paper(string pasted, string plain) =>
        Assert.Equal(Parser.ParseScheme(plain).Expand(), Residual(pasted));

    [Theory]
    [InlineData(@"\partial_t \psi", "psi_t")]
    [InlineData(@"\frac{\partial \eta}{\partial x}", "eta_x")]
    [InlineData(@"\partial_t \partial_x^2 v", "v_xxt")]
    [InlineData(@"\frac{\partial^2 T}{\partial t^2}", "T_tt")]
    [InlineData("𝜕𝜓/𝜕𝑥", "psi_x")]
    public void A_derivative_of_any_name_has_the_tokens_of_its_subscript(string pasted, string plain)
    {
        static IEnumerable<(TokenKind, string)> Tokens(string text) =>
            Lexer.Read(text, Dialect.Pde, Vocabulary.Plain).Select(token => (token.Kind, token.Text));

        Assert.Equal(Tokens(plain), Tokens(pasted));
    }

    [Theory]
    [InlineData("u_t = -u_xxx (2)", "(2)", "equation's number")]
    [InlineData("(3.1) u_t = u_xx", "(3.1)", "equation's number")]
    [InlineData(@"u_t = u_{xx} \qquad (t > 0)", "(", "a remark")]
    [InlineData("u_t = u_xx   (2-1)", "(", "equation's number")]
    [InlineData("u_t = 5D-2*u_xx + D*u", "5", "Fortran")]
    [InlineData(@"u_t + \partial_x \frac{1}{2} u^2", "u^2", "covers it")]
    [InlineData(@"u_t = \partial_x (1 + u) u_x", "u_x", "covers it")]
    [InlineData(@"u_t = \frac{\partial}{\partial x} u \frac{\partial u}{\partial x}", @"\partial u", "covers it")]
    [InlineData("u_t + u^{(3)}", "{", "derivative or a power")]
    [InlineData("u_t + u⁽⁵⁾", "⁽", "derivative or a power")]
    [InlineData("u_t + u(x) u_x", "(", "argument of u")]
    [InlineData("u_t + u(x - 1, t)", "(", "shift")]
    [InlineData("u_t + H(u)", "H", "Nonlocal")]
    [InlineData(@"u_t + \mathcal{L} u_{xx}", @"\mathcal", "Nonlocal")]
    [InlineData("u_t + ℋ u v", "v", "covers it")]
    [InlineData("u_t + multiplier(k*x, u)", "multiplier", "formula in k")]
    [InlineData("u_t + convolve(exp(-t*x^2), u)", "convolve", "formula in x")]
    [InlineData("u*hilbert(u_t) = u_x", "u", "highest time derivative")]
    [InlineData(@"u_t + \partial_t^{-1} u", @"\partial", "Only derivatives in x")]
    [InlineData("u_t + ∫u", "∫", "Nonlocal")]
    [InlineData(@"u_t + \partial_x^{1.5} u", "^", "Nonlocal")]
    [InlineData(@"u_t + \partial_x u v", "v", "covers it")]
    [InlineData(@"u_t + \frac{\partial^2 u}{\partial x^3}", @"\partial^2", "differs")]
    [InlineData(@"u_t + \frac{\partial u}{\partial \xi}", @"\partial", "in x or t")]
    [InlineData(@"u_t + \sin u \, u_x", @"\sin", "in brackets")]
    [InlineData(@"u_t + \epsilon u + \varepsilon u_x", @"\varepsilon", "one name")]
    [InlineData(@"u_t \pm u_x", @"\pm", "two signs")]
    [InlineData(@"u_t = u_{xx}, \quad x \in [0, 1]", @"\in", "domain")]
    [InlineData(@"u_t + \frac{u}", @"\frac", "lacks an argument")]
    [InlineData("𝑢_𝑡 + 1.5 x 10^-3 𝑢", "10", "1.5e-3")]
    [InlineData("u_t + \frac{1}{2} u_x", "\f", "double quotes")]
    public void What_could_mean_two_things_is_refused_at_its_column(string pde, string place, string cause)
    {
        var refused = PdeSymbols.Read(pde);

        Assert.Contains(cause, refused.Error, StringComparison.Ordinal);
        Assert.Equal(pde.IndexOf(place, StringComparison.Ordinal) + 1, refused.Column);
    }

    [Theory]
    [InlineData(@"u_t = \nu u_xx", @"\nu")]
    [InlineData(@"u_t = \alpha u_xx", @"\alpha")]
    [InlineData("u_t + H(u_xx)", "Nonlocal")]
    public void A_csharp_string_is_not_misread_or_misadvised(string literal, string cause)
    {
        var build = new Build($"[WaveEquation(\"{literal}\")] partial class E {{ public double Nu => 1; }}");

        Assert.Contains(cause, Assert.Single(build.Diagnostics).GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Explained))]
    public void The_latex_of_an_explanation_reads_back(string pde)
    {
        var latex = new LatexReport().Write(Build.SchemeOfText(pde));

        // The printer sets the 1 of alpha1 as an index.
        var typed = Build.Declare(pde);
        var names = typed.Parameters.Select(parameter => parameter.Symbol).ToList();
        var display = latex[..(latex.IndexOf(End, StringComparison.Ordinal) + End.Length)];
        var read = new PdeReader(display, name => Expr.Symbol(Names.Match(name.Text, names)!)).Read();

        Assert.Equal(Laws(typed.Text!), Laws(read));
    }

    [Theory]
    [InlineData("u_t + v_x = 0\nv_t + u_x = 0")]
    [InlineData(@"\begin{align} u_t &= -v_x, \label{a} \\ v_t &= -u_x. \label{b} \end{align}")]
    [InlineData(@"\partial_t u + \partial_x v = 0, \qquad \partial_t v + \partial_x u = 0")]
    [InlineData("u_t +\n v_x = 0;\nv_t\n + u_x = 0;")]
    public void A_pasted_system_is_parted_into_its_equations(string pasted) =>
        Assert.Equal(Laws(Build.Declare("u_t + v_x; v_t + u_x").Text!), Laws(Build.Declare(pasted).Text!));

    [Theory]
    [InlineData(@"$2\,\operatorname{sech}^2\left(\frac{x}{3}\right)\cosh^2 1,$ \qquad (4)", 2)]
    [InlineData("1.5D+1 − 𝑥", 12)]
    [InlineData("x(2) + x^{(2)}", 15)]
    public void A_formula_is_read_in_the_same_way(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse(text).Evaluate(3, 0), 1e-13);

    [Fact]
    public void Brackets_nest_exactly_to_their_limit()
    {
        static string Nested(int depth) => $"u_t + {new string('(', depth)}u{new string(')', depth)}";

        Assert.Equal(Residual("u_t + u"), Residual(Nested(50)));
        Assert.Contains("more than 50", PdeSymbols.Read(Nested(51)).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"\frac{", "}{2}")]
    [InlineData(@"∂_x", "")]
    [InlineData(@"u^", "")]
    [InlineData(@"sin ", "")]
    [InlineData(@"(1+∂_x)", "")]
    [InlineData(@"(∂_x)", "")]
    [InlineData(@"\sqrt", "")]
    public void No_notation_nests_without_end(string before, string after)
    {
        string Repeated(int times) =>
            $"u_t + {string.Concat(Enumerable.Repeat(before, times))} u {string.Concat(Enumerable.Repeat(after, times))}";

        Assert.NotNull(PdeSymbols.Read(Repeated(60)).Error);
        Assert.NotNull(PdeSymbols.Read(Repeated(900)).Error);
    }

    /// <summary>Each real row, solved for its time derivative.</summary>
    static List<Expr> Laws(PdeText text) =>
        [
            .. EquationBuilder.Build(Build.Declare(text.Written) with { Text = text })
                .Rows.Select(row => (row.InTime + row.Spatial).Expand()),
        ];

    static Expr Residual(string pde) => Build.Declare(pde).Text!.Residuals[0].Expand();
}
