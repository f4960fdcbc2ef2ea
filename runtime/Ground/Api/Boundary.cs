namespace Undular;

/// <summary>What holds at the two ends of the domain.</summary>
public sealed class Boundary
{
    Boundary(BoundaryKind kind, IReadOnlyList<Condition> left, IReadOnlyList<Condition> right) =>
        (Kind, Left, Right) = (kind, left, right);

    /// <summary>The two ends are joined.</summary>
    public static Boundary Periodic { get; } = new(BoundaryKind.Periodic, [], []);

    /// <summary>The problem's exact solution supplies every value that enters the domain.</summary>
    public static Boundary Exact { get; } = new(BoundaryKind.Exact, [], []);

    internal BoundaryKind Kind { get; }

    internal IReadOnlyList<Condition> Left { get; }

    internal IReadOnlyList<Condition> Right { get; }

    /// <summary>Physical conditions. A set that does not make the problem well-posed is refused.</summary>
    public static Boundary Conditions(IEnumerable<Condition> left, IEnumerable<Condition> right) =>
        new(BoundaryKind.Conditions, [.. left], [.. right]);
}

internal enum BoundaryKind
{
    Periodic,
    Exact,
    Conditions,
}
