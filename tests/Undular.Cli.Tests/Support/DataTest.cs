using System.Numerics;
using Undular.Cli.Data;
using Undular.Cli.Input;

namespace Undular.Cli.Tests.Support;

/// <summary>Reads data files with no solve. The files of Samples/make.py, and most of these tests, hold one parabola.</summary>
public abstract class DataTest : ToolTest
{
    protected static readonly double[] Grid = [.. Enumerable.Range(0, 13).Select(index => index / 2.0)];

    protected static Complex Parabola(double x) => new(1 + x / 2 - x * x / 8, x / 4 - 1);

    protected static string Sample(string name) => Repository.PathOf($"tests/Undular.Cli.Tests/Samples/{name}");

    private protected static DataFile Open(string path) => new(path, new Location("case"), new(() => DataFormats.Open(path, new("case"))));

    private protected static Sampled Profile(DataFile file) => file.Profile("u", (0, 6), periodic: false);

    private protected static void AssertParabola(Sampled read, bool isComplex)
    {
        Assert.Equal(isComplex, read.Imaginary is not null);
        foreach (var x in new[] { 0, 0.3, 2, 4.5, 6 })
        {
            Assert.Equal(Parabola(x).Real, read.Real(x), 1e-12);
            Assert.Equal(isComplex ? Parabola(x).Imaginary : 0, read.Imaginary?.Invoke(x) ?? 0, 1e-12);
        }
    }

    private protected static InputException Refusal(string path) => Assert.Throws<InputException>(() => Profile(Open(path)));

    /// <summary>In the format, {0} is x, {1} and {2} are the parts, and {3} and {4} are the second's sign and size.</summary>
    protected static string Table(string rowFormat, IEnumerable<double>? grid = null) => string.Concat(
        from x in grid ?? Grid
        let u = Parabola(x)
        select string.Format(null, rowFormat + "\n", x, u.Real, u.Imaginary, u.Imaginary < 0 ? '-' : '+', Math.Abs(u.Imaginary)));
}
