using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Undular.Tests.Generator;

/// <summary>How the output reads, and that nothing but the declaration decides it.</summary>
public sealed class OutputTests
{
    const string Kdv = """
        [WaveEquation(Degrees = [1])]
        partial class Kdv { public double Beta { get; init; } = 1; static double F(double u) => 3 * u * u; double G(double q) => Beta * q; }
        """;

    const string Kawahara =
        "[WaveEquation(\"u_t + u*u_x + u_xxx - delta*u_xxxxx = 0\", "
        + "Degrees = [])] partial class Kawahara { public double Delta => 1; }";

    const string Nls = "[WaveEquation(\"i*psi_t + psi_xx/2 + |psi|^2*psi = 0\", Degrees = [1])] partial class Nls;";

    [Theory]
    [InlineData("Kdv", Kdv)]
    [InlineData("Burgers", "[WaveEquation(\"u_t + u*u_x = 0\", Degrees = [2])] partial class Burgers;")]
    [InlineData("Nls", Nls)]
    [InlineData("Heat", "[WaveEquation(Degrees = [1])] partial class Heat { static double A(double u) => 1 + u * u; }")]
    public Task Generated_code_reads_well(string name, string source) =>
        Verify(Assert.Single(new Build(source).Files).SourceText.ToString(), "cs").UseDirectory("Snapshots").UseFileName(name);

    [Theory]
    [InlineData("Kawahara", Kawahara)]
    [InlineData("Nls", Nls)]
    [InlineData("Lax", "[WaveEquation(\"u_t + 30*u^2*u_x + 20*u_x*u_xx + 10*u*u_xxx + u_xxxxx\", Degrees = [])] partial class Lax;")]
    [InlineData("Bbm", "[WaveEquation(\"u_t + u_x + u*u_x - u_xxt = ((1 + u^2)*u_x)_x\", Degrees = [])] partial class Bbm;")]
    public Task An_explanation_reads_well(string name, string source) =>
        Verify(Assert.Single(new Build(source).Explanations).Text).UseDirectory("Snapshots").UseFileName(name + ".explained");

    [Fact]
    public Task An_explanation_can_go_in_a_paper() =>
        Verify(Assert.Single(new Build(Kawahara).Explanations).Latex).UseDirectory("Snapshots").UseFileName("Kawahara.latex");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void Output_is_the_same_in_any_culture(string culture)
    {
        const string source =
            "[WaveEquation(\"u_t - 1.5e-3*u*u_x + 0.25*SIN(u)*u_x - 2.5*u_xxx + (u^2)^-1.5\", "
            + "Degrees = [2])] partial class E;"
            + Kdv;
        string[] Generate(CultureInfo current)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = current;
            try
            {
                var build = new Build(source);
                return
                [
                    .. build.Files.Select(file => file.SourceText.ToString()),
                    .. build.Explanations.SelectMany(explanation => new[] { explanation.Text, explanation.Latex }),
                ];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        var expected = Generate(CultureInfo.InvariantCulture);
        Assert.Equal(6, expected.Length);
        Assert.Equal(expected, Generate(new(culture)));
    }

    [Theory]
    [InlineData("class Other { }\n\n" + Kdv + Kawahara, false)]
    [InlineData(Kdv + "partial class Kdv { public int Unused; }" + Kawahara, false)]
    [InlineData(Kdv + "partial class Kdv { static double H(double l) => l; }" + Kawahara, true)]
    public void An_edit_reruns_the_stages_only_for_an_equation_that_it_changes(string edited, bool changesKdv)
    {
        var compilation = Build.Compile(Kdv + Kawahara);
        var driver = Build.NewDriver().RunGenerators(compilation);
        var result = driver.RunGenerators(
            compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], CSharpSyntaxTree.ParseText(Build.Prelude + edited)))
            .GetRunResult().Results[0];
        Assert.Equal(
            [changesKdv ? IncrementalStepRunReason.Modified : IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached],
            result.TrackedSteps["Compile"].SelectMany(step => step.Outputs).Select(output => output.Reason));
    }
}
