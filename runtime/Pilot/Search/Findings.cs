using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Why a search stopped short of its accuracy.</summary>
internal enum Limit
{
    None,
    RoundOff,

    /// <summary>What the user fixed.</summary>
    Fixed,
    FastWaves,
    Chaos,

    /// <summary>The orders that the runs show put the request beyond the work allowed.</summary>
    Work,
}

/// <summary>What one mesh showed.</summary>
/// <param name="Width">Of its cell where the solution was roughest.</param>
/// <param name="Roughness">The guess at its error in space, and where that is.</param>
/// <param name="Peak">The largest that |u| became.</param>
internal sealed record MeshEvidence(double Width, Worst Roughness, Worst Peak)
{
    public static MeshEvidence Of(RunRecord run)
    {
        var (cells, mesh) = (Search.Roughness.OfCells(run), run.Snapshots[0]);
        var worst = Array.IndexOf(cells, cells.Max());
        var width = mesh.Width(worst) / (run.Settings.Space is JacobiSpectral ? mesh.Degree : 1);
        return new(width, new(cells[worst], 0, mesh.Position(worst, 0)), Search.Roughness.Peak(run.Notes));
    }

    /// <summary>The power of the width by which the roughness fell from a coarser mesh.</summary>
    public double OrderFrom(MeshEvidence coarser) => Math.Log(coarser.Roughness.Size / Roughness.Size, coarser.Width / Width);
}

/// <summary>The run that a solve returns, and what is known of its error.</summary>
internal sealed record Findings(RunRecord Run)
{
    /// <summary>The accuracy that was sought, if one was.</summary>
    public double? Accuracy { get; init; }

    /// <summary>The estimated maximum error of <see cref="Run"/>.</summary>
    public double? Estimate { get; init; }

    public Limit Limit { get; init; }

    /// <summary>A finer run that broke down.</summary>
    public RunRecord? Breakdown { get; init; }

    public Divergence? Divergence { get; init; }

    /// <summary>Coarsest first.</summary>
    public IReadOnlyList<MeshEvidence> Meshes { get; init; } = [];

    /// <summary>Runs that stop soon after this one's peak, coarsest first.</summary>
    public IReadOnlyList<MeshEvidence> CloseUps { get; init; } = [];

    public bool IsMet => Estimate <= Accuracy && Limit == Limit.None;
}
