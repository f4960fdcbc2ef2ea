namespace Undular.Generator.Kernels;

/// <summary>Straight-line arithmetic for one row: a vector of cells, or of interfaces.</summary>
internal sealed record Kernel(string Name, string Comment, IReadOnlyList<Store> Stores)
{
    /// <summary>For a kernel that runs once for each quadrature point of a row, and not once for each row.</summary>
    public bool IsPointwise { get; init; }

    /// <summary>Every value, each after those that it needs.</summary>
    public IReadOnlyList<Value> Values
    {
        get
        {
            var found = new HashSet<Value>();
            for (var pending = new Stack<Value>(Stores.Select(store => store.Value)); pending.Count > 0;)
            {
                if (pending.Pop() is var value && found.Add(value))
                    Array.ForEach(value.Args, pending.Push);
            }

            return [.. found.OrderBy(value => value.Id)];
        }
    }
}

internal sealed record Store(Slot Slot, Value Value);

/// <summary>A place in memory: entry <paramref name="Offset"/> of the current row.</summary>
internal sealed record Slot(Storage Storage, int Offset = 0);

/// <summary>An array that the runtime provides.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Index">Which field, or which of the two fluxes.</param>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Stride">The number of vectors in a row.</param>
internal sealed record Storage(StorageKind Kind, int Index, string Name, int Stride = 1);

/// <summary>Row r of an array over interfaces is the left edge of row r of the cells.</summary>
internal enum StorageKind
{
    Modes,
    Output,
    MinusTraces,
    PlusTraces,
    Fluxes,
    InverseWidths,
    Edges,
    Widths,
    Penalties,
    Partials,
}

internal enum Operation
{
    Constant,

    /// <summary>A number that is the same in every cell: a parameter, t, Θ or the global speed.</summary>
    Scalar,
    Load,

    /// <summary>A field, its slope in ξ, or ξ itself, at the quadrature point of a pointwise kernel.</summary>
    Sample,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>a·b + c</summary>
    MultiplyAdd,

    /// <summary>A named function. A comparison gives a mask, which only "if" takes.</summary>
    Call,
}

/// <summary>A node of a kernel. <see cref="Arithmetic"/> makes one node for each distinct value.</summary>
internal sealed class Value(int id, Operation operation, Value[] args)
{
    public int Id => id;

    public Operation Operation => operation;

    public Value[] Args => args;

    public double Number { get; init; }

    /// <summary>The symbol of a scalar or a sample, or the name of a function.</summary>
    public string Text { get; init; } = "";

    public Slot? Slot { get; init; }

    /// <summary>What the generated code calls it, if it means something to a reader.</summary>
    public string? Name { get; set; }

    /// <summary>Whether it is the same for every row, and so is computed before the loop.</summary>
    public bool IsInvariant { get; } = operation is not (Operation.Load or Operation.Sample) && args.All(arg => arg.IsInvariant);

    public bool Is(double number) => operation == Operation.Constant && Number == number;
}
