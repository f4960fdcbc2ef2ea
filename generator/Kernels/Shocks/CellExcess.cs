using Undular.Symbolic;
using static Undular.Generator.Kernels.Arithmetic;

namespace Undular.Generator.Kernels;

/// <summary>A cell's error, as a share of what it is allowed, from the jumps that its damping measures anyway.</summary>
internal static class CellExcess
{
    /// <summary>
    /// For the same error in a cell, the jumps of each derivative count about this many times those of the one before. So weighted,
    /// their sum is the size of that error, at a jump, at a corner and where the solution is smooth.
    /// </summary>
    const double SigmaGrowth = 14;

    /// <summary>A cell is flat, and may be a ripple, if its slope changes it by less than about this share of the range.</summary>
    const double FlatTilt = 1e-3;

    /// <param name="cells">The kernel being built.</param>
    /// <param name="sigmas">For each mode, the scaled jumps up to its order.</param>
    /// <param name="fields">Each field's modes.</param>
    public static Value Of(CellKernels cells, List<Value> sigmas, List<Value[]> fields)
    {
        var math = cells.Math;
        var error = Named("error", math.Dot(sigmas.Select((sigma, m) => (Math.Pow(SigmaGrowth, -m), sigma))));
        var tilt = fields.Select((modes, field) => modes.Length == 1
                ? math.Zero
                : math.Multiply(math.Scalar(ShockSlots.InverseRange(field)), math.Call("abs", modes[1])))
            .Aggregate((a, b) => math.Call("max", a, b));
        var steepness = math.MultiplyAdd(math.Multiply(math.Constant(1 / (FlatTilt * FlatTilt)), tilt), tilt, math.Constant(1));

        var isNarrow = math.Call("<", math.Load(new(Storages.Widths)), math.Scalar(ShockSlots.WidestRipple));
        var ofRipple = math.Call("if", isNarrow, math.Multiply(math.Scalar(ShockSlots.Ripple), cells.InverseWidth), math.Zero);
        var allowed = math.Call("max", math.Multiply(math.Scalar(ShockSlots.Allowed), Named("steepness", steepness)), ofRipple);
        return Named("excess", math.Divide(math.Multiply(error, steepness), allowed));
    }
}
