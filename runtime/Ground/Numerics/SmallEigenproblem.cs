using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Undular.Numerics.SmallMatrices;

namespace Undular.Numerics;

/// <summary>The eigenvalues and eigenvectors of a small complex matrix, by the shifted QR method.</summary>
internal static unsafe class SmallEigenproblem
{
    /// <summary>An eigenvalue takes two or three sweeps. After this many, a cycle is broken by an odd shift.</summary>
    const int Patience = 10;
    const int MostSweeps = 60;

    /// <summary>
    /// Two eigenvalues are one if they differ by less than a share, and their vectors would be parallel to within the next.
    /// </summary>
    const double Alike = 1e-4, Parallel = 1e-2;

    /// <summary>Leaves the eigenvalues on the matrix's diagonal, and writes unit eigenvectors as columns.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="vectors">Receives V.</param>
    /// <param name="size">Its size.</param>
    /// <param name="couplings">
    /// If it is given, a Jordan block gets independent vectors all the same, and this receives what V⁻¹AV then has off its diagonal.
    /// </param>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(Complex* a, Complex* vectors, int size, Complex* couplings = null)
    {
        var norm = 0.0;
        for (var i = 0; i < size * size; i++)
            norm += Size(a[i]);
        var negligible = Rounding.Unit * norm / size / 4 + double.Epsilon;

        var schur = stackalloc Complex[size * size];
        SetIdentity(schur, size);
        for (var column = 0; column < size - 2; column++)
        {
            for (var row = size - 2; row > column; row--)
                Rotate(a, schur, size, row, a[row * size + column], a[(row + 1) * size + column], column, size);
        }

        Triangulate(a, schur, size, negligible);
        var inSchurBasis = stackalloc Complex[size * size];
        if (couplings is not null)
            new Span<Complex>(couplings, size * size).Clear();
        for (var i = 0; i < size; i++)
        {
            FindVector(a, inSchurBasis, couplings, size, i, negligible);
            WriteVector(inSchurBasis + i * size, schur, vectors, size, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Triangulate(Complex* a, Complex* schur, int size, double negligible)
    {
        for (int last = size - 1, sweeps = 0; last > 0;)
        {
            var first = last;
            while (first > 0 && Size(a[first * size + first - 1]) > negligible)
                first--;
            if (first == last || ++sweeps > MostSweeps)
            {
                last--;
                sweeps = 0;
                continue;
            }

            var corner = a + (last - 1) * size + last - 1;
            var shift = sweeps % Patience == 0 ? corner[size + 1] + Size(corner[size]) : NearerEigenvalue(corner, size);
            Rotate(
                a,
                schur,
                size,
                first,
                a[first * size + first] - shift,
                a[(first + 1) * size + first],
                first,
                Math.Min(first + 2, last) + 1);
            for (var row = first + 1; row < last; row++)
                Rotate(
                    a,
                    schur,
                    size,
                    row,
                    a[row * size + row - 1],
                    a[(row + 1) * size + row - 1],
                    row - 1,
                    Math.Min(row + 2, last) + 1);
        }
    }

    /// <summary>Wilkinson's shift, from a 2 × 2 corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static Complex NearerEigenvalue(Complex* corner, int size)
    {
        var (half, product) = (0.5 * (corner[0] - corner[size + 1]), corner[1] * corner[size]);
        var root = Complex.Sqrt(half * half + product);
        var farther = Square(half + root) >= Square(half - root) ? half + root : half - root;
        return farther == Complex.Zero ? corner[size + 1] : corner[size + 1] - product / farther;
    }

    /// <summary>The similarity that rotates two neighbouring rows so that (x, y) becomes (r, 0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Rotate(Complex* a, Complex* schur, int size, int row, Complex x, Complex y, int firstColumn, int rows)
    {
        var length = Math.Sqrt(Square(x) + Square(y));
        if (length == 0)
            return;
        var c = Times(Complex.Conjugate(x), 1 / length);
        var s = Times(Complex.Conjugate(y), 1 / length);
        Mix(a + row * size + firstColumn, size, 1, size - firstColumn, c, s);
        Mix(a + row, 1, size, rows, Complex.Conjugate(c), Complex.Conjugate(s));
        Mix(schur + row, 1, size, size, Complex.Conjugate(c), Complex.Conjugate(s));
    }

    /// <summary>(p, q) becomes (c p + s q, c̄ q − s̄ p), for each pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Mix(Complex* first, nint toSecond, nint stride, int count, Complex c, Complex s)
    {
        Vector128<double> cRe = Vector128.Create(c.Real), cIm = Vector128.Create(-c.Imaginary, c.Imaginary);
        Vector128<double> sRe = Vector128.Create(s.Real), sIm = Vector128.Create(-s.Imaginary, s.Imaginary);
        for (var at = (Vector128<double>*)first; count > 0; count--, at += stride)
        {
            Vector128<double> p = *at, q = at[toSecond];
            Vector128<double> pSwapped = Swap(p), qSwapped = Swap(q);
            *at = Vector128.MultiplyAddEstimate(cRe, p, cIm * pSwapped) + Vector128.MultiplyAddEstimate(sRe, q, sIm * qSwapped);
            at[toSecond] = Vector128.MultiplyAddEstimate(cRe, q, sIm * pSwapped)
                - Vector128.MultiplyAddEstimate(sRe, p, cIm * qSwapped);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector128<double> Swap(Vector128<double> parts) => Vector128.Shuffle(parts, Vector128.Create(1L, 0));

    /// <summary>Finds a unit eigenvector of the triangle, as a row after those that are already found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void FindVector(Complex* triangle, Complex* found, Complex* couplings, int size, int index, double negligible)
    {
        // Coupling that is only round-off would make the vectors of a repeated eigenvalue parallel.
        const double noise = 64;
        var vector = found + index * size;
        var value = triangle[index * size + index];
        vector[index] = Complex.One;
        var (square, isCoupled) = (1.0, false);
        for (var row = index - 1; row >= 0; row--)
        {
            var sum = Complex.Zero;
            for (var k = row + 1; k <= index; k++)
                sum += Times(triangle[row * size + k], vector[k]);
            for (var k = row + 1; k < index && isCoupled; k++)
                sum -= couplings[k * size + index] * found[k * size + row];
            var gap = value - triangle[row * size + row];
            var isRepeated = Size(sum) + Size(gap) <= noise * negligible;
            var isJordan = couplings is not null && Size(gap) < Alike * Size(value) && Size(gap) < Parallel * Size(sum);
            if (isJordan && Size(sum) > noise * noise * negligible)
                (couplings[row * size + index], isCoupled) = (sum / found[row * size + row], true);
            vector[row] = isRepeated || isJordan ? Complex.Zero : sum / (Size(gap) < negligible ? negligible : gap);
            square += Square(vector[row]);
        }

        var scale = 1 / Math.Sqrt(square);
        for (var row = 0; row <= index; row++)
            vector[row] = Times(vector[row], scale);
        for (var row = 0; row < index && isCoupled; row++)
            couplings[row * size + index] *= scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void WriteVector(Complex* inSchurBasis, Complex* schur, Complex* vectors, int size, int index)
    {
        for (var row = 0; row < size; row++)
        {
            var sum = Complex.Zero;
            for (var k = 0; k <= index; k++)
                sum += Times(schur[row * size + k], inSchurBasis[k]);
            vectors[row * size + index] = sum;
        }
    }
}
