namespace Undular.Symbolic;

/// <summary>How a measure turns a function of x into a number.</summary>
internal enum FunctionalKind
{
    Point,
    Integral,
    Mean,
    Max,
    Min,
    ArgMax,
    ArgMin,
}

/// <summary>One real number that is read from the solution. A point has a place.</summary>
internal sealed record Functional(FunctionalKind Kind, Expr Operand, Expr? Place = null)
{
    public static Expr Symbol(int index) => Expr.Symbol($"#read{index}");
}

/// <summary>What the texts that are read together share: the meaning of their names, and what reading them has found.</summary>
/// <param name="resolve">The meaning of a name that is neither reserved nor defined.</param>
internal sealed class ParseContext(Func<Token, Expr> resolve)
{
    public Func<Token, Expr> Resolve => resolve;

    public Vocabulary Vocabulary { get; init; } = Vocabulary.Plain;

    /// <summary>What each unknown's name stands for.</summary>
    public IReadOnlyDictionary<string, Expr> Unknowns { get; init; } = new Dictionary<string, Expr>();

    /// <summary>Whether the definitions stand in the very text that is read, so that an error can point into them.</summary>
    public bool HoldsDefinitions { get; init; }

    /// <summary>
    /// Each expression that an x-derivative was applied to, inner ones first. They show how the writer grouped the terms.
    /// </summary>
    public List<Expr> Differentiated { get; } = [];

    /// <summary>The same for a time derivative. They show what the writer means to be conserved.</summary>
    public List<Expr> DifferentiatedInTime { get; } = [];

    /// <summary>The symbols that are exponents of an unknown or its derivatives.</summary>
    public HashSet<string> Exponents { get; } = [];

    /// <summary>Each use of a definition, as it is printed, with what it stands for. Inner ones come first.</summary>
    public List<(Expr Label, Expr Value)> Uses { get; } = [];

    /// <summary>The wavelength and the seed of each <see cref="Curves.NoiseHandle"/>.</summary>
    public List<(Expr Wavelength, Expr Seed)> Noises { get; init; } = [];

    /// <summary>The operator of each <see cref="Nonlocals.Application"/>.</summary>
    public List<NonlocalOperator> Operators { get; } = [];

    /// <summary>What each <see cref="Functional.Symbol"/> stands for. Inner ones come first.</summary>
    public List<Functional> Functionals { get; } = [];

    /// <summary>The refusal of a bar or a Re on a real value. It stands unless that value turns out to be complex.</summary>
    public SyntaxException? RealUnderBar { get; set; }

    /// <summary>The value of each definition with its arguments, once it has been worked out.</summary>
    public Dictionary<Expr, Expr> Expansions { get; } = [];

    public Dictionary<Definition, List<Token>> Bodies { get; } = [];
}
