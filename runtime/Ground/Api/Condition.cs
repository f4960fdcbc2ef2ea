namespace Undular;

/// <summary>An equation that holds at one end of the domain, in the unknowns, their derivatives in x, and t.</summary>
public sealed class Condition
{
    /// <summary>A constant value of the one unknown, or of one of its derivatives.</summary>
    /// <param name="derivative">0 for u, 1 for u_x, 2 for u_xx, 3 for u_xxx.</param>
    /// <param name="value">The value at all times.</param>
    public Condition(int derivative, double value) => (Derivative, Value) = (derivative, _ => value);

    /// <summary>A value that varies in time.</summary>
    /// <param name="derivative">0 for u, 1 for u_x, 2 for u_xx, 3 for u_xxx.</param>
    /// <param name="value">The value as a function of t.</param>
    public Condition(int derivative, Func<double, double> value) => (Derivative, Value, Varies) = (derivative, value, true);

    /// <summary>Any condition, linear or not.</summary>
    /// <param name="equation">For example <c>u_x + h*(u - 20) = sin(t)</c>. It may use the equation's own parameters.</param>
    public Condition(string equation)
    {
        ArgumentNullException.ThrowIfNull(equation);
        Text = equation;
    }

    /// <summary>A condition that has constants of its own.</summary>
    /// <param name="equation">The condition.</param>
    /// <param name="parameters">The constants, by name.</param>
    public Condition(string equation, IReadOnlyDictionary<string, double> parameters)
        : this(equation) => Parameters = parameters.ToDictionary();

    /// <summary>A condition whose right side is a function of t.</summary>
    /// <param name="quantity">Its left side, such as <c>v_x</c> or <c>u_x + 2*u</c>.</param>
    /// <param name="value">Its right side.</param>
    public Condition(string quantity, Func<double, double> value)
        : this(quantity) => (Value, Varies) = (value, true);

    /// <summary>For a first-order equation or system: waves leave, and none enters. A zero slope means the same.</summary>
    public static Condition Open { get; } = new(derivative: 1, value: 0);

    /// <summary>The derivative that is given, if there is no text.</summary>
    internal int Derivative { get; }

    internal string? Text { get; }

    internal IReadOnlyDictionary<string, double>? Parameters { get; }

    /// <summary>The right side, unless the text holds it.</summary>
    internal Func<double, double>? Value { get; }

    internal bool Varies { get; }
}
