using Undular.Data;

namespace Undular.Engine.Space;

/// <summary>What a first-order law's data say to the kernels that capture its shocks.</summary>
/// <param name="Sizes">Each field's magnitude.</param>
/// <param name="LeastRanges">The least that each field's range is taken to be.</param>
/// <param name="PositiveSizes">The magnitude of each positive quantity, or zero for one that does not start so, and is not kept.</param>
/// <param name="Jumps">Where the initial data or the bed jump.</param>
internal sealed record LawData(double[] Sizes, double[] LeastRanges, double[] PositiveSizes, double[] Jumps)
{
    public Profile? Bed { get; init; }

    /// <summary>Still water over that bed, field by field, where it is deep throughout and solves the whole problem.</summary>
    public Profile[]? StillWater { get; init; }
}
