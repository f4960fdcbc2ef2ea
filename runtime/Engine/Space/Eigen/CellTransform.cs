using System.Runtime.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;

namespace Undular.Engine.Space.Eigen;

/// <summary>Where a wave number's modes lie: real parts from Start + j·Stride, in groups of one vector, each with its imaginary parts next.</summary>
internal readonly unsafe struct Spectrum(double* start, nint stride, nint groupStride)
{
    public readonly double* Start = start;
    public readonly nint Stride = stride;
    public readonly nint GroupStride = groupStride;
}

/// <summary>
/// The Fourier transform of each Legendre mode across the cells. A state is first transposed, so that a cell's modes lie in the
/// lanes. An even number of cells is transformed as half as many complex numbers.
/// </summary>
internal sealed unsafe class CellTransform<TVector, TLanes> where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly Team team;
    readonly Layout layout;
    readonly Fft<TVector, TLanes> fft;
    readonly int modes, groups, length;
    readonly bool isPaired;
    readonly nint groupStride, cellStride;
    readonly double* first, second, turns;

    /// <summary>Offsets of each lane's cell in a whole row and in the last, and of each group's modes.</summary>
    readonly nint* cellOffsets, lastCellOffsets, modeOffsets;
    readonly Job gather, scatter, untangle, tangle;
    double* state, buffer;

    public CellTransform(Workspace workspace, Grid grid)
    {
        team = workspace.Team;
        layout = grid.Layout;
        modes = grid.Modes;
        groups = (modes + Lanes - 1) / Lanes;
        isPaired = layout.Cells % 2 == 0;
        length = isPaired ? layout.Cells / 2 : layout.Cells;
        fft = new(workspace, length);
        cellStride = isPaired ? Lanes : 2 * Lanes;
        groupStride = 2 * Lanes * (nint)(fft.Room + 1);

        var arena = workspace.Arena;
        first = arena.Reserve(groups * groupStride);
        second = arena.Reserve(groups * groupStride);
        turns = arena.Reserve(length + 2);
        for (var j = 0; 2 * j <= length; j++)
            (turns[2 * j + 1], turns[2 * j]) = double.SinCosPi(-(double)j / length);

        cellOffsets = (nint*)arena.Reserve(Lanes);
        lastCellOffsets = (nint*)arena.Reserve(Lanes);
        for (var lane = 0; lane < Lanes; lane++)
        {
            cellOffsets[lane] = layout.FirstCell(lane) * cellStride;
            lastCellOffsets[lane] = layout.Length(lane) == layout.Rows ? cellOffsets[lane] : 0;
        }

        modeOffsets = (nint*)arena.Reserve(groups * Lanes);
        for (var mode = 0; mode < groups * Lanes; mode++)
            modeOffsets[mode] = (mode < modes ? mode : mode / Lanes * Lanes) * Lanes;
        (gather, scatter, untangle, tangle) = (Gather, Scatter, Untangle, Tangle);
    }

    /// <summary>The number of wave numbers that real data need.</summary>
    public int Waves => layout.Cells / 2 + 1;

    /// <summary>The factor by which a forward and then an inverse transform scale a state.</summary>
    public double Gain => isPaired ? 2.0 * layout.Cells : layout.Cells;

    /// <summary>Where <see cref="Inverse"/> reads its spectrum.</summary>
    public Spectrum Input => In(first);

    static int Lanes => sizeof(TVector) / sizeof(double);

    /// <summary>The buffer that a spectrum does not use.</summary>
    public Spectrum Beside(Spectrum spectrum) => In(spectrum.Start == first ? second : first);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum Forward(Vec u)
    {
        state = u.Start;
        buffer = first;
        if (!isPaired)
            new Span<TVector>(first, (int)(groups * groupStride / Lanes)).Clear();
        team.Run(layout.Rows, gather);
        Transform(inverse: false);
        if (isPaired)
            team.Run(length / 2 + 1, untangle);
        return In(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(Vec u)
    {
        state = u.Start;
        buffer = first;
        team.Run(length / 2 + 1, tangle);
        Transform(inverse: true);
        team.Run(layout.Rows, scatter);
    }

    Spectrum In(double* start) => new(start, 2 * Lanes, groupStride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Transform(bool inverse)
    {
        for (var group = groups - 1; group >= 0; group--)
            buffer = (double*)fft.Transform((TVector*)(first + group * groupStride), (TVector*)(second + group * groupStride), inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Gather(int firstRow, int lastRow, int worker)
    {
        for (nint group = 0; group < groups; group++)
        {
            double* from = state + (nint)firstRow * modes * Lanes, to = buffer + group * groupStride + firstRow * cellStride;
            for (var row = firstRow; row < lastRow; row++, from += modes * Lanes, to += cellStride)
                Transposition.Apply<TVector>(from, modeOffsets + group * Lanes, to, row == layout.Rows - 1 ? lastCellOffsets : cellOffsets);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Scatter(int firstRow, int lastRow, int worker)
    {
        for (nint group = 0; group < groups; group++)
        {
            double* to = state + (nint)firstRow * modes * Lanes, from = buffer + group * groupStride + firstRow * cellStride;
            for (var row = firstRow; row < lastRow; row++, to += modes * Lanes, from += cellStride)
                Transposition.Apply<TVector>(from, row == layout.Rows - 1 ? lastCellOffsets : cellOffsets, to, modeOffsets + group * Lanes);
        }
    }

    /// <summary>Parts the transforms of the even and the odd cells, and joins them into twice that of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Untangle(int firstWave, int lastWave, int worker)
    {
        for (nint group = 0; group < groups; group++)
        {
            var z = (ComplexLanes<TVector, TLanes>*)(buffer + group * groupStride);
            if (firstWave == 0)
                z[length] = z[0];
            for (nint j = firstWave; j < lastWave; j++)
                Exchange(z + j, z + length - j, turns[2 * j + 1], -turns[2 * j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Tangle(int firstWave, int lastWave, int worker)
    {
        for (nint group = 0; group < groups; group++)
        {
            var z = (ComplexLanes<TVector, TLanes>*)(buffer + group * groupStride);
            if (firstWave == 0)
            {
                z[0] = new(z[0].Re, default);
                z[length] = new(z[length].Re, default);
            }

            for (nint j = firstWave; j < lastWave; j++)
            {
                if (isPaired)
                    Exchange(z + j, z + length - j, turns[2 * j + 1], turns[2 * j]);
                else
                    z[length - j] = new(z[j].Re, TLanes.Subtract(default, z[j].Im));
            }
        }
    }

    /// <summary>With s and d the sum and difference of a and b̄: a becomes s + w d, and b the conjugate of s − w d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Exchange(ComplexLanes<TVector, TLanes>* a, ComplexLanes<TVector, TLanes>* b, double wRe, double wIm)
    {
        ComplexLanes<TVector, TLanes> sum = new(TLanes.Add(a->Re, b->Re), TLanes.Subtract(a->Im, b->Im));
        ComplexLanes<TVector, TLanes> gap = new(TLanes.Subtract(a->Re, b->Re), TLanes.Add(a->Im, b->Im));
        var turned = ComplexLanes<TVector, TLanes>.Broadcast(wRe, wIm) * gap;
        *a = sum + turned;
        *b = new(TLanes.Subtract(sum.Re, turned.Re), TLanes.Subtract(turned.Im, sum.Im));
    }
}
