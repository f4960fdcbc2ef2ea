using Undular.Generator.Kernels;
using Undular.Symbolic;

namespace Undular.Generator.Emit;

/// <summary>
/// Writes one kernel as a method on the vector type V. A value that has a name or several uses gets a local, and the rest are
/// written in place. There are no helper calls for arithmetic: in a long method the JIT stops inlining them.
/// </summary>
internal sealed class KernelWriter
{
    const int MaxInlineLength = 110;

    readonly CodeWriter code;
    readonly Kernel kernel;
    readonly VectorTarget target;
    readonly IReadOnlyList<string> parameters;
    readonly IReadOnlyList<Value> values;
    readonly Dictionary<Value, int> uses;
    readonly HashSet<Value> readInLoop;
    readonly Dictionary<Value, (string Text, int Precedence)> written = [];
    readonly HashSet<string> taken = ["frame", "first", "last", "row", "point", "basis", "partials", "results"];
    int temporaries;

    KernelWriter(CodeWriter code, Kernel kernel, IReadOnlyList<string> parameters, VectorTarget target)
    {
        (this.code, this.kernel, this.parameters, this.target, values) = (code, kernel, parameters, target, kernel.Values);
        uses = values.SelectMany(value => value.Args)
            .Concat(kernel.Stores.Select(store => store.Value))
            .GroupBy(value => value)
            .ToDictionary(group => group.Key, group => group.Count());
        readInLoop = [.. values.Where(value => !value.IsInvariant).SelectMany(value => value.Args)];
    }

    public static void Write(CodeWriter code, Kernel kernel, IReadOnlyList<string> parameters, VectorTarget target) =>
        new KernelWriter(code, kernel, parameters, target).Write();

    void Write()
    {
        var isJacobian = kernel.Stores[0].Slot.Storage.Kind == StorageKind.Partials;
        var storages = values.Select(value => value.Slot)
            .Concat(kernel.Stores.Select(store => store.Slot))
            .OfType<Slot>()
            .Select(slot => slot.Storage)
            .Distinct()
            .ToList();
        taken.UnionWith(storages.Select(storage => storage.Name));

        code.Gap();
        code.Comment(kernel.Comment);
        code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        var signature = !isJacobian ? "int first, int last"
            : kernel.IsPointwise ? "int row, SampledBasis basis, Span<double> results"
            : "int row, Span<double> results";
        code.Open($"static void {kernel.Name}(KernelFrame frame, {signature})");
        foreach (var storage in storages)
            code.Line($"var {storage.Name} = {Source(storage)};");
        Define(values.Where(value => value.IsInvariant));

        var loop = kernel.IsPointwise ? "for (var point = 0; point < basis.Points; point++)"
            : isJacobian ? null
            : "for (var row = first; row < last; row++)";
        if (loop is not null)
            code.Open(loop);
        foreach (var storage in storages.Where(IsSliced))
            code.Line(
                $"var {RowName(storage)} = "
                + $"{storage.Name}.Slice({(storage.Kind == StorageKind.Partials ? "point" : "row")} * {storage.Stride}, "
                + $"{storage.Stride});");
        Define(values.Where(value => !value.IsInvariant));
        foreach (var store in kernel.Stores)
            code.Line($"{Place(store.Slot)} = {written[store.Value].Text};");
        if (loop is not null)
            code.Close();
        code.Close();
    }

    static string Source(Storage storage) => storage.Kind switch
    {
        StorageKind.Partials => "MemoryMarshal.Cast<double, V>(results)",
        StorageKind.Modes or StorageKind.MinusTraces or StorageKind.PlusTraces or StorageKind.Fluxes =>
            $"frame.{storage.Kind}<V>({storage.Index})",
        _ => $"frame.{storage.Kind}<V>()",
    };

    /// <summary>One slice of known length a row leaves the JIT one bounds check, not one for each mode.</summary>
    bool IsSliced(Storage storage) => storage.Kind == StorageKind.Partials ? kernel.IsPointwise : storage.Stride > 1;

    static string RowName(Storage storage) => storage.Name.Replace("Modes", "") + "Row";

    string Place(Slot slot) =>
        IsSliced(slot.Storage) ? $"{RowName(slot.Storage)}[{slot.Offset}]"
        : slot.Storage.Kind == StorageKind.Partials ? $"{slot.Storage.Name}[{slot.Offset}]"
        : $"{slot.Storage.Name}[row{(slot.Offset == 0 ? "" : $" + {slot.Offset}")}]";

    void Define(IEnumerable<Value> group)
    {
        foreach (var value in group)
        {
            var (text, precedence) = Spell(value);
            var name = value.Operation == Operation.Scalar ? ScalarName(value.Text) : value.Name;
            var hoisted = value.IsInvariant && readInLoop.Contains(value);
            if (value.Operation != Operation.Constant
                && (name is not null || uses[value] > 1 || hoisted
                        || (text.Length > MaxInlineLength && kernel.Stores.All(store => store.Value != value))))
            {
                for (name ??= $"t{++temporaries}"; !taken.Add(name);)
                    name += "_";
                code.Line($"var {name} = {text};");
                (text, precedence) = (name, 3);
            }

            written[value] = (text, precedence);
        }
    }

    /// <summary>A parameter's symbol is letters and digits; the suffix keeps it from being a keyword.</summary>
    string ScalarName(string symbol) => parameters.Contains(symbol) ? KernelNames.Of(symbol) + "Value" : KernelNames.Of(symbol);

    (string Text, int Precedence) Spell(Value value)
    {
        string Arg(int index, int least = 0) =>
            written[value.Args[index]] is var (text, precedence) && precedence < least
                ? $"({text})"
                : written[value.Args[index]].Text;
        return value.Operation switch
        {
            Operation.Constant => (value.Is(0) ? "V.Zero" : $"Create({Literal(value.Number)})", 3),
            Operation.Scalar => ($"Create({Scalar(value.Text)})", 3),
            Operation.Load => (Place(value.Slot!), 3),
            Operation.Sample => (Sample(value), 3),
            Operation.Negate => ($"-{Arg(0, 3)}", 2),
            Operation.Add => ($"{Arg(0)} + {Arg(1, 1)}", 0),
            Operation.Subtract => ($"{Arg(0)} - {Arg(1, 1)}", 0),
            Operation.Multiply => ($"{Arg(0, 1)} * {Arg(1, 2)}", 1),
            Operation.Divide => ($"{Arg(0, 1)} / {Arg(1, 2)}", 1),
            Operation.MultiplyAdd => ($"MultiplyAddEstimate({Arg(0)}, {Arg(1)}, {Arg(2)})", 3),
            _ => ($"{Function(value.Text)}{string.Join(", ", value.Args.Select((_, i) => Arg(i)))})", 3),
        };
    }

    static string Literal(double number)
    {
        var text = Rational.RoundTrip(number);
        return text.Any(c => c is '.' or 'E') ? text : text + ".0";
    }

    string Scalar(string symbol) => symbol switch
    {
        "t" => "frame.Time",
        SchemeSymbols.Theta => "frame.Theta",
        SchemeSymbols.Speed => "frame.Speed",
        _ => $"frame.Parameters[{parameters.ToList().IndexOf(symbol)}]",
    };

    static string Sample(Value value) => value.Slot is null
        ? "Create(basis.Fraction(point))"
        : $"basis.{(SchemeSymbols.FieldOf(value.Text) == value.Text ? "Value" : "Slope")}({value.Slot.Storage.Name}, row, point)";

    /// <summary>The call up to its first argument.</summary>
    string Function(string name) => name switch
    {
        "if" => "ConditionalSelect(",
        "<" => "LessThan(",
        "<=" => "LessThanOrEqual(",
        "==" => $"{target.Class}.Equals(",
        KnownSums.Function => "(",
        "min" => "MinNative(",
        "max" => "MaxNative(",
        "sqrt" => target.SquareRoot + "(",
        "abs" or "floor" or "exp" or "log" or "sin" or "cos" => $"{char.ToUpperInvariant(name[0])}{name.Substring(1)}(",
        _ when Curves.OrderOf(name) is { } order => $"VectorMath.Curve({order}, ",
        _ => $"VectorMath.Apply(\"{name}\", ",
    };
}

/// <summary>A vector type that kernels are written for.</summary>
/// <param name="Space">The namespace of its kernels.</param>
/// <param name="Class">The static class of its operations, which is also its generic name.</param>
/// <param name="SquareRoot">The one operation that the types name differently.</param>
internal sealed record VectorTarget(string Space, string Class, string SquareRoot)
{
    public static VectorTarget Wide { get; } = new("UndularGenerated.Wide", "global::System.Runtime.Intrinsics.Vector512", "Sqrt");

    public static VectorTarget Portable { get; } = new("UndularGenerated.Portable", "global::System.Numerics.Vector", "SquareRoot");
}
