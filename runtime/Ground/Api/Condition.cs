namespace Undular;

/// <summary>The value of u, or of one of its x-derivatives, at one end of the domain.</summary>
public sealed class Condition
{
    /// <summary>A constant value.</summary>
    /// <param name="derivative">0 for u, 1 for u_x, 2 for u_xx, 3 for u_xxx.</param>
    /// <param name="value">The value at all times.</param>
    public Condition(int derivative, double value) => (Derivative, Value) = (derivative, _ => value);

    /// <summary>A value that varies in time.</summary>
    /// <param name="derivative">0 for u, 1 for u_x, 2 for u_xx, 3 for u_xxx.</param>
    /// <param name="value">The value as a function of t.</param>
    public Condition(int derivative, Func<double, double> value) => (Derivative, Value, Varies) = (derivative, value, true);

    internal int Derivative { get; }

    internal Func<double, double> Value { get; }

    internal bool Varies { get; }
}
