using System.ComponentModel;

namespace Undular.CompilerServices;

/// <summary>For generated code: the nonlocal operators of a scheme, and what they act on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NonlocalInfo
{
    /// <summary>Each operator: how its symbol is given, how messages show it, and its formulas.</summary>
    public (string Kind, string Name, string Even, string Odd)[] Operators { get; init; } = [];

    /// <summary>Each nonlocal field: a product of the operators' symbols, on an operand.</summary>
    public (string Symbol, string Operand)[] Fields { get; init; } = [];

    /// <summary>Each operator on its whole operand, which must have no mean if the symbol has a pole at k = 0.</summary>
    public (string Symbol, string Operand)[] Written { get; init; } = [];

    /// <summary>For each row, the terms that are linear with constant coefficients, and how they read. No stage holds them.</summary>
    public (string Terms, string Text)[] Multipliers { get; init; } = [];
}
