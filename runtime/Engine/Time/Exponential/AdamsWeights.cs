using System.Runtime.CompilerServices;

namespace Undular.Engine.Time.Exponential;

/// <summary>The polynomials of an Adams step, through the times at which N was really taken.</summary>
/// <param name="phiCount">The length of a row of weights on the φ functions.</param>
internal sealed class AdamsWeights(int phiCount)
{
    /// <summary>The values of N that the corrector has before the end of the step.</summary>
    public const int Known = 4;

    /// <summary>The step that the weights are for, and then the steps before it.</summary>
    readonly double[] steps = new double[Known + 1];

    /// <summary>The corrector's weights on the φ functions: a row of zeros, a row for each known N, and one for N at the end.</summary>
    public double[] Corrector { get; } = new double[(Known + 2) * phiCount];

    /// <summary>The corrector's weights where the rate is 0: one for each known N, and one for N at the end.</summary>
    public double[] Quadrature { get; } = new double[Known + 1];

    /// <summary>The weights that carry the corrector's values of N on to the end of the step.</summary>
    public double[] Extrapolation { get; } = new double[Known + 1];

    /// <summary>What one more value adds to those.</summary>
    public double[] Refinement { get; } = new double[Known + 1];

    public double Step => steps[0];

    /// <returns>Whether the corrector has changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(double step, ReadOnlySpan<double> pastSteps)
    {
        var hasCorrector = step == Step && pastSteps[..^1].SequenceEqual(steps.AsSpan(1..^1));
        if (hasCorrector && pastSteps[^1] == steps[^1])
            return false;
        steps[0] = step;
        pastSteps.CopyTo(steps.AsSpan(1));

        // In steps from the start of this one: its end, its start, and then the earlier times.
        Span<double> nodes = stackalloc double[Known + 2];
        nodes[0] = 1;
        var count = 2;
        for (; count < nodes.Length && pastSteps[count - 2] > 0; count++)
            nodes[count] = nodes[count - 1] - pastSteps[count - 2] / step;
        var ofCorrector = nodes[..Math.Min(count, Known + 1)];

        Extrapolate(ofCorrector[1..], Extrapolation);
        Extrapolate(nodes[1..count], Refinement);
        for (var j = 0; j < Refinement.Length; j++)
            Refinement[j] -= Extrapolation[j];

        Corrector.AsSpan().Clear();
        Quadrature.AsSpan().Clear();
        for (var j = 0; j < ofCorrector.Length; j++)
            Integrate(ofCorrector, nodes[j], row: j == 0 ? Known + 1 : j);
        return !hasCorrector;
    }

    /// <summary>Writes the weights that take a polynomial from its values at the nodes to its value at 1.</summary>
    static void Extrapolate(ReadOnlySpan<double> nodes, Span<double> weights)
    {
        weights.Clear();
        for (var j = 0; j < nodes.Length; j++)
        {
            weights[j] = 1;
            foreach (var node in nodes)
                weights[j] *= node == nodes[j] ? 1 : (1 - node) / (nodes[j] - node);
        }
    }

    /// <summary>Multiplies a polynomial by (s − root)/scale.</summary>
    static void MultiplyBy(Span<double> polynomial, double root, double scale)
    {
        for (var k = polynomial.Length - 1; k >= 0; k--)
            polynomial[k] = ((k > 0 ? polynomial[k - 1] : 0) - root * polynomial[k]) / scale;
    }

    /// <summary>Writes the φ weights of the polynomial that is 1 at one of the nodes and 0 at the others.</summary>
    void Integrate(ReadOnlySpan<double> nodes, double at, int row)
    {
        Span<double> polynomial = stackalloc double[Known + 1];
        polynomial[0] = 1;
        foreach (var node in nodes)
        {
            if (node != at)
                MultiplyBy(polynomial, node, at - node);
        }

        // ∫ e^(z(1−s)) s^k ds = k! φ_(k+1)(z)
        double factorial = 1;
        for (var k = 0; k < polynomial.Length; factorial *= ++k)
        {
            Corrector[row * phiCount + k + 1] = Step * factorial * polynomial[k];
            Quadrature[row - 1] += Step * polynomial[k] / (k + 1);
        }
    }
}
