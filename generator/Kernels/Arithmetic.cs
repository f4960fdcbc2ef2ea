using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>Builds a kernel's values, folding constants and sharing common subexpressions.</summary>
internal sealed class Arithmetic
{
    readonly Dictionary<(Operation, string, double, Slot?, int, int, int), Value> known = [];

    public Value Zero => Constant(0);

    public Value Constant(double number) =>
        double.IsInfinity(number)
            ? throw new TooLargeException("a number in it is beyond the range of a double")
            : Make(Operation.Constant, [], number: number);

    public Value Scalar(string symbol) => Make(Operation.Scalar, [], symbol);

    public Value Sample(string symbol, Slot? modes) => Make(Operation.Sample, [], symbol, slot: modes);

    public Value Load(Slot slot) => Make(Operation.Load, [], slot: slot);

    public Value Call(string function, params Value[] args) => Make(Operation.Call, args, function);

    public Value Negate(Value a) => a.Operation switch
    {
        Operation.Constant => Constant(0 - a.Number),
        Operation.Negate => a.Args[0],
        _ => Make(Operation.Negate, [a]),
    };

    public Value Add(Value a, Value b) =>
        a.Is(0) ? b
        : b.Is(0) ? a
        : b.Operation == Operation.Negate ? Subtract(a, b.Args[0])
        : a.Operation == Operation.Negate ? Subtract(b, a.Args[0])
        : Make(Operation.Add, [a, b]);

    public Value Subtract(Value a, Value b) =>
        b.Is(0) ? a : a.Is(0) ? Negate(b) : b.Operation == Operation.Negate ? Add(a, b.Args[0]) : Make(Operation.Subtract, [a, b]);

    public Value Multiply(Value a, Value b)
    {
        if (b.Operation == Operation.Constant || (a.Operation != Operation.Constant && b.IsInvariant && !a.IsInvariant))
            (a, b) = (b, a);
        return a.Is(0) ? a
            : a.Is(1) ? b
            : a.Is(-1) ? Negate(b)
            : a.Operation == Operation.Constant && b.Operation == Operation.Constant ? Constant(a.Number * b.Number)
            : a.IsInvariant && b.Operation == Operation.Negate ? Multiply(Negate(a), b.Args[0])
            : a.IsInvariant && b is { Operation: Operation.Multiply, Args: [{ IsInvariant: true } scale, var rest], Name: null }
                ? Multiply(Multiply(a, scale), rest)
            : Make(Operation.Multiply, [a, b]);
    }

    public Value Divide(Value a, Value b) => Make(Operation.Divide, [a, b]);

    public Value MultiplyAdd(Value a, Value b, Value c) =>
        c.Is(0) || a.Is(0) || b.Is(0) || a.Is(1) || b.Is(1) || a.Is(-1) || b.Is(-1) || (a.IsInvariant && b.IsInvariant)
            ? Add(c, Multiply(a, b))
            : Make(Operation.MultiplyAdd, [a, b, c]);

    /// <summary>A weighted sum, as one chain of fused multiply-adds.</summary>
    public Value Dot(IEnumerable<(double Weight, Value Value)> terms) =>
        terms.OrderBy(term => term.Weight != 1).Aggregate(Zero, (sum, term) => MultiplyAdd(Constant(term.Weight), term.Value, sum));

    public static Value Named(string name, Value value)
    {
        if (value.Operation is not (Operation.Constant or Operation.Scalar or Operation.Negate))
            value.Name ??= name;
        return value;
    }

    Value Make(Operation operation, Value[] args, string text = "", double number = 0, Slot? slot = null)
    {
        int Id(int index) => index < args.Length ? args[index].Id : -1;
        var key = (operation, text, number, slot, Id(0), Id(1), Id(2));
        return known.TryGetValue(key, out var value)
            ? value
            : known[key] = new(known.Count, operation, args) { Text = text, Number = number, Slot = slot };
    }
}
