using static System.FormattableString;

namespace Undular.Tests.Draws;

/// <summary>How a problem that is drawn in natural units is put to the solver.</summary>
/// <param name="Length">The unit of x. A negative one mirrors the problem.</param>
/// <param name="Time">The unit of t.</param>
/// <param name="U">The unit of the first unknown.</param>
/// <param name="V">That of the second.</param>
/// <param name="Shift">How far the problem is moved along x, in its own units.</param>
internal sealed record Units(double Length, double Time, double U, double V, double Shift)
{
    public static Units Natural { get; } = new(1, 1, 1, 1, 0);

    /// <summary>The natural x and t, as formulas.</summary>
    public string X => Invariant($"(x/({Length}) - ({Shift}))");

    public string T => Invariant($"(t/{Time})");

    public static Units Drawn(Random random)
    {
        double Unit() => random.Next(3) switch { 0 => 1e-9, 1 => 1e9, _ => random.Logarithmic(1e-9, 1e9) };
        return new(random.Sign() * Unit(), Unit(), Unit(), Unit(), random.Next(2) * random.Between(-50, 50));
    }

    /// <summary>The coefficient of a derivative in x, in an equation for a derivative in t.</summary>
    public double Of(double coefficient, int inX, int inT = 1) => coefficient * Math.Pow(Length, inX) / Math.Pow(Time, inT);

    public double Of(string unknown) => unknown switch { "v" => V, "u_t" => U / Time, _ => U };

    public double Place(double natural) => Length * (natural + Shift);

    public override string ToString() => Invariant($"x in {Length:G2} from {Shift:G3}, t in {Time:G2}, u in {U:G2}, v in {V:G2}");
}

internal static class Chance
{
    public static double Between(this Random random, double least, double most) => double.Lerp(least, most, random.NextDouble());

    public static double Logarithmic(this Random random, double least, double most) => least * Math.Pow(most / least, random.NextDouble());

    public static int Sign(this Random random) => 2 * random.Next(2) - 1;
}
