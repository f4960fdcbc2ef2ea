using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Undular.Numerics;

/// <summary>Where item i keeps some consecutive vectors: at Start + i·Stride, but no further on than Limit.</summary>
internal unsafe struct Strided(double* start, nint stride, int count, double* limit = null)
{
    public double* Start = start;
    public nint Stride = stride;
    public int Count = count;
    public double* Limit = limit == null ? (double*)nint.MaxValue : limit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double* At(nint item) => (double*)Math.Min((nint)(Start + item * Stride), (nint)Limit);
}

/// <summary>
/// One small matrix-vector product for each item of a range, in every lane at once. The input is gathered from three places and
/// the output is scattered to two. The row count is a type argument, so the sums stay in registers.
/// </summary>
internal sealed unsafe class MatrixBatch
{
    const int MaxRows = 10;

    public Strided First;
    public Strided Second;
    public Strided Third;
    public Strided Output;
    public Strided MoreOutput;

    readonly double* matrices;
    readonly nint matrixStride;
    readonly int[] matrixOf;
    readonly int rows;
    readonly bool accumulates;
    readonly delegate*<MatrixBatch, int, int, int, void> fullGroup;
    readonly delegate*<MatrixBatch, int, int, int, void> lastGroup;

    /// <param name="wide">The vector width.</param>
    /// <param name="rows">The number of rows; the matrices are stored by columns, with a vector for each entry.</param>
    /// <param name="matrices">The first matrix.</param>
    /// <param name="matrixStride">The number of doubles from one matrix to the next.</param>
    /// <param name="matrixOf">Each item's matrix.</param>
    /// <param name="accumulates">Whether the product is added to the output.</param>
    public MatrixBatch(bool wide, int rows, double* matrices, nint matrixStride, int[] matrixOf, bool accumulates = false)
    {
        this.matrices = matrices;
        (this.rows, this.matrixStride, this.matrixOf, this.accumulates) = (rows, matrixStride, matrixOf, accumulates);
        var remainder = (rows - 1) % MaxRows + 1;
        fullGroup = wide ? Select<Vector512<double>, WideLanes>(MaxRows) : Select<Vector<double>, PortableLanes>(MaxRows);
        lastGroup = wide ? Select<Vector512<double>, WideLanes>(remainder) : Select<Vector<double>, PortableLanes>(remainder);
    }

    interface ICount
    {
        static abstract int Value { get; }
    }

    public int Count => matrixOf.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(int first, int last)
    {
        for (var row = 0; row < rows; row += MaxRows)
            (row + MaxRows < rows ? fullGroup : lastGroup)(this, row, first, Math.Min(last, Count));
    }

    static delegate*<MatrixBatch, int, int, int, void> Select<TVector, TLanes>(int rows) where TVector : unmanaged where TLanes : struct, ILanes<TVector> => rows switch
    {
        1 => &Multiply<TVector, TLanes, Rows1>,
        2 => &Multiply<TVector, TLanes, Rows2>,
        3 => &Multiply<TVector, TLanes, Rows3>,
        4 => &Multiply<TVector, TLanes, Rows4>,
        5 => &Multiply<TVector, TLanes, Rows5>,
        6 => &Multiply<TVector, TLanes, Rows6>,
        7 => &Multiply<TVector, TLanes, Rows7>,
        8 => &Multiply<TVector, TLanes, Rows8>,
        9 => &Multiply<TVector, TLanes, Rows9>,
        _ => &Multiply<TVector, TLanes, Rows10>,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Multiply<TVector, TLanes, TRows>(MatrixBatch batch, int firstRow, int first, int last)
        where TVector : unmanaged where TLanes : struct, ILanes<TVector> where TRows : struct, ICount
    {
        nint height = batch.rows, split = batch.Output.Count - firstRow;
        var accumulates = batch.accumulates;
        for (nint item = first; item < last; item++)
        {
            TVector a0 = default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default, a6 = default, a7 = default, a8 = default, a9 = default;
            var column = (TVector*)(batch.matrices + batch.matrixOf[item] * batch.matrixStride) + firstRow;
            for (var piece = 0; piece < 3; piece++)
            {
                ref var input = ref piece == 0 ? ref batch.First : ref piece == 1 ? ref batch.Second : ref batch.Third;
                for (TVector* next = (TVector*)input.At(item), end = next + input.Count; next < end; next++, column += height)
                {
                    var x = *next;
                    a0 = TLanes.MultiplyAdd(x, column[0], a0);
                    if (TRows.Value > 1) a1 = TLanes.MultiplyAdd(x, column[1], a1);
                    if (TRows.Value > 2) a2 = TLanes.MultiplyAdd(x, column[2], a2);
                    if (TRows.Value > 3) a3 = TLanes.MultiplyAdd(x, column[3], a3);
                    if (TRows.Value > 4) a4 = TLanes.MultiplyAdd(x, column[4], a4);
                    if (TRows.Value > 5) a5 = TLanes.MultiplyAdd(x, column[5], a5);
                    if (TRows.Value > 6) a6 = TLanes.MultiplyAdd(x, column[6], a6);
                    if (TRows.Value > 7) a7 = TLanes.MultiplyAdd(x, column[7], a7);
                    if (TRows.Value > 8) a8 = TLanes.MultiplyAdd(x, column[8], a8);
                    if (TRows.Value > 9) a9 = TLanes.MultiplyAdd(x, column[9], a9);
                }
            }

            var low = (TVector*)batch.Output.At(item) + firstRow;
            var high = (TVector*)batch.MoreOutput.At(item) - split;
            Put<TVector, TLanes>((0 < split ? low : high) + 0, a0, accumulates);
            if (TRows.Value > 1) Put<TVector, TLanes>((1 < split ? low : high) + 1, a1, accumulates);
            if (TRows.Value > 2) Put<TVector, TLanes>((2 < split ? low : high) + 2, a2, accumulates);
            if (TRows.Value > 3) Put<TVector, TLanes>((3 < split ? low : high) + 3, a3, accumulates);
            if (TRows.Value > 4) Put<TVector, TLanes>((4 < split ? low : high) + 4, a4, accumulates);
            if (TRows.Value > 5) Put<TVector, TLanes>((5 < split ? low : high) + 5, a5, accumulates);
            if (TRows.Value > 6) Put<TVector, TLanes>((6 < split ? low : high) + 6, a6, accumulates);
            if (TRows.Value > 7) Put<TVector, TLanes>((7 < split ? low : high) + 7, a7, accumulates);
            if (TRows.Value > 8) Put<TVector, TLanes>((8 < split ? low : high) + 8, a8, accumulates);
            if (TRows.Value > 9) Put<TVector, TLanes>((9 < split ? low : high) + 9, a9, accumulates);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Put<TVector, TLanes>(TVector* place, TVector value, bool accumulates) where TVector : unmanaged where TLanes : struct, ILanes<TVector> =>
        *place = accumulates ? TLanes.Add(*place, value) : value;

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
