namespace Undular.Tests.Language;

public sealed class OtherToolsTests
{
    [Theory]
    [InlineData("D[u[x,t],t] + 6 u[x,t] D[u[x,t],x] + D[u[x,t],{x,3}] == 0")]
    [InlineData("D[u[t, x], t] == -3 D[u[t, x]^2, x] - D[u[t, x], x, x, x]")]
    [InlineData("Derivative[0,1][u][x,t] + 6 u[x,t] Derivative[1,0][u][x,t] + Derivative[3,0][u][x,t] == 0")]
    [InlineData("pde := diff(u(x,t),t) + 6*u(x,t)*diff(u(x,t),x) + diff(u(x,t),x$3) = 0;")]
    [InlineData("Diff(u(x, t), t) + 6*u(x, t)*(diff(u(x, t), x)) + diff(diff(u(x, t), x, x), x) = 0")]
    [InlineData("u.diff(t) + 6*u*u.diff(x) + u.diff(x, 3)")]
    [InlineData("Eq(u(x, t).diff(t), -3*(u(x, t)**2).diff(x) - u(x, t).diff(x).diff(x, x))")]
    [InlineData("sp.Eq(Derivative(u(x, t), t) + 6*u(x, t)*sp.diff(u, x) + Derivative(u(x, t), (x, 3)), 0)")]
    [InlineData("dt(u) + dx(dx(dx(u))) = -6*u*dx(u)")]
    [InlineData("dt(u) = -6*u*dx(u) - dx(dx(dx(u)))")]
    [InlineData("dt(u) + d(u, x=3) = -6*u@d3.grad(u)")]
    [InlineData("dt(u) + dx(lap(u)) = -div(3*u**2)")]
    [InlineData("u_t = -6 * u * d_dx(u) - laplace(d_dx(u))")]
    [InlineData("u_t + 3*(u.^2)_x + 2.*u_xxx./2 = 0")]
    [InlineData(@"u_t + 6 u u_x + \Delta u_x = 0")]
    public void KdV_is_read_in_each_spelling(string pde) => Assert.Equal(Reading.Of("u_t + 6*u*u_x + u_xxx = 0"), Reading.Of(pde));

    [Theory]
    [InlineData(@"i u_t + \Delta u + u^2 \bar{u} = 0", "i*u_t + u_xx + |u|^2*u = 0")]
    [InlineData(@"i u_t + u^2 \overline{u}_x + \bar u = 0", "i*u_t + u^2*conj(u_x) + conj(u) = 0")]
    [InlineData(@"i u_t + u^* u^2 + u_x^{\ast} = 0", "i*u_t + |u|^2*u + conj(u_x) = 0")]
    [InlineData(@"I D[\[Psi][x,t],t] + Conjugate[\[Psi][x,t]] Re[\[Psi][x,t]] == 0", "i*psi_t + conj(psi)*real(psi) = 0")]
    [InlineData(@"u_t = -(1 + \Delta)^2 u - \Delta^2 u", "u_t = -u - 2*u_xx - 2*u_xxxx")]
    [InlineData("{D[a[x,t],t] == D[b[x,t],x], D[b[x,t],t] == E^x Sin[a[x,t]]}", "a_t = b_x; b_t = exp(x)*sin(a)")]
    [InlineData("u_t = gradient_squared(u) + np.exp(-x**2)*np.arctan(u)", "u_t = u_x^2 + exp(-x^2)*atan(u)")]
    [InlineData("dx(a) = dt(b); dt(a) = dx(b)", "a_x = b_t; a_t = b_x")]
    [InlineData("u_t = sin(u).diff(x) + Rational(1, 3)*u + 2.5*^-3", "u_t = cos(u)*u_x + u/3 + 0.0025")]
    public void Other_operators_and_functions_are_read(string pde, string plain) => Assert.Equal(Reading.Of(plain), Reading.Of(pde));

    [Theory]
    [InlineData(@"u_t + \Delta u = u_xx", "Delta", "u_t + Delta*u = u_xx")]
    [InlineData("u_t = dx(u_x + 1)", "dx", "u_t = dx*u_x + dx")]
    [InlineData("u_t = D(u_xx + u)", "D", "u_t = D*u_xx + D*u")]
    [InlineData("u_t = noise(1 - u) + Re(u_x + 1)", "noise Re", "u_t = noise*(1 - u) + Re*(u_x + 1)")]
    [InlineData("u_t = lap(u); lap(f) = 2*f_xx", "", "u_t = 2*u_xx")]
    public void A_name_that_is_taken_keeps_its_meaning(string pde, string valued, string plain) =>
        Assert.Equal(Reading.Of(plain, valued), Reading.Of(pde, valued));

    [Theory]
    [InlineData(@"u_t + \bar{u} u_x = 0", "this value is real")]
    [InlineData("u_t = Re(u_xx + u)", "'Re' has no value")]
    [InlineData("u_t = u.diff(q) + u", "must name its variable")]
    public void What_could_mean_something_else_is_refused(string pde, string fragment) =>
        Assert.Contains(fragment, Reading.Refusal(pde).Message, StringComparison.Ordinal);

    [Fact]
    public void Functions_that_follow_from_others_have_their_values()
    {
        const double x = 0.3;
        (string Text, double Right)[] functions =
        [
            ("arcsinh(-1e6*x)", Math.Asinh(-1e6 * x)), ("acosh(1 + x)", Math.Acosh(1 + x)), ("np.arctanh(x)", Math.Atanh(x)),
            (@"\cot(x) + \coth(x)", 1 / Math.Tan(x) + 1 / Math.Tanh(x)), ("log10(x)", Math.Log10(x)), ("np.where(x > 0, 2, 3)", 2),
            ("np.maximum(x, 1)*np.pi", Math.PI), ("Heaviside(x - 1)", 0), ("np.angle(exp(1j*x))", x), ("x.^2./x", x),
        ];
        Assert.All(functions, each => Assert.Equal(each.Right, Formula.Parse(each.Text).Evaluate(x, 0), 1e-13));
    }
}
