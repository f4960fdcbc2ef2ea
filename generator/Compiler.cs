using Undular.Generator.Declarations;
using Undular.Generator.Emit;
using Undular.Generator.Kernels;
using Undular.Generator.Schemes;

namespace Undular.Generator;

/// <summary>What one declaration compiled to: a file, a diagnostic, or both.</summary>
internal sealed record Outcome(string HintName, string? Source, Finding? Finding);

internal static class Compiler
{
    public static Outcome Compile(Declaration declaration, CancellationToken cancellationToken)
    {
        try
        {
            var equation = EquationBuilder.Build(declaration);
            var scheme = SchemeDeriver.Derive(equation);
            var certificate = Certificate.Of(scheme);
            var kernels = KernelSet.Build(scheme, cancellationToken);
            var source = SolverEmitter.Emit(scheme, certificate, kernels);
            return new(declaration.Type.HintName, source, certificate.Density is null ? Uncertified(certificate) : null);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var finding = Finding.From(exception);
            return new(declaration.Type.HintName, null, finding with { Message = declaration.Variables.Spoken(finding.Message) });
        }
    }

    static Finding Uncertified(Certificate certificate) =>
        new(
            Diagnostics.NoCertificate,
            $"The scheme has no stability certificate, because {certificate.Remark}. Check results against a finer mesh.");
}
