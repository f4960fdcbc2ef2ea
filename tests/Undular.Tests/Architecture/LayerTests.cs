using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Undular.Tests.Architecture;

/// <summary>The sources keep to the layers that docs/architecture.md draws.</summary>
public sealed class LayerTests
{
    const string SampleDiagram = """
        ## Layers

        ```text
        other/   sample/
        Low      Top
        Top      Left, Right
                 Low
        ```
        """;

    static readonly string Root = FindRoot();

    [Fact]
    public void The_generator_keeps_to_its_layers() =>
        AssertLayered("generator", new("Undular.Generator", Read("generator"), typeof(SyntaxNode), typeof(SyntaxKind)));

    [Fact]
    public void The_runtime_keeps_to_its_layers()
    {
        var symbolic = Read("generator").Where(file => file.Path.StartsWith("Symbolic/", StringComparison.Ordinal));
        AssertLayered("runtime", new("Undular", [.. Read("runtime"), .. symbolic], typeof(MathNet.Numerics.Control)));
    }

    [Fact]
    public void The_tool_keeps_to_its_layers() =>
        AssertLayered("cli", new("Undular.Cli", Read("cli"), typeof(Solver), typeof(SyntaxNode), typeof(SyntaxKind)));

    [Theory]
    [InlineData("Left/New.cs", "class New : Low;", null)]
    [InlineData("Left/Inner/New.cs", "class New : Left;", null)]
    [InlineData("Left/New.cs", "class New : Top;", "Left/New.cs uses Top")]
    [InlineData("Left/New.cs", "class New : Right;", "Left/New.cs uses Right")]
    [InlineData("Low/New.cs", "class New { int Size => 1.Twice(); }", "Low/New.cs uses Extensions")]
    [InlineData("Low/New.cs", "class New { object Size => Missing.Call(_ => new Top()); }", "Low/New.cs uses Top")]
    [InlineData("Stray/New.cs", "class New;", "Stray/New.cs is in no layer")]
    public void A_new_file_may_use_only_its_own_folder_and_lower_layers(string path, string text, string? fault)
    {
        var faults = SampleFaults((path, text));
        if (fault is null)
            Assert.Empty(faults);
        else
            Assert.StartsWith(fault, Assert.Single(faults), StringComparison.Ordinal);
    }

    [Fact]
    public void Subfolders_may_form_a_chain_and_not_a_circle()
    {
        var a = ("Low/A/A.cs", "class A { B next; }");
        var b = ("Low/B/Inner/B.cs", "class B { C next; }");
        Assert.Empty(SampleFaults(a, b, ("Low/C/C.cs", "class C;")));
        Assert.Equal(3, SampleFaults(a, b, ("Low/C/C.cs", "class C { A next; }")).Count);
    }

    static void AssertLayered(string project, Sources sources)
    {
        var diagram = LayerDiagram.Read(File.ReadAllText(Path.Combine(Root, "docs", "architecture.md")), project);
        var faults = new Layering(diagram, sources).Faults();
        if (faults.Count > 0)
            Assert.Fail($"{project}/ departs from the layers in docs/architecture.md:\n{string.Join('\n', faults)}");
    }

    static List<string> SampleFaults(params (string Path, string Text)[] added)
    {
        (string, string)[] files =
        [
            ("Top/Top.cs", "class Top : Left;"),
            ("Top/Extensions.cs", "static class Extensions { public static int Twice(this int n) => 2 * n; }"),
            ("Left/Left.cs", "class Left : Low;"),
            ("Right/Right.cs", "class Right : Low;"),
            ("Low/Low.cs", "class Low;"),
            .. added,
        ];
        return new Layering(LayerDiagram.Read(SampleDiagram, "sample"), new Sources("Sample", files)).Faults();
    }

    static IEnumerable<(string Path, string Text)> Read(string project)
    {
        var folder = Path.Combine(Root, project);
        var files = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            var path = Path.GetRelativePath(folder, file).Replace('\\', '/');
            if (path.Split('/')[0] is not ("bin" or "obj"))
                yield return (path, File.ReadAllText(file));
        }
    }

    static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Codegen.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        return folder.FullName;
    }
}
