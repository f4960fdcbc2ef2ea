using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Undular.Generator;

namespace Undular.Cli.Tests;

public sealed class ReadmeTests : ToolTest
{
    const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading;";

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/library.md")]
    [InlineData("docs/waves.md")]
    public void Each_csharp_block_compiles_without_a_warning_and_runs(string page)
    {
        var blocks = Regex.Matches(
            File.ReadAllText(Repository.PathOf(page)),
            "^```csharp\r?\n(.*?)^```",
            RegexOptions.Singleline | RegexOptions.Multiline);

        Assert.NotEmpty(blocks);
        foreach (var library in new[] { "Undular.dll", "Undular.Equations.dll", "MathNet.Numerics.dll" })
            File.Copy(Path.Combine(AppContext.BaseDirectory, library), PathOf(library));
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Undular.Cli.runtimeconfig.json"), PathOf("Snippet.runtimeconfig.json"));
        Assert.All(blocks, block =>
        {
            Compile(block.Groups[1].Value, PathOf("Snippet.dll"));
            Assert.DoesNotContain("NaN", Finish(StartDotnet(["Snippet.dll"])).Succeeded().Out);
        });
    }

    static void Compile(string program, string path)
    {
        var language = new CSharpParseOptions(LanguageVersion.Latest).WithFeatures([new("FileBasedProgram", "true")]);
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(file => !file.Contains("Native"));
        var compilation = CSharpCompilation.Create(
            "Snippet",
            [CSharpSyntaxTree.ParseText(program, language), CSharpSyntaxTree.ParseText(ImplicitUsings, language)],
            framework.Concat([typeof(Problem).Assembly.Location, typeof(Equations.Kdv).Assembly.Location])
                .Select(file => MetadataReference.CreateFromFile(file)),
            new CSharpCompilationOptions(
                OutputKind.ConsoleApplication,
                optimizationLevel: OptimizationLevel.Release,
                nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create([new WaveEquationGenerator().AsSourceGenerator()], parseOptions: language)
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var diagnostics);

        Assert.DoesNotContain(
            diagnostics.Concat(generated.Emit(path).Diagnostics),
            diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
    }
}
