namespace Undular;

/// <summary>The problem or the options are wrong, and nothing was run. The message says what to change.</summary>
public sealed class InvalidProblemException : ArgumentException
{
    internal InvalidProblemException(string setting, string message)
        : base(message) => Setting = setting;

    /// <summary>The property at fault, such as <c>EndTime</c>, <c>Cells</c>, <c>Boundary.Left</c> or <c>Equation</c>.</summary>
    public string Setting { get; }
}

/// <summary>A run could not go on. The message says when, where, the likely cause and what to try.</summary>
public sealed class SolverFailedException : Exception
{
    internal SolverFailedException(string code, string message, double time, double position, Solution partial)
        : base(message) => (Code, Time, Position, Partial) = (code, time, position, partial);

    /// <summary>A stable name for the likely cause, such as <c>unstable-step</c>.</summary>
    public string Code { get; }

    /// <summary>The time that the run reached.</summary>
    public double Time { get; }

    /// <summary>The x at which the trouble was worst.</summary>
    public double Position { get; }

    /// <summary>The snapshots saved before the failure.</summary>
    public Solution Partial { get; }
}

/// <summary>A formula's text cannot be read.</summary>
public sealed class FormulaException : FormatException
{
    internal FormulaException(string message, int column)
        : base(message) => Column = column;

    /// <summary>Where in the text the fault lies, counting from 1.</summary>
    public int Column { get; }
}
