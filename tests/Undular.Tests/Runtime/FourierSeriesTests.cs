using System.Numerics;
using Undular.Symbolic;

namespace Undular.Tests.Runtime;

public sealed class FourierSeriesTests
{
    static readonly double[] UnevenEdges = [-1, -0.999, -0.3, 0.1, 0.1001, 1.7, 2];

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(1001)]
    public void A_sawtooth_has_its_closed_form_on_an_uneven_mesh_however_short_the_wave(int harmonics)
    {
        var spectrum = Projected(x => x, UnevenEdges, degree: 1).Spectrum(harmonics);

        Assert.Equal(2 * harmonics + 1, spectrum.Length);
        for (var n = -harmonics; n <= harmonics; n++)
        {
            var k = 2 * Math.PI * n / 3;
            var expected = n == 0 ? 0.5 : Complex.ImaginaryOne * Complex.FromPolarCoordinates(1, k) / k;
            Assert.InRange((spectrum[harmonics + n] - expected).Magnitude, 0, 1e-14);
        }
    }

    [Fact]
    public void A_wave_beyond_the_harmonics_asked_for_does_not_fold_back_among_them()
    {
        double[] edges = [.. Enumerable.Range(0, 301).Select(edge => 2 * Math.PI * edge / 300)];

        var spectrum = Projected(x => Math.Sin(90 * x) + Math.Cos(2 * x), edges, degree: 9).Spectrum(8);

        Assert.All(spectrum.Index(), wave => Assert.Equal(Math.Abs(wave.Index - 8) == 2 ? 0.5 : 0, wave.Item.Magnitude, 1e-13));
    }

    [Fact]
    public void One_polynomial_of_a_high_degree_has_the_spectrum_of_its_wave()
    {
        var spectrum = Projected(x => Math.Sin(80 * Math.PI * x), [-1, 1], degree: 400).Spectrum(200);

        Assert.All(spectrum.Index(), wave => Assert.Equal(Math.Abs(wave.Index - 200) == 80 ? 0.5 : 0, wave.Item.Magnitude, 1e-12));
        Assert.Equal(-0.5, spectrum[280].Imaginary, 1e-12);
    }

    [Fact]
    public void A_complex_wave_has_a_line_on_one_side_only()
    {
        double[] edges = [.. Enumerable.Range(0, 17).Select(edge => 1 + 2 * Math.PI * edge / 16)];
        var real = Projected(x => Math.Cos(3 * x), edges, degree: 9);
        var imaginary = Projected(x => -Math.Sin(3 * x), edges, degree: 9);
        var wave = new Snapshot(0, edges, 9, [.. real.Coefficients, .. imaginary.Coefficients], true, UnknownSet.Of("A", isComplex: true));

        var spectrum = wave.Spectrum(5);

        Assert.All(spectrum.Index(), line => Assert.InRange((line.Item - (line.Index == 5 - 3 ? 1 : 0)).Magnitude, 0, 1e-13));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(int.MaxValue)]
    public void A_count_out_of_range_is_refused(int harmonics) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Projected(x => x, UnevenEdges, degree: 1).Spectrum(harmonics));

    static Snapshot Projected(Func<double, double> function, double[] edges, int degree)
    {
        var snapshot = new Snapshot(0, edges, degree, new double[(edges.Length - 1) * (degree + 1)], periodic: false);
        var (points, weights) = Legendre.Gauss(degree + 10);
        foreach (var (point, weight) in points.Zip(weights))
        {
            var polynomials = Legendre.At(degree, point).Values;
            for (var index = 0; index < snapshot.Coefficients.Length; index++)
            {
                var (cell, m) = Math.DivRem(index, degree + 1);
                snapshot.Coefficients[index] += (m + 0.5) * weight * polynomials[m] * function(snapshot.Position(cell, point));
            }
        }

        return snapshot;
    }
}
