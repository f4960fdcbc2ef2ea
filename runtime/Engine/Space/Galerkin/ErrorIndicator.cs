using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>The error allowed in a cell: a share of the field's size there, which is held between two scales.</summary>
/// <param name="Share">The tolerance.</param>
/// <param name="LeastScale">The same as <paramref name="Scale"/>, unless small values matter as much as large ones.</param>
/// <param name="Scale">The field's own scale.</param>
/// <param name="RoundOff">The least share of the size that can be asked for.</param>
internal readonly record struct Allowance(double Share, double LeastScale, double Scale, double RoundOff)
{
    public double Error => Math.Max(Share, RoundOff) * Scale;
}

/// <summary>What one pass over a field found.</summary>
/// <param name="Least">About its least value.</param>
/// <param name="Most">About its greatest.</param>
/// <param name="Error">The largest error of a cell.</param>
internal readonly record struct FieldReading(double Least, double Most, double Error);

/// <summary>
/// Estimates each cell's error in space: the larger of the first mode that its polynomial lacks, and the jumps at its edges.
/// A jump that is an error comes with high modes beside it, so it counts for no more than those. One that the solution itself
/// keeps, or that a coarser mesh left behind, then asks for no cells.
/// </summary>
internal sealed unsafe class ErrorIndicator
{
    const double MostJumpPerMode = 2;

    readonly Grid grid;
    readonly bool isWide;

    /// <summary>By row, for one field: the traces at each interface, and each cell's highest modes, next mode and size.</summary>
    readonly Vec minus, plus, highest, lacking, sizes;

    /// <summary>By row, over the fields, as shares of what is allowed: each cell's error, and the jump at its right edge.</summary>
    readonly Vec shares, jumps;

    /// <summary>By row, for each field: each cell's error when that field was last read.</summary>
    readonly Vec[] errors;

    public ErrorIndicator(Workspace workspace, Grid grid)
    {
        this.grid = grid;
        isWide = workspace.IsWide;
        Vec Allocate() => workspace.Arena.Allocate((grid.Layout.Rows + 1) * grid.Layout.Lanes);
        (minus, plus, highest, lacking, sizes) = (Allocate(), Allocate(), Allocate(), Allocate(), Allocate());
        (shares, jumps) = (Allocate(), Allocate());
        errors = Array.ConvertAll(grid.Weights, _ => Allocate());
    }

    public Grid Grid => grid;

    /// <summary>A bound on one field of a vector, as a share of what is allowed.</summary>
    /// <param name="u">The vector.</param>
    /// <param name="field">The field.</param>
    /// <param name="allowed">What is allowed in any cell.</param>
    /// <param name="slack">A cell may have a multiple of its own error at the last reading, up to a bound, if that is more.</param>
    public double Largest(Vec u, int field, double allowed, (double Multiple, double Most) slack = default) => isWide
        ? Largest<Vector512<double>, WideLanes>(grid.Slice(u, field), errors[field], allowed, slack)
        : Largest<Vector<double>, PortableLanes>(grid.Slice(u, field), errors[field], allowed, slack);

    /// <summary>Forgets the fields that have been read.</summary>
    public void Clear()
    {
        shares.Span.Clear();
        jumps.Span.Clear();
    }

    /// <summary>Takes one more field into each cell's share.</summary>
    public FieldReading Read(Vec u, int field, Allowance allowed) => isWide
        ? Read<Vector512<double>, WideLanes>(grid.Slice(u, field), errors[field], allowed)
        : Read<Vector<double>, PortableLanes>(grid.Slice(u, field), errors[field], allowed);

    /// <summary>Takes in an error of one field in the cell at an end, and its share of what is allowed.</summary>
    public void AddAtEnd(bool right, int field, double error, double share)
    {
        var (row, lane) = grid.Layout.End(right);
        var index = row * grid.Layout.Lanes + lane;
        shares[index] = Math.Max(shares[index], share);
        errors[field][index] = Math.Max(errors[field][index], error);
    }

    /// <summary>The largest share among the cells that are wider than some width.</summary>
    public double Worst(double width = 0) => grid.GreatestOverCells(shares, width);

    /// <summary>Each cell's error, as a share of what is allowed.</summary>
    public double[] Shares() => grid.ByCell(shares);

    /// <summary>The whole jump at each cell's right edge, as a share of the error that is allowed.</summary>
    public double[] Jumps() => grid.ByCell(jumps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static double Greatest<TVector>(TVector values) where TVector : unmanaged
    {
        var greatest = double.MinValue;
        for (var lane = 0; lane < sizeof(TVector) / sizeof(double); lane++)
            greatest = double.MaxNative(greatest, ((double*)&values)[lane]);
        return greatest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double Largest<TVector, TLanes>(Vec field, Vec ownErrors, double allowed, (double Multiple, double Most) slack)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        TVector largest = default, total = default, least = TLanes.Broadcast(allowed);
        TVector multiple = TLanes.Broadcast(slack.Multiple), most = TLanes.Broadcast(slack.Most);
        var own = (TVector*)ownErrors.Start;
        for (TVector* mode = (TVector*)field.Start, end = (TVector*)(field.Start + field.Length); mode < end;)
        {
            TVector sum = default;
            for (var last = mode + grid.Modes; mode < last; mode++)
                sum = TLanes.Add(sum, TLanes.Abs(*mode));
            var ofCell = TLanes.Max(least, TLanes.Min(most, TLanes.Multiply(multiple, *own++)));
            largest = TLanes.Max(largest, TLanes.Divide(sum, ofCell));
            total = TLanes.Add(total, sum);
        }

        // A maximum may pass over a value that is not a number, and a sum does not.
        return double.IsNaN(TLanes.Sum(total)) ? double.NaN : Greatest(largest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    FieldReading Read<TVector, TLanes>(Vec field, Vec ownErrors, Allowance allowed)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var (least, most) = ScanCells<TVector, TLanes>(field);
        JoinLanes();

        TVector* before = (TVector*)minus.Start, after = (TVector*)plus.Start, widths = (TVector*)grid.Frame.CellWidths.Start;
        TVector* share = (TVector*)shares.Start, jump = (TVector*)jumps.Start;
        TVector leastScale = TLanes.Broadcast(allowed.LeastScale), scale = TLanes.Broadcast(allowed.Scale);
        TVector tolerance = TLanes.Broadcast(Math.Max(allowed.Share, allowed.RoundOff)), worst = default;
        for (var row = 0; row < grid.Layout.Rows; row++)
        {
            var atRight = TLanes.Abs(TLanes.Subtract(after[row + 1], before[row + 1]));
            var larger = TLanes.Max(atRight, TLanes.Abs(TLanes.Subtract(after[row], before[row])));
            var cap = TLanes.Multiply(TLanes.Broadcast(MostJumpPerMode), ((TVector*)highest.Start)[row]);
            var error = TLanes.Max(((TVector*)lacking.Start)[row], grid.Degree == 0 ? larger : TLanes.Min(larger, cap));
            error = TLanes.Select(TLanes.Less(default, widths[row]), error, default);
            ((TVector*)ownErrors.Start)[row] = error;
            worst = TLanes.Max(worst, error);

            var size = TLanes.Min(TLanes.Max(((TVector*)sizes.Start)[row], leastScale), scale);
            var inverse = TLanes.Divide(TLanes.Broadcast(1), TLanes.Multiply(tolerance, size));
            share[row] = TLanes.Max(share[row], TLanes.Multiply(error, inverse));
            jump[row] = TLanes.Max(jump[row], TLanes.Multiply(atRight, inverse));
        }

        return new(least, most, Greatest(worst));
    }

    /// <summary>
    /// The next mode follows from how the last ones fall. Symmetry may empty every other one, so they go in pairs where there
    /// are enough. Below degree 2 only the jumps tell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    (double Least, double Most) ScanCells<TVector, TLanes>(Vec field)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var degree = grid.Degree;
        TVector lowest = TLanes.Broadcast(double.MinValue), negatedLeast = lowest, most = lowest;
        TVector* mode = (TVector*)field.Start, widths = (TVector*)grid.Frame.CellWidths.Start;
        for (var row = 0; row < grid.Layout.Rows; row++, mode += degree + 1)
        {
            TVector even = default, odd = default;
            for (var m = 0; m <= degree; m += 2)
                even = TLanes.Add(even, mode[m]);
            for (var m = 1; m <= degree; m += 2)
                odd = TLanes.Add(odd, mode[m]);
            ((TVector*)plus.Start)[row] = TLanes.Subtract(even, odd);
            ((TVector*)minus.Start)[row + 1] = TLanes.Add(even, odd);

            var isCell = TLanes.Less(default, widths[row]);
            var high = TLanes.Max(mode[0], TLanes.Add(even, TLanes.Abs(odd)));
            var negatedLow = TLanes.Max(TLanes.Subtract(default, mode[0]), TLanes.Subtract(TLanes.Abs(odd), even));
            most = TLanes.Max(most, TLanes.Select(isCell, high, lowest));
            negatedLeast = TLanes.Max(negatedLeast, TLanes.Select(isCell, negatedLow, lowest));
            ((TVector*)sizes.Start)[row] = TLanes.Max(high, negatedLow);

            TVector upper = degree > 0 ? TLanes.Abs(mode[degree]) : default, lower = TLanes.Broadcast(double.PositiveInfinity);
            if (degree >= 4)
            {
                upper = TLanes.Add(upper, TLanes.Abs(mode[degree - 1]));
                lower = TLanes.Add(TLanes.Abs(mode[degree - 2]), TLanes.Abs(mode[degree - 3]));
            }
            else if (degree >= 2)
            {
                lower = TLanes.Abs(mode[degree - 1]);
            }

            ((TVector*)highest.Start)[row] = upper;
            var falling = TLanes.Multiply(upper, TLanes.Divide(upper, lower));
            ((TVector*)lacking.Start)[row] = TLanes.Select(TLanes.Less(upper, lower), falling, upper);
        }

        return (-Greatest(negatedLeast), Greatest(most));
    }

    /// <summary>A lane's last interface is the next lane's first. The ends of a bounded domain have no jump.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void JoinLanes()
    {
        var layout = grid.Layout;
        var shared = layout.EndInterface(right: true);
        for (var lane = 0; lane < layout.UsedLanes; lane++)
        {
            var isEnd = lane == 0 && !grid.IsPeriodic;
            minus.Start[lane] = isEnd ? plus.Start[lane] : minus.Start[shared];
            plus.Start[shared] = isEnd ? minus.Start[shared] : plus.Start[lane];
            shared = layout.Length(lane) * layout.Lanes + lane;
        }
    }
}
