using System.Numerics;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Tests.Nonlocal;

/// <summary>Fourier integrals of kernels, limits of symbols, and the blocks that symbols make.</summary>
public sealed class SymbolTests
{
    static readonly Dictionary<string, Func<double, Complex>> Transforms = new()
    {
        ["exp(-x^2)"] = k => Math.Sqrt(Math.PI) * Math.Exp(-k * k / 4),
        ["(abs(x) < 1)/2"] = k => k == 0 ? 1 : Math.Sin(k) / k,
        ["if(x > 0, exp(-3*x), 0)"] = k => 1 / new Complex(3, k),
        ["1/(1 + x^2)"] = k => Math.PI * Math.Exp(-k),
        ["exp(-abs(x))/sqrt(abs(x))"] = k => 2 * Math.Sqrt(Math.PI) * Complex.Pow(new(1, k), -0.5).Real,
        ["exp(x)/(1 + exp(x))^2"] = k => k == 0 ? 1 : Math.PI * k / Math.Sinh(Math.PI * k),
        ["1e3*exp(-(1e3*(x - 70))^2)"] = k => Complex.FromPolarCoordinates(Math.Sqrt(Math.PI) * Math.Exp(-k * k / 4e6), -70 * k),
    };

    public static TheoryData<string> Kernels => [.. Transforms.Keys];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_kernel_has_its_Fourier_integral(string kernel)
    {
        var transform = new KernelTransform(Formula.Parse(kernel).AtTime(0), length: 10, kernel);
        Assert.All((double[])[0, 0.3, 5, 4000], k => Assert.InRange((transform.At(k) - Transforms[kernel](k)).Magnitude, 0, 1e-10));
    }

    [Theory]
    [InlineData("cos(x)")]
    [InlineData("1/x")]
    [InlineData("exp(-x)")]
    [InlineData("sqrt(x)*exp(-x^2)")]
    public void One_that_has_none_is_refused(string kernel) =>
        Assert.Throws<InvalidProblemException>(() => new KernelTransform(Formula.Parse(kernel).AtTime(0), length: 10, kernel));

    [Theory]
    [InlineData("sqrt(tanh(x)/x)", 1.0)]
    [InlineData("(1 - cos(x))/x^2", 0.5)]
    [InlineData("(x/tanh(x) - 1)/x^2", 1.0 / 3)]
    [InlineData("(x + x^1.5)/x", 1.0)]
    [InlineData("tanh(1000*x)/x", 1000.0)]
    [InlineData("(x/tanh(x) - 1)/x", 0.0)]
    [InlineData("1/x", null)]
    [InlineData("log(x)", null)]
    [InlineData("(1 - cos(x))/x^3", null)]
    public void A_symbol_has_its_limit(string symbol, double? limit)
    {
        foreach (var from in (double[])[1e-2, 1, 30])
        {
            var found = Limits.AtZero(Formula.Parse(symbol).AtTime(0), from);
            Assert.Equal(limit is null, found is null);
            Assert.Equal(limit ?? 0, found ?? 0, 1e-9 * Math.Max(1, limit ?? 0));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(-0.7)]
    [InlineData(Math.PI)]
    [InlineData(14.9)]
    [InlineData(40)]
    public void Bessel_functions_are_the_modes_of_a_wave(double z)
    {
        var (values, (nodes, weights)) = (new double[16], Symbolic.Legendre.Gauss(60));
        LegendreWaves.Bessel(z, values);
        for (var m = 0; m < values.Length; m++)
        {
            var mean =
                nodes.Zip(weights, (xi, weight) => Complex.FromPolarCoordinates(weight / 2, z * xi) * Symbolic.Legendre.At(m, xi).Values[m])
                .Aggregate((a, b) => a + b);
            Assert.InRange((mean - LegendreWaves.Turned(values[m], m)).Magnitude, 0, 1e-14);
        }
    }
}
