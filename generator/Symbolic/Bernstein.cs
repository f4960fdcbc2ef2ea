namespace Undular.Symbolic;

/// <summary>The Bernstein basis, in which a polynomial lies between its least and its greatest coefficient.</summary>
internal static class Bernstein
{
    /// <summary>What one Legendre mode adds to one coefficient (Farouki, 2000).</summary>
    public static double Weight(int degree, int coefficient, int mode) => Enumerable.Range(0, mode + 1)
        .Sum(i => ((mode + i) % 2 == 0 ? 1 : -1) * Choose(mode, i) * Choose(mode, i) * Choose(degree - mode, coefficient - i))
        / Choose(degree, coefficient);

    /// <summary>A bound from below on a Legendre series.</summary>
    public static double Least(IReadOnlyList<double> modes) => Enumerable.Range(0, modes.Count)
        .Min(coefficient => modes.Select((mode, m) => mode * Weight(modes.Count - 1, coefficient, m)).Sum());

    static double Choose(int n, int k) => k < 0 || k > n ? 0 : Enumerable.Range(0, k).Aggregate(1.0, (c, i) => c * (n - i) / (i + 1));
}
