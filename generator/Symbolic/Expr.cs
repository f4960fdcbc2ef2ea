namespace Undular.Symbolic;

internal enum ExprKind
{
    Number,
    Symbol,
    Call,
    Power,
    Product,
    Sum,
}

/// <summary>An immutable expression in canonical form: flattened, sorted, with like terms and like factors combined.</summary>
internal sealed partial class Expr : IEquatable<Expr>, IComparable<Expr>
{
    public const int MaxDepth = 200;

    // Equality is by a 128-bit fingerprint: comparing shared subtrees node by node would take exponential time.
    readonly ulong low;
    readonly ulong high;
    HashSet<string>? symbols;

    Expr(ExprKind kind, Rational value, string name, Expr[] args)
    {
        (Kind, Value, Name, Args) = (kind, value, name, args);
        (low, high) = ((ulong)kind + 1, ~(ulong)kind);
        if (kind == ExprKind.Number)
            (low, high) = Absorb(Absorb((low, high), value.Numerator.ToByteArray()), value.Denominator.ToByteArray());
        foreach (var letter in name)
            (low, high) = (Mix(low + letter), Mix(high * 31 + letter));
        foreach (var arg in args)
        {
            (low, high) = (Mix(low * 3 + arg.high), Mix(high * 5 + arg.low));
            Size = Math.Min(int.MaxValue / 2, Size + arg.Size);
            Depth = Math.Max(Depth, arg.Depth + 1);
        }

        if (Depth > MaxDepth)
            throw new TooLargeException($"it is nested more than {MaxDepth} deep");
    }

    public static Expr Zero { get; } = Number(0);

    public static Expr One { get; } = Number(1);

    public static Expr Half { get; } = Number(new Rational(1, 2));

    public ExprKind Kind { get; }

    public Rational Value { get; }

    /// <summary>The name of a symbol or of a called function.</summary>
    public string Name { get; }

    public Expr[] Args { get; }

    /// <summary>The number of nodes, counting a shared one each time that it appears.</summary>
    public int Size { get; } = 1;

    public int Depth { get; }

    public bool IsNumber => Kind == ExprKind.Number;

    public bool IsZero => IsNumber && Value.Sign == 0;

    public int? Integer => IsNumber ? Value.SmallInteger : null;

    public Expr[] Terms => Kind == ExprKind.Sum ? Args : IsZero ? [] : [this];

    public Expr[] Factors => Kind == ExprKind.Product ? Args : [this];

    public Expr Base => Kind == ExprKind.Power ? Args[0] : this;

    public Expr Exponent => Kind == ExprKind.Power ? Args[1] : One;

    /// <summary>The numeric factor.</summary>
    public Rational Coefficient => IsNumber ? Value : Kind == ExprKind.Product && Args[0].IsNumber ? Args[0].Value : One.Value;

    public IReadOnlyCollection<string> Symbols => SymbolSet;

    HashSet<string> SymbolSet => symbols ??= CollectSymbols();

    public static implicit operator Expr(int value) => Number(value);

    public static implicit operator Expr(Rational value) => Number(value);

    public static Expr operator +(Expr a, Expr b) => Sum([a, b]);

    public static Expr operator -(Expr a, Expr b) => Sum([a, -b]);

    public static Expr operator -(Expr a) => Product([-1, a]);

    public static Expr operator *(Expr a, Expr b) => Product([a, b]);

    public static Expr operator /(Expr a, Expr b) => Product([a, b.Pow(-1)]);

    public static bool operator ==(Expr? a, Expr? b) => a is null ? b is null : a.Equals(b);

    public static bool operator !=(Expr? a, Expr? b) => !(a == b);

    public static Expr Number(Rational value) => new(ExprKind.Number, value, "", []);

    public static Expr Symbol(string name) => new(ExprKind.Symbol, default, name, []);

    public bool Has(Expr symbol) => SymbolSet.Contains(symbol.Name);

    public bool Has(Func<string, bool> isSought) => SymbolSet.Any(isSought);

    public bool IsCall(string function) => Kind == ExprKind.Call && Name == function;

    public bool Equals(Expr? other) => other is not null && low == other.low && high == other.high;

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => (int)low;

    public override string ToString() => Printer.Plain.Print(this);

    public int CompareTo(Expr? other)
    {
        if (other is null || Equals(other))
            return other is null ? 1 : 0;
        if (Kind == ExprKind.Power || other.Kind == ExprKind.Power)
            return Base != other.Base ? Base.CompareTo(other.Base) : Exponent.CompareTo(other.Exponent);
        if (Kind != other.Kind)
            return (int)Kind - (int)other.Kind;
        if (IsNumber)
            return Value.CompareTo(other.Value);
        if (Name != other.Name)
            return string.CompareOrdinal(Name, other.Name);
        for (var i = 0; i < Math.Min(Args.Length, other.Args.Length); i++)
        {
            if (Args[i] != other.Args[i])
                return Args[i].CompareTo(other.Args[i]);
        }

        return Args.Length - other.Args.Length;
    }

    /// <summary>Every distinct subexpression, children before parents.</summary>
    public List<Expr> Nodes()
    {
        var (seen, nodes) = (new HashSet<Expr>(), new List<Expr>());
        Visit(this);
        return nodes;

        void Visit(Expr node)
        {
            if (!seen.Add(node))
                return;
            foreach (var arg in node.Args)
                Visit(arg);
            nodes.Add(node);
        }
    }

    static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9 + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    static (ulong, ulong) Absorb((ulong Low, ulong High) state, byte[] bytes)
    {
        foreach (var part in bytes)
            state = (Mix(state.Low + part), Mix(state.High * 31 + part));
        return (Mix(state.Low + 256), Mix(state.High + 256));
    }

    HashSet<string> CollectSymbols()
    {
        HashSet<string> found = Kind == ExprKind.Symbol ? [Name] : [];
        foreach (var arg in Args)
            found.UnionWith(arg.SymbolSet);
        return found;
    }
}
