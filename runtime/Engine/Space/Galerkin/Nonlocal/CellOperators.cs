using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space.Galerkin;

/// <summary>A linear operator on the modes of one field, which it may overwrite.</summary>
internal interface ICellOperator
{
    void Apply(Vec from, Vec to);
}

/// <summary>Applies an equation's nonlocal operators on one mesh. Each is built at its first use.</summary>
internal sealed class CellOperators(Symbols symbols, Workspace workspace, Grid grid, int stages)
{
    readonly ICellOperator?[] ofStages = new ICellOperator?[stages], ofMultipliers = new ICellOperator?[symbols.Multipliers.Length];
    object? transform;
    Vec term;

    /// <summary>Turns the operand that a stage has written into its field, with that field's traces.</summary>
    public void Finish(ParsedStage stage)
    {
        var (frame, field) = (grid.Frame, stage.Field);
        (ofStages[stage.Index] ??= Of(stage.Nonlocal!)).Apply(frame.FieldModes[field], frame.FieldModes[field]);
        FindTraces(frame.FieldModes[field].As<Vector<double>>(), frame.FieldMinus[field], frame.FieldPlus[field]);
    }

    /// <summary>Takes the linear terms off the rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractMultipliers(Vec u, Vec rates)
    {
        for (var index = 0; index < ofMultipliers.Length; index++)
        {
            var (row, field, symbol) = symbols.Multipliers[index];
            term = term.Exists ? term : workspace.Arena.Allocate(grid.StateLength);
            (ofMultipliers[index] ??= Multiplier(symbol)).Apply(grid.Slice(u, field), term);
            Span<Vector<double>> rate = grid.Slice(rates, row).As<Vector<double>>(), values = term.As<Vector<double>>();
            for (var i = 0; i < rate.Length; i++)
                rate[i] -= values[i];
        }

        grid.ClearPadding(rates);
    }

    ICellOperator Of(Expr call) =>
        symbols.Parsed.IsTotal(call) ? new Total(grid, symbols.Of(call)(0).Real / symbols.Length) : Multiplier(symbols.Of(call));

    ICellOperator Multiplier(Func<double, Complex> symbol)
    {
        if (!grid.IsPeriodic || grid.DegreesVary || grid.Widths.Max() - grid.Widths.Min() > 1e-6 * grid.MeanWidth)
            throw new InvalidOperationException("A Fourier multiplier was given a mesh that is not uniform.");
        return workspace.IsWide ? Multiplier<Vector512<double>, WideLanes>(symbol) : Multiplier<Vector<double>, PortableLanes>(symbol);
    }

    CellMultiplier<TVector, TLanes> Multiplier<TVector, TLanes>(Func<double, Complex> symbol)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        transform ??= new CellTransform<TVector, TLanes>(workspace, grid, fields: 1);
        return new(workspace, grid, (CellTransform<TVector, TLanes>)transform, symbol);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void FindTraces(Span<Vector<double>> modes, Vec minus, Vec plus)
    {
        var (count, across) = (grid.Modes, grid.Layout.Lanes / Vector<double>.Count);
        Span<Vector<double>> atRight = minus.As<Vector<double>>()[across..], atLeft = plus.As<Vector<double>>();
        for (var place = 0; place < grid.Layout.Rows * across; place++)
        {
            var (row, part) = Math.DivRem(place, across);
            Vector<double> left = default, right = default;
            for (var m = count - 1; m >= 0; m--)
            {
                var mode = modes[(row * count + m) * across + part];
                (left, right) = (mode - left, mode + right);
            }

            (atLeft[place], atRight[place]) = (left, right);
        }
    }

    /// <summary>A multiple of the integral over the domain, as a constant field.</summary>
    sealed class Total(Grid grid, double multiple) : ICellOperator
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Apply(Vec from, Vec to)
        {
            // Summed in the order of the cells, so that the width of a vector changes no bit.
            var (layout, sum) = (grid.Layout, 0.0);
            for (int lane = 0, cell = 0; lane < layout.UsedLanes; lane++)
            {
                for (var row = 0; row < layout.Length(lane); row++)
                    sum += grid.Widths[cell++] * from[grid.IndexOf(row, lane, 0)];
            }

            to.Span.Clear();
            for (var row = 0; row < layout.Rows; row++)
                to.Span.Slice(grid.IndexOf(row, 0, 0), layout.Lanes).Fill(multiple * sum);
        }
    }
}
