extern alias generator;

using generator::Undular.Generator.Explain;

namespace Undular.Tests.Nonlocal;

/// <summary>What the generator reads, and what it claims.</summary>
public sealed class ExplanationTests
{
    [Theory]
    [InlineData(@"u_t + \mathcal{H} u_{xx}", "i*k*abs(k)")]
    [InlineData(@"u_t + ℋ\partial_x^2 u", "i*k*abs(k)")]
    [InlineData("u_t + hilbert(u_x)_x", "i*k*abs(k)")]
    [InlineData(@"u_t + |\partial_x| u", "abs(k)")]
    [InlineData(@"u_t + \left|\partial_x\right|^{a} u", "abs(k)^a")]
    [InlineData(@"u_t + (-\Delta)^{s} u", "(k^2)^s")]
    [InlineData(@"u_t + \partial_x^{-1} u", "-i/k")]
    [InlineData(@"u_t + (1 - \partial_x^2)^{-1} u_x", "i*k/(1 + k^2)")]
    [InlineData("(u_t + u_xxx)_x = u", "i/k")]
    public void Each_notation_has_its_symbol(string pde, string symbol) =>
        Assert.Contains($"\n  {symbol}\n      the symbol on u", Explain(pde), StringComparison.Ordinal);

    [Theory]
    [InlineData("u_t + u*u_x + hilbert(u_xx)", "∫(u^2) dx does not grow on a periodic domain. ")]
    [InlineData("u_t + u*u_x + a*hilbert(u_x)", "provided that a ≥ 0")]
    [InlineData("u_t + u*u_x - hilbert(u_x)", "None, because the symbol")]
    [InlineData("u_t + u*u_x + convolve(exp(-x^2), u_x)", "∫(u^2) dx does not grow")]
    [InlineData("u_t + u*u_x + convolve(exp(-(x - 1)^2), u_x)", "None, because the symbol")]
    [InlineData("u_t = u*hilbert(u)", "None, because no energy identity")]
    [InlineData("u_t + u*u_x + hilbert(u_xx)", "∫(u^3/6 + u*hilbert(u_x)/2) dx")]
    [InlineData("i*u_t + multiplier(abs(k)^1.5, u) + |u|^2*u", "∫(u_im^2 + u_re^2) dx\n      mass")]
    public void It_claims_what_the_symbol_allows(string pde, string claim) =>
        Assert.Contains(claim, Explain(pde), StringComparison.Ordinal);

    [Theory]
    [InlineData("u_t + u*u_x + multiplier(1/(1 + k^2), u)")]
    [InlineData("u_t = u*hilbert(u)")]
    [InlineData("u_t = u_xx + mean(u)")]
    [InlineData("i*u_t + i*multiplier(abs(k), u) + |u|^2*u")]
    public void It_claims_no_invariant_that_is_lost(string pde) =>
        Assert.DoesNotContain("Invariants", Explain(pde), StringComparison.Ordinal);

    [Fact]
    public void A_name_with_a_value_is_still_a_factor()
    {
        var build = new Build("[WaveEquation(\"u_t = u_xx + mean(1 - u)\", Degrees = [1])] partial class E { public double Mean => 2; }");
        Assert.DoesNotContain("Nonlocal", Assert.Single(build.Explanations).Text, StringComparison.Ordinal);
    }

    static string Explain(string pde) => new TextReport().Write(Build.SchemeOfText(pde));
}
