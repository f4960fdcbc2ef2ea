using System.Numerics;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space.Galerkin;

/// <summary>Parts a difference between two states of a first-order system into the waves that enter at an end, and the rest.</summary>
/// <param name="equation">The system.</param>
/// <param name="variables">Its variables, with x and t set.</param>
/// <param name="isRight">Which end.</param>
internal sealed unsafe class EnteringWaves(BoundEquation equation, double[] variables, bool isRight)
{
    /// <summary>A wave that is slower than this share of the fastest stands still.</summary>
    const double Still = 1e-9;

    /// <summary>States that differ by less than this share of their size have the same speeds.</summary>
    const double Alike = 1e-6;

    static readonly (double[] Points, double[] Weights) Path = Legendre.Gauss(3);

    readonly ParsedTerm[] terms = Array.FindAll(equation.Terms, term => term.Order == 1);
    readonly int size = equation.Fields;

    /// <summary>
    /// Leaves in a state only what the entering waves add to the inner one. The speeds are the mean between the two, as in Roe's
    /// method, so a shock that has left is one wave, and leaves nothing. A wave that would fan out across the end counts as entering.
    /// </summary>
    /// <returns>False if the speeds are not known there, as over dry ground.</returns>
    public bool TryKeep(ReadOnlySpan<double> inner, Span<double> state, double difference)
    {
        Complex* matrix = stackalloc Complex[3 * size * size], speeds = stackalloc Complex[size];
        AddMatrix(inner, state, along: 0, weight: 1, matrix);
        if (CountEntering(matrix, speeds) is not { } entering)
            return false;
        if (difference > Alike)
        {
            new Span<Complex>(matrix, size * size).Clear();
            for (var point = 0; point < Path.Points.Length; point++)
                AddMatrix(inner, state, (1 + Path.Points[point]) / 2, Path.Weights[point] / 2, matrix);
            if (CountEntering(matrix, speeds) is not { } onPath)
                return false;
            entering = Math.Max(entering, onPath);
        }

        if (entering == 0)
            inner.CopyTo(state);
        else if (entering < size)
            Project(matrix, speeds, entering, inner, state);
        return true;
    }

    /// <summary>Adds the coefficients of the first derivatives, signed so that a positive speed is inward.</summary>
    void AddMatrix(ReadOnlySpan<double> from, ReadOnlySpan<double> to, double along, double weight, Complex* matrix)
    {
        Span<double> slopes = stackalloc double[2 * size];
        for (var field = 0; field < size; field++)
            variables[ParsedScheme.JetVariable(field)] = double.Lerp(from[field], to[field], along);
        foreach (var term in terms)
        {
            term.Linearised.Evaluate(variables, slopes);
            for (var field = 0; field < size; field++)
                matrix[term.Row * size + field] += (isRight ? -weight : weight) * slopes[2 * field + 1];
        }
    }

    /// <summary>Leaves the speeds with the fastest inward first.</summary>
    int? CountEntering(Complex* matrix, Complex* speeds)
    {
        Span<Complex> scratch = new(matrix + size * size, size * size), values = new(speeds, size);
        new Span<Complex>(matrix, size * size).CopyTo(scratch);
        foreach (var entry in scratch)
        {
            if (!Complex.IsFinite(entry))
                return null;
        }

        Eigenvalues.Find(scratch, values);
        values.Sort(static (a, b) => b.Real.CompareTo(a.Real));
        var (count, fastest) = (0, Math.Max(Math.Abs(values[0].Real), Math.Abs(values[^1].Real)));
        while (count < size && values[count].Real > Still * fastest)
            count++;
        return count;
    }

    /// <summary>
    /// With B and C the products of A − λ over the speeds that leave and that enter, the projector is (B + C)⁻¹B. That needs no
    /// eigenvectors, so speeds may repeat.
    /// </summary>
    void Project(Complex* matrix, Complex* speeds, int entering, ReadOnlySpan<double> inner, Span<double> state)
    {
        var unit = Math.Max(Math.Abs(speeds[0].Real), Math.Abs(speeds[size - 1].Real));
        Complex* ofLeaving = stackalloc Complex[2 * size * size], ofEntering = ofLeaving + size * size;
        Complex* factor = matrix + size * size, product = factor + size * size;
        SmallMatrices.SetIdentity(ofLeaving, size);
        SmallMatrices.SetIdentity(ofEntering, size);
        for (var wave = 0; wave < size; wave++)
        {
            for (var entry = 0; entry < size * size; entry++)
                factor[entry] = (matrix[entry].Real - (entry % (size + 1) == 0 ? speeds[wave].Real : 0)) / unit;
            var target = wave < entering ? ofEntering : ofLeaving;
            SmallMatrices.Multiply(target, factor, product, size, size, size);
            new Span<Complex>(product, size * size).CopyTo(new(target, size * size));
        }

        for (var field = 0; field < size; field++)
            factor[field] = state[field] - inner[field];
        SmallMatrices.Multiply(ofLeaving, factor, product, size, size, 1);
        for (var entry = 0; entry < size * size; entry++)
            ofEntering[entry] += ofLeaving[entry];
        SmallMatrices.Solve(ofEntering, product, size, 1);
        for (var field = 0; field < size; field++)
            state[field] = inner[field] + product[field].Real;
    }
}
