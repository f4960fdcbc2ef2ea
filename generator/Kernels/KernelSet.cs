using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>Every kernel of a scheme. Lists are by stage.</summary>
internal sealed record KernelSet(
    IReadOnlyList<Kernel?> Fluxes,
    Kernel? Speeds,
    IReadOnlyList<JacobianKernels> Jacobians,
    IReadOnlyList<DegreeKernels> Degrees)
{
    /// <summary>Set for a first-order law.</summary>
    public ShockLaw? Law { get; private init; }

    /// <summary>That law's kernels for each degree.</summary>
    public IReadOnlyList<ShockKernels> Shocks { get; private init; } = [];

    public static KernelSet Build(Scheme scheme, CancellationToken cancellationToken = default)
    {
        var law = ShockLaw.Of(scheme);
        var degrees = scheme.Equation.Declaration.Degrees.Union(law is null ? [] : [ShockSlots.Degree]).OrderBy(degree => degree).ToList();
        return new(
            [.. scheme.Stages.Select(stage => InterfaceKernels.Flux(scheme, stage))],
            InterfaceKernels.GlobalSpeed(scheme),
            [.. scheme.Stages.Select(stage => JacobianKernels.Of(scheme, stage))],
            degrees.ConvertAll(degree => DegreeKernels.Build(scheme, degree, cancellationToken)))
        {
            Law = law,
            Shocks = law is null ? [] : degrees.ConvertAll(degree => ShockKernels.Build(law, degree)),
        };
    }
}

internal sealed record DegreeKernels(int Degree, Kernel Traces, IReadOnlyList<Kernel> Cells, IReadOnlyList<int> Points)
{
    /// <summary>Set for a system whose non-stiff terms are all reactions.</summary>
    public Kernel? Reactions { get; private init; }

    public static DegreeKernels Build(Scheme scheme, int degree, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return new(
            degree,
            CellKernels.Traces(scheme, degree),
            [.. scheme.Stages.Select(stage => CellKernels.Of(scheme, stage, degree))],
            [.. scheme.Stages.Select(stage => Quadrature.Points(scheme, stage, degree))])
        {
            Reactions = CellKernels.Reactions(scheme, degree),
        };
    }
}
