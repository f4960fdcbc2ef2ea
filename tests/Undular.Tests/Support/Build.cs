extern alias generator;

using System.Collections.Immutable;
using System.Reflection;
using generator::Undular.Generator;
using generator::Undular.Generator.Declarations;
using generator::Undular.Generator.Schemes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Undular.Tests.Support;

/// <summary>Some C# run through the generator.</summary>
internal sealed class Build
{
    public const string Prelude = "using System; using Undular;\n";

    static readonly MetadataReference[] References =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Solver).Assembly.Location),
    ];

    readonly Compilation input, output;
    Assembly? assembly;

    public Build(string source, OptimizationLevel optimization = OptimizationLevel.Release)
    {
        input = Compile(source, optimization);
        var driver = NewDriver().RunGeneratorsAndUpdateCompilation(input, out output, out var diagnostics);
        (Diagnostics, Files) = (diagnostics, driver.GetRunResult().Results[0].GeneratedSources);
    }

    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public ImmutableArray<GeneratedSourceResult> Files { get; }

    /// <summary>What the C# compiler objects to, warnings included.</summary>
    public IEnumerable<Diagnostic> Complaints =>
        output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    public IReadOnlyList<Explanation> Explanations => Explanation.Of(input);

    public static CSharpCompilation Compile(string source, OptimizationLevel optimization = OptimizationLevel.Release) =>
        CSharpCompilation.Create(
        "Declared" + Guid.NewGuid().ToString("N"),
        [CSharpSyntaxTree.ParseText(Prelude + source)],
        References,
        new(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: optimization,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 9999));

    public static GeneratorDriver NewDriver() =>
        CSharpGeneratorDriver.Create(
            [new WaveEquationGenerator().AsSourceGenerator()],
            driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    /// <summary>The declaration of PDE text whose symbols are all parameters.</summary>
    public static Declaration Declare(string pde, params int[] degrees)
    {
        var names = new List<string>();
        var text = new PdeReader(pde, name =>
        {
            names.Add(name.Text);
            return generator::Undular.Symbolic.Expr.Symbol(name.Text);
        }).Read();
        return new()
        {
            Type = new("E", null, new(["partial class E"]), "E.g.cs", false),
            Parameters = new(names.Distinct().Select(name => new Parameter(name, "1"))),
            Members = new([]),
            Text = text,
            PrivateMembers = new([]),
            Degrees = new(degrees),
            Sides = null,
            GlobalSpeed = false,
        };
    }

    public static Scheme SchemeOfText(string pde) => SchemeDeriver.Derive(EquationBuilder.Build(Declare(pde)));

    public Scheme SchemeOf(string className)
    {
        var type = input.GetTypeByMetadataName(className)!;
        return SchemeDeriver.Derive(
            EquationBuilder.Build(
                DeclarationReader.Read(type, DeclarationReader.AttributeOf(type)!, input, default).Declaration!));
    }

    public IWaveEquation Create(string className)
    {
        lock (this)
        {
            if (assembly is null)
            {
                using var image = new MemoryStream();
                var result = output.Emit(image);
                Assert.Empty(
                    Diagnostics.Concat(result.Diagnostics)
                        .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
                        .Select(diagnostic => diagnostic.ToString()));
                assembly = Assembly.Load(image.ToArray());
            }
        }

        return (IWaveEquation)Activator.CreateInstance(assembly.GetType(className, throwOnError: true)!, nonPublic: true)!;
    }
}
