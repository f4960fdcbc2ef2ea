using MathNet.Numerics.LinearAlgebra;

namespace Undular.Engine.Space.Jacobi;

/// <summary>
/// The matrices of the dual-Petrov-Galerkin method on [−1, 1]. A state is the coefficients of the N − 2 trial functions φ, which
/// satisfy φ(±1) = φ'(1) = 0, and then u(−1), u(1) and u'(1), which weight three quadratics. The test functions ψ satisfy
/// ψ(±1) = ψ'(−1) = 0. Both are scaled so that (φ_k''', ψ_k) = 1.
/// </summary>
internal sealed class DualBasis
{
    readonly int degree;
    readonly JacobiPolynomials trials, tests;
    readonly double[] scales;

    public DualBasis(int degree, (double Alpha, double Beta) weight, (double Alpha, double Beta) collocation)
    {
        var (alpha, beta) = weight;
        (this.degree, trials, tests, scales) =
            (degree, new(alpha + 2, beta + 1), new(alpha + 1, beta + 2), [.. Enumerable.Repeat(1.0, degree - 2)]);
        var (points, weights) = new JacobiPolynomials(alpha, beta).Gauss(degree + 1);
        Matrix<double> Tested() =>
            Matrix<double>.Build.DenseOfColumnArrays(
                points.Select((y, i) => Array.ConvertAll(Tests(y), value => value * weights[i])));
        Matrix<double> Sampled(IEnumerable<double> at, int derivative) =>
            Matrix<double>.Build.DenseOfRowArrays(at.Select(y => Trials(y, derivative)));

        var (unscaled, third) = (Tested(), Sampled(points, 3));
        scales = [.. Enumerable.Range(0, degree - 2).Select(k => 1 / Math.Sqrt(unscaled.Row(k) * third.Column(k)))];
        var tested = Tested();

        // Outside these bands the entries are zero in exact arithmetic, and the quadrature leaves only noise.
        IsLegendre = alpha == 0 && beta == 0;
        Mass = (tested * Sampled(points, 0)).MapIndexed((j, k, value) => k < degree - 2 && Math.Abs(j - k) > 3 ? 0 : value);
        Third = (tested * Sampled(points, 3)).MapIndexed((j, k, value) => k == j ? 1 : k < j || IsLegendre ? 0 : value);

        Points = new JacobiPolynomials(collocation.Alpha, collocation.Beta).LobattoPoints(degree);
        Values = Sampled(Points, 0);
        Interpolation = Values.Inverse();
        TestedValues = Mass * Interpolation;
        TestedSlopes = tested * Sampled(points, 1) * Interpolation;

        var (nodes, legendreWeights) = Symbolic.Legendre.Gauss(degree + 1);
        var projection = Matrix<double>.Build.DenseOfColumnArrays(
            nodes.Select((y, i) =>
                Symbolic.Legendre.At(degree, y).Values.Select((value, m) => (m + 0.5) * legendreWeights[i] * value)
                    .ToArray()));
        ToLegendre = projection * Sampled(nodes, 0);
    }

    /// <summary>Whether <see cref="Third"/> is the identity; otherwise it is upper triangular.</summary>
    public bool IsLegendre { get; }

    /// <summary>(u, ψ_j) from a state. Its square part has three bands on each side.</summary>
    public Matrix<double> Mass { get; }

    /// <summary>(u''', ψ_j) from a state.</summary>
    public Matrix<double> Third { get; }

    /// <summary>The collocation points.</summary>
    public double[] Points { get; }

    /// <summary>u at the collocation points, from a state.</summary>
    public Matrix<double> Values { get; }

    /// <summary>The state that takes given values at the collocation points.</summary>
    public Matrix<double> Interpolation { get; }

    /// <summary>(I f, ψ_j) from f at the collocation points, where I interpolates.</summary>
    public Matrix<double> TestedValues { get; }

    /// <summary>((I f)', ψ_j) from f at the collocation points.</summary>
    public Matrix<double> TestedSlopes { get; }

    /// <summary>The Legendre modes of a state.</summary>
    public Matrix<double> ToLegendre { get; }

    /// <summary>
    /// A derivative of every function of a state at a point: (1 − y)²(1 + y) P_k by Leibniz's rule, then the quadratics.
    /// </summary>
    public double[] Trials(double y, int derivative)
    {
        double[] factor = [(1 - y) * (1 - y) * (1 + y), (3 * y + 1) * (y - 1), 6 * y - 2, 6];
        var values = new double[degree + 1];
        for (int i = 0, binomial = 1; i <= derivative; binomial = binomial * (derivative - i) / (i + 1), i++)
        {
            var inner = trials.At(degree - 3, y, derivative - i);
            for (var k = 0; k < inner.Length; k++)
                values[k] += binomial * factor[i] * inner[k] * scales[k];
        }

        (values[^3], values[^2], values[^1]) = derivative switch
        {
            0 => ((1 - y) * (1 - y) / 4, (1 + y) * (3 - y) / 4, (y * y - 1) / 2),
            1 => ((y - 1) / 2, (1 - y) / 2, y),
            2 => (0.5, -0.5, 1),
            _ => (0.0, 0.0, 0.0),
        };
        return values;
    }

    public double[] Tests(double y) =>
        [.. tests.At(degree - 3, y).Select((value, k) => (1 - y) * (1 + y) * (1 + y) * value * scales[k])];
}
