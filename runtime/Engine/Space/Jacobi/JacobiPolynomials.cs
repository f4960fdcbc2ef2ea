using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Undular.Engine.Space.Jacobi;

/// <summary>The polynomials that are orthogonal under the weight (1 − y)^α (1 + y)^β.</summary>
internal sealed record JacobiPolynomials(double Alpha, double Beta)
{
    /// <summary>The given derivative of P_0 to P_degree at a point.</summary>
    public double[] At(int degree, double y, int derivative = 0)
    {
        var values = new double[degree + 1];
        if (derivative > 0)
        {
            var lower = degree == 0 ? [] : new JacobiPolynomials(Alpha + 1, Beta + 1).At(degree - 1, y, derivative - 1);
            for (var n = 1; n <= degree; n++)
                values[n] = (n + Alpha + Beta + 1) / 2 * lower[n - 1];
            return values;
        }

        values[0] = 1;
        for (var n = 1; n <= degree; n++)
        {
            var s = 2 * n + Alpha + Beta;
            values[n] = n == 1
                ? (Alpha - Beta + s * y) / 2
                : ((s - 1) * (s * (s - 2) * y + Alpha * Alpha - Beta * Beta) * values[n - 1]
                        - 2 * (n + Alpha - 1) * (n + Beta - 1) * s * values[n - 2])
                    / (2 * n * (s - n) * (s - 2));
        }

        return values;
    }

    /// <summary>The integral of the weight.</summary>
    public double Mass => Math.Pow(2, Alpha + Beta + 1) * SpecialFunctions.Beta(Alpha + 1, Beta + 1);

    /// <summary>The zeros of P_count, increasing: the eigenvalues of the recurrence, polished by Newton's method.</summary>
    public double[] Zeros(int count)
    {
        var recurrence = Matrix<double>.Build.Dense(count, count);
        for (var n = 0; n < count; n++)
        {
            var s = 2 * n + Alpha + Beta;
            recurrence[n, n] = n == 0 ? (Beta - Alpha) / (s + 2) : (Beta * Beta - Alpha * Alpha) / (s * (s + 2));
            if (n > 0)
                recurrence[n, n - 1] = recurrence[n - 1, n] = 2 / s
                    * Math.Sqrt(n * (n + Alpha) * (n + Beta) / (s + 1) * (n == 1 ? 1 : (s - n) / (s - 1)));
        }

        return
        [
            .. recurrence.Evd(Symmetricity.Symmetric)
                .EigenValues.Select(zero => zero.Real)
                .Order()
                .Select(y => y - At(count, y)[count] / At(count, y, 1)[count]),
        ];
    }

    public (double[] Points, double[] Weights) Gauss(int count)
    {
        var points = Zeros(count);
        var weights = Array.ConvertAll(points, y => 1 / ((1 - y * y) * Math.Pow(At(count, y, 1)[count], 2)));
        var scale = Mass / weights.Sum();
        return (points, Array.ConvertAll(weights, weight => weight * scale));
    }

    /// <summary>The Gauss-Lobatto points of a degree: ±1 and the zeros of P_degree'.</summary>
    public double[] LobattoPoints(int degree) => [-1, .. new JacobiPolynomials(Alpha + 1, Beta + 1).Zeros(degree - 1), 1];
}
