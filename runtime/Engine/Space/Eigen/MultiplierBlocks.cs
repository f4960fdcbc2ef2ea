using System.Numerics;
using System.Runtime.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Eigen;

/// <summary>
/// The block A of an equation's multipliers for each wave. A skew symbol damps nothing, and steps would have to follow the noise in
/// the jumps between cells. So where no local stiff term does, A damps those jumps as an upwind flux would.
/// </summary>
internal sealed unsafe class MultiplierBlocks
{
    readonly Symbols symbols;
    readonly double[] weights;
    readonly double tau, width, damping;
    readonly int modes;

    public MultiplierBlocks(BoundEquation equation, LinearSymbol symbol, Grid grid, double tau)
    {
        (symbols, weights, width, modes, this.tau) = (equation.Symbols!, grid.Weights, grid.MeanWidth, grid.Modes, tau);
        var shortest = Math.PI * modes / width;
        var isDamped = equation.Info.HasConservativeFlux || Array.Exists(equation.Terms, term => term.IsStiff);
        damping = isDamped ? 0 : symbol.At(shortest).Radius / shortest / (2 * width);
    }

    /// <summary>With R the resolvent of the local part, that of the whole is (I + τRA)⁻¹R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeInto(Complex turn, Complex* resolvent)
    {
        var size = modes * weights.Length;
        Complex* terms = stackalloc Complex[2 * size * size], factor = terms + size * size;
        Span<Complex> block = stackalloc Complex[modes * modes];
        foreach (var (row, field, symbol) in symbols.Multipliers)
        {
            LegendreWaves.Block(symbol, turn.Phase, width, modes, block);
            Add(block, tau * weights[row] / weights[field], terms + (row * size + field) * modes);
        }

        WriteJumps(turn, block);
        for (var field = 0; field < weights.Length; field++)
            Add(block, tau * damping, terms + (field * size + field) * modes);

        SmallMatrices.Multiply(resolvent, terms, factor, size, size, size);
        for (var mode = 0; mode < size; mode++)
            factor[mode * size + mode] += 1;
        SmallMatrices.Solve(factor, resolvent, size, size);
    }

    /// <summary>The matrix of the square of the jump at an interface.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void WriteJumps(Complex turn, Span<Complex> block)
    {
        Span<Complex> jumps = stackalloc Complex[modes];
        for (var m = 0; m < modes; m++)
            jumps[m] = SmallMatrices.Times((m % 2 == 0 ? turn : -turn) - 1, Math.Sqrt(2 * m + 1));
        for (var entry = 0; entry < block.Length; entry++)
            block[entry] = SmallMatrices.Times(Complex.Conjugate(jumps[entry / modes]), jumps[entry % modes]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Add(Span<Complex> block, double scale, Complex* corner)
    {
        for (var row = 0; row < modes; row++)
        {
            for (var column = 0; column < modes; column++)
                corner[row * modes * weights.Length + column] += SmallMatrices.Times(block[row * modes + column], scale);
        }
    }
}
