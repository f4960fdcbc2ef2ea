using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Undular.Numerics;

/// <summary>
/// Where the items of a batch keep some vectors: item i's lie at Start + i·Stride, plus each of its offsets. All count doubles.
/// </summary>
internal unsafe struct Places(double* start, nint stride, nint[] offsets, nint[]? lastOffsets = null)
{
    public double* Start = start;
    public readonly nint Stride = stride;
    public readonly nint[] Offsets = offsets;

    /// <summary>The last item's offsets, which differ where its stretch is cut short.</summary>
    public readonly nint[] LastOffsets = lastOffsets ?? offsets;
}

/// <summary>
/// One small matrix-vector product for each item of a range, in every lane at once. The input comes from two places, and the
/// output may be added to what is there. The row count is a type argument, so the sums stay in registers.
/// </summary>
internal sealed unsafe class MatrixBatch
{
    const int MaxRows = 10;

    /// <summary>The first inputs, which must be consecutive vectors.</summary>
    public Places First;
    public Places Second;
    public Places Output;

    readonly double* matrices;
    readonly nint matrixStride;
    readonly int[] matrixOf;
    readonly delegate*<MatrixBatch, int, int, int, void> fullGroup, lastGroup;

    /// <param name="shape">The vector width, and whether an entry is one number for all lanes and not a vector.</param>
    /// <param name="matrices">The first matrix; each is stored by columns.</param>
    /// <param name="matrixStride">The number of doubles from one matrix to the next, before any packing.</param>
    /// <param name="matrixOf">Each item's matrix.</param>
    /// <param name="output">Where the results go, one for each row.</param>
    public MatrixBatch((bool Wide, bool Packed) shape, double* matrices, nint matrixStride, int[] matrixOf, Places output)
    {
        var (lanes, rows) = (shape.Wide ? Vector512<double>.Count : Vector<double>.Count, output.Offsets.Length);
        this.matrices = matrices;
        (this.matrixStride, this.matrixOf, Output, Second) =
            (shape.Packed ? matrixStride / lanes : matrixStride, matrixOf, output, new(null, 0, []));
        fullGroup = rows > MaxRows ? Select(shape, MaxRows) : null;
        lastGroup = Select(shape, (rows - 1) % MaxRows + 1);
    }

    interface ICount
    {
        static abstract int Value { get; }
    }

    public bool Accumulates { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(int first, int last)
    {
        for (int row = 0, rows = Output.Offsets.Length; row < rows; row += MaxRows)
            (row + MaxRows < rows ? fullGroup : lastGroup)(this, row, first, Math.Min(last, matrixOf.Length));
    }

    static delegate*<MatrixBatch, int, int, int, void> Select((bool Wide, bool Packed) shape, int rows) => shape switch
    {
        (true, true) => Select<Vector512<double>, WideLanes, double>(rows),
        (true, false) => Select<Vector512<double>, WideLanes, Vector512<double>>(rows),
        (false, true) => Select<Vector<double>, PortableLanes, double>(rows),
        (false, false) => Select<Vector<double>, PortableLanes, Vector<double>>(rows),
    };

    static delegate*<MatrixBatch, int, int, int, void> Select<TVector, TLanes, TEntry>(int rows)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector> where TEntry : unmanaged => rows switch
        {
            1 => &Multiply<TVector, TLanes, TEntry, Rows1>,
            2 => &Multiply<TVector, TLanes, TEntry, Rows2>,
            3 => &Multiply<TVector, TLanes, TEntry, Rows3>,
            4 => &Multiply<TVector, TLanes, TEntry, Rows4>,
            5 => &Multiply<TVector, TLanes, TEntry, Rows5>,
            6 => &Multiply<TVector, TLanes, TEntry, Rows6>,
            7 => &Multiply<TVector, TLanes, TEntry, Rows7>,
            8 => &Multiply<TVector, TLanes, TEntry, Rows8>,
            9 => &Multiply<TVector, TLanes, TEntry, Rows9>,
            _ => &Multiply<TVector, TLanes, TEntry, Rows10>,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Multiply<TVector, TLanes, TEntry, TRows>(MatrixBatch batch, int firstRow, int first, int last)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector> where TEntry : unmanaged where TRows : struct, ICount
    {
        nint height = batch.Output.Offsets.Length, consecutive = batch.First.Offsets.Length;
        for (nint item = first; item < last; item++)
        {
            TVector a0 =
                default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default, a6 = default, a7 = default,
                a8 = default, a9 = default;
            var isLast = item == batch.matrixOf.Length - 1;
            var column = (TEntry*)(batch.matrices + batch.matrixOf[item] * batch.matrixStride) + firstRow;
            var inputs = (TVector*)(batch.First.Start + item * batch.First.Stride);
            for (var end = inputs + consecutive; inputs < end; inputs++, column += height)
            {
                var x = *inputs;
                a0 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 0), a0);
                if (TRows.Value > 1) a1 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 1), a1);
                if (TRows.Value > 2) a2 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 2), a2);
                if (TRows.Value > 3) a3 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 3), a3);
                if (TRows.Value > 4) a4 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 4), a4);
                if (TRows.Value > 5) a5 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 5), a5);
                if (TRows.Value > 6) a6 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 6), a6);
                if (TRows.Value > 7) a7 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 7), a7);
                if (TRows.Value > 8) a8 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 8), a8);
                if (TRows.Value > 9) a9 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 9), a9);
            }

            var others = batch.Second.Start + item * batch.Second.Stride;
            foreach (var offset in isLast ? batch.Second.LastOffsets : batch.Second.Offsets)
            {
                var x = *(TVector*)(others + offset);
                a0 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 0), a0);
                if (TRows.Value > 1) a1 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 1), a1);
                if (TRows.Value > 2) a2 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 2), a2);
                if (TRows.Value > 3) a3 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 3), a3);
                if (TRows.Value > 4) a4 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 4), a4);
                if (TRows.Value > 5) a5 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 5), a5);
                if (TRows.Value > 6) a6 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 6), a6);
                if (TRows.Value > 7) a7 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 7), a7);
                if (TRows.Value > 8) a8 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 8), a8);
                if (TRows.Value > 9) a9 = TLanes.MultiplyAdd(x, Entry<TVector, TLanes, TEntry>(column + 9), a9);
                column += height;
            }

            var output = batch.Output.Start + item * batch.Output.Stride;
            var to = (isLast ? batch.Output.LastOffsets : batch.Output.Offsets).AsSpan(firstRow, TRows.Value);
            if (batch.Accumulates)
            {
                a0 = TLanes.Add(a0, *(TVector*)(output + to[0]));
                if (TRows.Value > 1) a1 = TLanes.Add(a1, *(TVector*)(output + to[1]));
                if (TRows.Value > 2) a2 = TLanes.Add(a2, *(TVector*)(output + to[2]));
                if (TRows.Value > 3) a3 = TLanes.Add(a3, *(TVector*)(output + to[3]));
                if (TRows.Value > 4) a4 = TLanes.Add(a4, *(TVector*)(output + to[4]));
                if (TRows.Value > 5) a5 = TLanes.Add(a5, *(TVector*)(output + to[5]));
                if (TRows.Value > 6) a6 = TLanes.Add(a6, *(TVector*)(output + to[6]));
                if (TRows.Value > 7) a7 = TLanes.Add(a7, *(TVector*)(output + to[7]));
                if (TRows.Value > 8) a8 = TLanes.Add(a8, *(TVector*)(output + to[8]));
                if (TRows.Value > 9) a9 = TLanes.Add(a9, *(TVector*)(output + to[9]));
            }

            *(TVector*)(output + to[0]) = a0;
            if (TRows.Value > 1) *(TVector*)(output + to[1]) = a1;
            if (TRows.Value > 2) *(TVector*)(output + to[2]) = a2;
            if (TRows.Value > 3) *(TVector*)(output + to[3]) = a3;
            if (TRows.Value > 4) *(TVector*)(output + to[4]) = a4;
            if (TRows.Value > 5) *(TVector*)(output + to[5]) = a5;
            if (TRows.Value > 6) *(TVector*)(output + to[6]) = a6;
            if (TRows.Value > 7) *(TVector*)(output + to[7]) = a7;
            if (TRows.Value > 8) *(TVector*)(output + to[8]) = a8;
            if (TRows.Value > 9) *(TVector*)(output + to[9]) = a9;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TVector Entry<TVector, TLanes, TEntry>(
        TEntry* entry) where TVector : unmanaged where TLanes : struct, ILanes<TVector> where TEntry : unmanaged =>
        typeof(TEntry) == typeof(double) ? TLanes.BroadcastFrom((double*)entry) : *(TVector*)entry;

    struct Rows1 : ICount { public static int Value => 1; }
    struct Rows2 : ICount { public static int Value => 2; }
    struct Rows3 : ICount { public static int Value => 3; }
    struct Rows4 : ICount { public static int Value => 4; }
    struct Rows5 : ICount { public static int Value => 5; }
    struct Rows6 : ICount { public static int Value => 6; }
    struct Rows7 : ICount { public static int Value => 7; }
    struct Rows8 : ICount { public static int Value => 8; }
    struct Rows9 : ICount { public static int Value => 9; }
    struct Rows10 : ICount { public static int Value => 10; }
}
