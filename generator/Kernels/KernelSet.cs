using Undular.Generator.Schemes;

namespace Undular.Generator.Kernels;

/// <summary>Every kernel of a scheme. Lists are by stage.</summary>
internal sealed record KernelSet(
    IReadOnlyList<Kernel?> Fluxes,
    Kernel? Speeds,
    IReadOnlyList<JacobianKernels> Jacobians,
    IReadOnlyList<DegreeKernels> Degrees)
{
    public static KernelSet Build(Scheme scheme, CancellationToken cancellationToken = default) => new(
        [.. scheme.Stages.Select(stage => InterfaceKernels.Flux(scheme, stage))],
        InterfaceKernels.GlobalSpeed(scheme),
        [.. scheme.Stages.Select(stage => JacobianKernels.Of(scheme, stage))],
        [.. scheme.Equation.Declaration.Degrees.Select(degree => DegreeKernels.Build(scheme, degree, cancellationToken))]);
}

internal sealed record DegreeKernels(int Degree, Kernel Traces, IReadOnlyList<Kernel> Cells, IReadOnlyList<int> Points)
{
    public static DegreeKernels Build(Scheme scheme, int degree, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return new(
            degree,
            CellKernels.Traces(scheme, degree),
            [.. scheme.Stages.Select(stage => CellKernels.Of(scheme, stage, degree))],
            [.. scheme.Stages.Select(stage => Quadrature.Points(scheme, stage, degree))]);
    }
}
