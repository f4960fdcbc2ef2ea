using System.Numerics;

namespace Undular.Numerics;

/// <summary>The eigenvalues of a small matrix whose entries may differ in size by many powers of ten.</summary>
internal static unsafe class Eigenvalues
{
    const int MostSweeps = 40;

    /// <summary>The matrix is stored by rows, and is overwritten.</summary>
    public static void Find(Span<Complex> matrix, Span<Complex> values)
    {
        var size = values.Length;
        if (size == 2)
        {
            FindPair(matrix, values);
            return;
        }

        if (size > 2)
        {
            Balance(matrix, size);
            var vectors = stackalloc Complex[size * size];
            fixed (Complex* entries = matrix)
                SmallEigenproblem.Solve(entries, vectors, size);
        }

        for (var i = 0; i < size; i++)
            values[i] = matrix[i * size + i];
    }

    /// <summary>Each is a diagonal entry with a correction, so a small one keeps its digits beside a large one.</summary>
    static void FindPair(Span<Complex> matrix, Span<Complex> values)
    {
        var (half, product) = (0.5 * (matrix[0] - matrix[3]), matrix[1] * matrix[2]);
        var root = Complex.Sqrt(half * half + product);
        var farther = SmallMatrices.Size(half + root) >= SmallMatrices.Size(half - root) ? half + root : half - root;
        var correction = farther == Complex.Zero ? farther : product / farther;
        (values[0], values[1]) = (matrix[0] + correction, matrix[3] - correction);
    }

    /// <summary>Osborne's scaling, which makes each row as large as its column. A field that feeds no other drops out.</summary>
    static void Balance(Span<Complex> matrix, int size)
    {
        for (int sweep = 0, changed = 1; sweep < MostSweeps && changed > 0; sweep++)
        {
            changed = 0;
            for (var i = 0; i < size; i++)
            {
                double row = 0, column = 0;
                for (var j = 0; j < size; j++)
                {
                    row += j == i ? 0 : SmallMatrices.Size(matrix[i * size + j]);
                    column += j == i ? 0 : SmallMatrices.Size(matrix[j * size + i]);
                }

                var scale = row == 0 || column == 0 ? 0 : Math.Sqrt(row) / Math.Sqrt(column);
                if (row + column == 0 || scale is not (< 0.7 or > 1.4))
                    continue;
                changed++;
                for (var j = 0; j < size; j++)
                {
                    if (j == i)
                        continue;
                    matrix[i * size + j] *= scale == 0 ? 0 : 1 / scale;
                    matrix[j * size + i] *= scale;
                }
            }
        }
    }
}
