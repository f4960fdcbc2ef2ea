using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Undular.Tests.Generator;

public sealed class DiagnosticTests
{
    const string Open = "[WaveEquation(Degrees = [1])] partial class E { ";
    const string Flux = "double F(double u) => u; ";

    [Theory]
    [InlineData("[WaveEquation] class E { double F(double u) => u; }", "UND001", "E", "Add 'partial'")]
    [InlineData("class Outer { [WaveEquation] partial class E { double F(double u) => u; } }", "UND001", "Outer", "Add 'partial'")]
    [InlineData("[WaveEquation] partial class E<T> { double F(double u) => u; }", "UND001", "E", "type parameters")]
    [InlineData("[WaveEquation] static partial class E { static double F(double u) => u; }", "UND001", "E", "Remove 'static'")]
    [InlineData("[WaveEquation] file partial class E { double F(double u) => u; }", "UND001", "E", "Remove 'file'")]
    [InlineData(Open + "}", "UND002", "E", "has no terms")]
    [InlineData(Open + "float F(float u) => u; }", "UND002", "F", "double F(double u)")]
    [InlineData(Open + Flux + "double R(double u) => u * u; }", "UND002", "R", "without G")]
    [InlineData(Open + Flux + "double Exact(double x) => x; }", "UND002", "Exact", "double x, double t")]
    [InlineData(Open + "public double Mu => 1; double A(double u) => Mu; }", "UND002", "Mu", "u_xxt")]
    [InlineData("[WaveEquation(\"u_t + u_x\")] partial class E { double G(double q) => q; }", "UND002", "G", "would be ignored")]
    [InlineData(
        Open + "double F(double u) => Math.Floor(u); }",
        "UND003",
        "Math.Floor(u)",
        "'Math.Floor' has no derivative, so it cannot be part of term F")]
    [InlineData(Open + "double F(double u) => u * Random.Shared.NextDouble(); }", "UND003", "Random.Shared.NextDouble()", "has no formula")]
    [InlineData(Open + "double F(double u) => MathF.Sqrt(2) * u; }", "UND003", "MathF.Sqrt(2)", "another assembly")]
    [InlineData(Open + "double F(double u) => u < 0 ? 0 : F(u - 1); }", "UND003", "F(u - 1)", "calls itself")]
    [InlineData(
        Open + "double F(double u) { while (u > 1) u /= 2; return u; } }",
        "UND003",
        "while (u > 1) u /= 2;",
        "locals, if and return")]
    [InlineData(Open + "double F(double u) => (int)u; }", "UND003", "(int)u", "has no formula")]
    [InlineData(Open + "public int N => 3; double F(double u) => N / 2 * u; }", "UND003", "N / 2", "integer division")]
    [InlineData(Open + "public virtual double F(double u) => u; }", "UND003", "F", "overridden")]
    [InlineData(Open + "double F(double u) => u * double.NaN; }", "UND003", "double.NaN", "finite")]
    [InlineData(Open + "double F(double u) => u > 0 ? 1 : 0; }", "UND003", "F", "Term F jumps")]
    [InlineData(Open + "double G(double q) => q + Math.Sign(q); }", "UND003", "G", "Term G jumps")]
    [InlineData(Open + Flux + "double R(double u) => u > 2 ? u + 1 : u; double G(double q) => q; }", "UND003", "R", "Term R jumps")]
    [InlineData(
        "[WaveEquation(\"u_t + e*u_x\", Degrees = [1])] partial class Q { public double E => 0.1; }",
        "UND005",
        "E",
        "mathematical constant")]
    [InlineData("[WaveEquation(\"u_t + (if(u > 0, u + 1, u))_x\")] partial class E;", "UND006", "_", "delta function")]
    [InlineData("[WaveEquation(\"u_t + 3u²_x + u_xxx\")] partial class E;", "UND006", "_", "(u^2)_x or u_x^2")]
    [InlineData("[WaveEquation(\"u_t + u^{2}_{x} = u_xx\")] partial class E;", "UND006", "_", "(u^2)_x or u_x^2")]
    [InlineData(Open + "double F(double u) => u + 1 / 2 * u * u; }", "UND004", "1 / 2", "Write 1.0 / 2")]
    [InlineData(Open + Flux + "public double g(double q) => q; }", "UND005", "g", "F, A, R, G, S and H")]
    [InlineData(Open + Flux + "double Dispersion(double q) => q; }", "UND005", "Dispersion", "F, A, R, G, S and H")]
    [InlineData(Open + Flux + "public double A => 1; }", "UND005", "A", "A term is a method")]
    [InlineData(Open + Flux + "public double Sorce(double x, double t) => x; }", "UND005", "Sorce", "Name it Source")]
    [InlineData(Open + Flux + "public double MU => 1; }", "UND005", "MU", "Name it Mu")]
    [InlineData("[WaveEquation(\"u_t + * u_x\")] partial class E;", "UND006", "*", "Column 7")]
    [InlineData("[WaveEquation(\"u_t + detla*u_x\")] partial class E { public double Delta => 1; }", "UND006", "d", "Did you mean 'Delta'")]
    [InlineData("[WaveEquation(\"u_ttt = u_xx\")] partial class E;", "UND006", "_", "not supported")]
    [InlineData("[WaveEquation(\"u_t + v_x = 0\")] partial class E;", "UND007", "WaveEquation", "v has no")]
    [InlineData("[WaveEquation(\"u_t + p_x = 0; u_x = 0\")] partial class E;", "UND007", "WaveEquation", "higher index")]
    [InlineData("[WaveEquation(\"u_t + v_t = u; u_t + v_t = v\")] partial class E;", "UND007", "WaveEquation", "Subtract the others")]
    [InlineData("[WaveEquation(\"u*u_t + v_t = u_xx; v_xx = u\")] partial class E;", "UND007", "WaveEquation", "higher index")]
    [InlineData("[WaveEquation(\"u*((t > 1)*u + u)_t = u_xx\")] partial class E;", "UND007", "WaveEquation", "may jump in t")]
    [InlineData("[WaveEquation(\"u_t + u_xxxxxxxx\")] partial class E;", "UND006", "_", "above order 7")]
    [InlineData("[WaveEquation(\"u_t + (sign(u))_x\")] partial class E;", "UND006", "_", "delta function")]
    [InlineData("[WaveEquation(\"u_t + (abs(x)*u)_xxx\")] partial class E;", "UND006", "_", "delta function")]
    [InlineData("[WaveEquation(\"u_t = (sign(t - 1))_t + u_xx\")] partial class E;", "UND006", "", "a function that jumps")]
    [InlineData("[WaveEquation(\"u_t + u*(sign(x)*u)_x\")] partial class E;", "UND007", "WaveEquation", "no meaning at the jump")]
    [InlineData("[WaveEquation(\"u_t + c(x) u_x\")] partial class E;", "UND006", "c", "not a known function")]
    [InlineData("[WaveEquation(\"u_t + 6u_xa\")] partial class E;", "UND006", "u", "space or '*'")]
    [InlineData("[WaveEquation(@\"u_t + \\int u\")] partial class E;", "UND006", "\\", "Nonlocal")]
    [InlineData("[WaveEquation(\"u_t + u_x/2 u\")] partial class E;", "UND006", "u", "above or below the line")]
    [InlineData("[WaveEquation(\"u_t + u_xx = 0\")] partial class E;", "UND007", "WaveEquation", "backward diffusion")]
    [InlineData("[WaveEquation(\"u_t = u_xx + u_xxxx\")] partial class E;", "UND007", "WaveEquation", "u_xxxx, is backward diffusion")]
    [InlineData("[WaveEquation(\"u_t + u_xxt + u_x\")] partial class E;", "UND007", "WaveEquation", "ill-posed")]
    [InlineData("[WaveEquation(\"u_x = u\")] partial class E;", "UND007", "WaveEquation", "no u_t")]
    [InlineData("[WaveEquation(\"u_t + u^200*u_x\")] partial class E;", "UND007", "WaveEquation", "Lower the degree")]
    [InlineData("[WaveEquation(Degrees = [10])] partial class E { double F(double u) => u; }", "UND008", "WaveEquation", "between 0 and 9")]
    [InlineData(
        "[WaveEquation(Sides = \"z+\")] partial class E { double H(double l) => l; }",
        "UND009",
        "WaveEquation",
        "breaks the energy identity")]
    [InlineData(
        "[WaveEquation(Sides = \"z+ w-\")] partial class E { double G(double q) => q; }",
        "UND009",
        "WaveEquation",
        "Choose among r, g, p")]
    [InlineData("[WaveEquation(\"u_t + u^3*u_xxx\", Degrees = [1])] partial class E;", "UND010", "WaveEquation", "plain chain")]
    public void A_fault_gets_one_located_diagnostic_with_a_remedy(string source, string id, string located, string message)
    {
        var build = new Build(source);
        var diagnostic = Assert.Single(build.Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        Assert.StartsWith(
            located,
            diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan),
            StringComparison.Ordinal);
        Assert.Contains(message, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        Assert.Equal(diagnostic.Severity == DiagnosticSeverity.Error, build.Files.IsEmpty);
        Assert.Empty(build.Complaints);
    }

    [Fact]
    public void Every_diagnostic_is_documented()
    {
        var manual = File.ReadAllText(Path.Combine(AttributeReader.GetSolutionDirectory(), "docs", "diagnostics.md"));
        Assert.All(Enumerable.Range(1, 11), number => Assert.Contains($"UND{number:000}", manual, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Open + "double F(double u) => u + ; }")]
    [InlineData(Open + "double F(double u) => Missing(u) * unknown; }")]
    [InlineData(Open + "double F(double u) { } }")]
    [InlineData(Open + "extern double F(double u); }")]
    [InlineData("[WaveEquation(null!, Degrees = null)] partial class E;")]
    [InlineData("[WaveEquation(Degrees = [x], Sides = 3)] partial class E { double F(double u) => u; }")]
    public void Broken_code_is_refused_and_is_no_fault_of_the_generator(string source)
    {
        var diagnostics = new Build(source).Diagnostics;
        Assert.DoesNotContain(diagnostics, diagnostic => diagnostic.Id is "UND011" or "CS8785");
    }
}
