using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Undular.Generator.Declarations;

namespace Undular.Generator;

/// <summary>Generates a solver for each class that has the WaveEquation attribute.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class WaveEquationGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var readings = context.SyntaxProvider
            .ForAttributeWithMetadataName(DeclarationReader.AttributeName, static (node, _) => node is TypeDeclarationSyntax, Read)
            .Where(static reading => reading is not null);

        // Locations move with every edit, so they stay out of what the costly stages depend on.
        var outcomes = readings
            .Select(static (reading, _) => reading!.Declaration).Where(static declaration => declaration is not null)
            .WithTrackingName("Declarations")
            .Select(static (declaration, cancellationToken) => Compiler.Compile(declaration!, cancellationToken))
            .WithTrackingName("Compile");
        context.RegisterSourceOutput(
            outcomes.Where(static outcome => outcome.Source is not null),
            static (output, outcome) => output.AddSource(outcome.HintName, outcome.Source!));

        context.RegisterSourceOutput(readings.Combine(outcomes.Collect()), static (output, pair) =>
        {
            var reading = pair.Left!;
            var later = pair.Right.Where(outcome => outcome.HintName == reading.Declaration?.Type.HintName)
                .Select(outcome => outcome.Finding);
            foreach (var finding in reading.Findings.Concat(later).OfType<Finding>())
                output.ReportDiagnostic(finding.ToDiagnostic(reading.Attribute));
        });
    }

    static Reading? Read(GeneratorAttributeSyntaxContext target, CancellationToken cancellationToken)
    {
        // A second attribute on another part of the class is the compiler's error to report.
        var attribute = DeclarationReader.AttributeOf(target.TargetSymbol);
        return target.TargetSymbol is INamedTypeSymbol { TypeKind: TypeKind.Class } type && attribute is not null
            && target.Attributes.Contains(attribute)
            ? DeclarationReader.Read(type, attribute, target.SemanticModel.Compilation, cancellationToken)
            : null;
    }
}
