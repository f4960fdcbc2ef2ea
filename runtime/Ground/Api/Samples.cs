namespace Undular;

/// <summary>
/// A function that is known by samples, such as a measured bed. PDE text may name a property of this type, alone for a function
/// of x, or with an argument. It is read as a cubic spline.
/// </summary>
public sealed class Samples
{
    /// <param name="x">At least two arguments, in increasing order.</param>
    /// <param name="values">The value at each.</param>
    /// <exception cref="ArgumentException">They are too few, unequal in number, out of order or not finite.</exception>
    public Samples(IEnumerable<double> x, IEnumerable<double> values)
    {
        (X, Values) = ([.. x], [.. values]);
        if (X.Count < 2 || X.Count != Values.Count)
            throw new ArgumentException(
                $"There are {X.Count} arguments and {Values.Count} values. Give as many of each, and at least two.");
        for (var index = 0; index < X.Count; index++)
        {
            if (!double.IsFinite(X[index]) || !double.IsFinite(Values[index]) || (index > 0 && X[index] <= X[index - 1]))
                throw new ArgumentException(
                    $"Sample {index} is not finite, or does not follow the one before. Mend it, or sort the samples.");
        }
    }

    /// <summary>The arguments.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>The value at each.</summary>
    public IReadOnlyList<double> Values { get; }
}
