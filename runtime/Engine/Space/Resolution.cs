using Undular.Numerics;

namespace Undular.Engine.Space;

/// <summary>A discretisation with nothing left open.</summary>
internal abstract record Resolution
{
    /// <summary>The same, as options give it.</summary>
    public abstract Discretisation Method { get; }

    public int Degree => Method.Degree!.Value;

    public abstract int Cells { get; }

    /// <summary>The number of modes in one field.</summary>
    public long Modes => (long)Cells * (Degree + 1);

    public static Resolution Of(Discretisation method) =>
        method is DiscontinuousGalerkin galerkin ? new CellResolution(galerkin) : new SpectralResolution((JacobiSpectral)method);

    public abstract double[] Edges((double Left, double Right) domain);

    /// <summary>Finer everywhere, by at least a factor.</summary>
    public abstract Resolution Finer(double factor);
}

internal sealed record CellResolution(DiscontinuousGalerkin Galerkin) : Resolution
{
    public override Discretisation Method => Galerkin;

    public override int Cells => Galerkin.Cells!.Value;

    public override double[] Edges((double Left, double Right) domain) => Galerkin.Mesh.Lay(domain.Left, domain.Right, Cells).Edges;

    public CellResolution On(double[] edges) => new(Galerkin with { Cells = edges.Length - 1, Mesh = Mesh.FromEdges(edges) });

    /// <summary>With at least so many cells, in a count that fills the lanes well and is quick to transform.</summary>
    public CellResolution WithAtLeast(double cells)
    {
        var least = (int)Math.Min(Math.Ceiling(cells - 1e-6), 2.0 * SolverLimits.Cells);
        return new(Galerkin with { Cells = Fft.FastLength(least, step: least < 128 ? 2 : 4) });
    }

    public override Resolution Finer(double factor) => WithAtLeast(Cells * factor);

    /// <summary>Twice the cells, laid out in the same way.</summary>
    public CellResolution Halved()
    {
        var doubled = Galerkin with
        {
            Cells = 2 * Cells,
            CellDegrees = Galerkin.CellDegrees?.SelectMany(degree => (int[])[degree, degree]).ToArray(),
        };
        if (Galerkin.Mesh.GivenEdges is not { } edges)
            return new(doubled);
        var halves = edges.Zip(edges.Skip(1)).SelectMany(cell => (double[])[cell.First, (cell.First + cell.Second) / 2]);
        return new(doubled with { Mesh = Mesh.FromEdges(halves.Append(edges[^1])) });
    }
}

internal sealed record SpectralResolution(JacobiSpectral Jacobi) : Resolution
{
    public override Discretisation Method => Jacobi;

    public override int Cells => 1;

    public override double[] Edges((double Left, double Right) domain) => [domain.Left, domain.Right];

    public override Resolution Finer(double factor) =>
        new SpectralResolution(Jacobi with { Degree = (int)Math.Ceiling(Degree * factor) + 1 });
}
