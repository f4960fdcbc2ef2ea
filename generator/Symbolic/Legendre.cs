namespace Undular.Symbolic;

/// <summary>Legendre polynomials on [−1, 1], and the Gauss rules built on them.</summary>
internal static class Legendre
{
    /// <summary>P_0 to P_degree, and their derivatives, at a point.</summary>
    public static (double[] Values, double[] Slopes) At(int degree, double point)
    {
        var (values, slopes) = (new double[degree + 1], new double[degree + 1]);
        values[0] = 1;
        for (var m = 0; m < degree; m++)
        {
            values[m + 1] = ((2 * m + 1) * point * values[m] - (m > 0 ? m * values[m - 1] : 0)) / (m + 1);
            slopes[m + 1] = (m > 0 ? slopes[m - 1] : 0) + (2 * m + 1) * values[m];
        }

        return (values, slopes);
    }

    /// <summary>Writes the modes of a series' derivative, times a scale, at the same offset as the series has.</summary>
    public static void Differentiate(double[] modes, double[] slopes, int offset, int degree, double scale)
    {
        double above = 0, otherParity = 0;
        for (var m = degree; m >= 0; m--)
        {
            slopes[offset + m] = (2 * m + 1) * scale * above;
            (above, otherParity) = (otherParity + modes[offset + m], above);
        }
    }

    /// <summary>
    /// Increasing points, exactly symmetric, and their weights. Newton's method uses arithmetic alone, from a start rounded to
    /// single precision, so every machine generates the same digits.
    /// </summary>
    public static (double[] Points, double[] Weights) Gauss(int count)
    {
        var (points, weights) = (new double[count], new double[count]);
        for (var i = 0; i < (count + 1) / 2; i++)
        {
            double point = 2 * i + 1 == count ? 0 : (float)Math.Cos(Math.PI * (i + 0.75) / (count + 0.5));
            var slope = 0.0;
            for (var iteration = 0; iteration < 6; iteration++)
            {
                var (values, slopes) = At(count, point);
                slope = slopes[count];
                point -= values[count] / slope;
            }

            (points[i], points[count - 1 - i]) = (-point, point);
            weights[i] = weights[count - 1 - i] = 2 / ((1 - point * point) * slope * slope);
        }

        return (points, weights);
    }
}
