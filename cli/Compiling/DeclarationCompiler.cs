using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Undular.Cli.Input;
using Undular.Generator;
using Location = Undular.Cli.Input.Location;

namespace Undular.Cli.Compiling;

/// <summary>Runs the generator and the C# compiler in this process, as a project's build would.</summary>
internal static class DeclarationCompiler
{
    const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.Linq; global using Undular;";

    /// <summary>Each reference costs start-up time, so there are only those that kernels and plain declarations use.</summary>
    static readonly string[] FrameworkAssemblies =
    [
        "System.Private.CoreLib", "System.Runtime", "System.Memory", "System.Numerics.Vectors", "System.Runtime.Intrinsics",
        "System.Collections", "System.Linq",
    ];

    public static BuildResult Build(BuildRequest request, string assemblyName)
    {
        // The feature lets the #: lines of a single-file program through.
        var language = new CSharpParseOptions(LanguageVersion.Latest).WithFeatures([new("FileBasedProgram", "true")]);
        var declaration = DeclarationRewriter.Rewrite(request, language);
        RefuseErrors(declaration.GetDiagnostics(), request.Source);

        var declared = CSharpCompilation.Create(
            assemblyName,
            [declaration, CSharpSyntaxTree.ParseText(ImplicitUsings, language)],
            References(),
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, deterministic: true));
        CSharpGeneratorDriver.Create([new WaveEquationGenerator().AsSourceGenerator()], parseOptions: language)
            .RunGeneratorsAndUpdateCompilation(declared, out var generated, out var diagnostics);
        RefuseErrors(diagnostics, request.Source);

        var warnings = diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning)
            .Select(warning =>
                new SolverWarning(
                    warning.Id, (InUserFile(warning, request.Source) is { } where ? $"{where}: " : "") + Text(warning)));
        return new BuildResult(
            request.Product == Product.Assembly ? Emit(generated, request.Source) : Explain(declared, request),
            [.. warnings]);
    }

    static IEnumerable<MetadataReference> References()
    {
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        return FrameworkAssemblies.Select(name => Path.Combine(framework, name + ".dll"))
            .Append(typeof(Problem).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    static byte[] Emit(Compilation compilation, EquationSource source)
    {
        using var image = new MemoryStream();
        RefuseErrors(compilation.Emit(image).Diagnostics, source);
        return image.ToArray();
    }

    static byte[] Explain(Compilation compilation, BuildRequest request)
    {
        var explanations = Explanation.Of(compilation);
        if (explanations.Count == 0)
            RefuseErrors(compilation.GetDiagnostics(), request.Source);

        var explanation = explanations[0];
        return Encoding.UTF8.GetBytes(request.Product switch
        {
            Product.Latex => explanation.Latex,
            Product.CSharp => explanation.CSharp,
            _ => explanation.Text,
        });
    }

    static void RefuseErrors(IEnumerable<Diagnostic> diagnostics, EquationSource source)
    {
        if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is not { } error)
            return;

        var message = $"{error.Id}: {Text(error)}";
        if (InUserFile(error, source) is { } where)
            throw new InputException(ErrorCodes.InvalidEquation, where, message);
        throw source.Precompiled is null
            && int.TryParse(error.Properties.GetValueOrDefault("Column"), CultureInfo.InvariantCulture, out var column)
            ? source.Origin.ErrorAt(column, ErrorCodes.InvalidEquation, message)
            : new InputException(ErrorCodes.InvalidEquation, source.Origin.Where, message);
    }

    static Location? InUserFile(Diagnostic diagnostic, EquationSource source) =>
        diagnostic.Location.GetLineSpan() is { IsValid: true } span && span.Path == source.FilePath
            ? new Location(span.Path, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1)
            : null;

    static string Text(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);
}
