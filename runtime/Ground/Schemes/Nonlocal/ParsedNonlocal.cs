using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>A product of the operators' symbols, on an operand.</summary>
internal sealed class ParsedOperand(ParsedScheme scheme, (string Symbol, string Operand) info)
{
    /// <summary>The operators, each as often as it is applied.</summary>
    public int[] Operators { get; } = OperatorsIn(Parser.ParseScheme(info.Symbol));

    public Expr Value { get; } = Parser.ParseScheme(info.Operand);

    public Tape Tape => field ??= scheme.Compile(Value);

    /// <summary>The nonlocal fields that it reads.</summary>
    public List<Expr> Calls => field ??= Nonlocals.In(Value);

    /// <summary>Its derivative by each of those.</summary>
    public (Expr Call, Tape Slope)[] ByCalls => field ??= ParsedNonlocal.SlopesByCalls(scheme, Value);

    /// <summary>Its derivative by each derivative of an unknown.</summary>
    public (int Field, int Order, Tape Slope)[] ByJets => field ??=
    [
        .. from name in Value.Symbols.Where(Jet.Is).Order(StringComparer.Ordinal)
           let slope = scheme.Compile(Value.Derivative(Expr.Symbol(name)))
           select (scheme.FieldOf(Jet.FieldOf(name).Name), Jet.Orders(name).InX, slope),
    ];

    public static int[] OperatorsIn(Expr product) =>
    [
        .. from factor in product.Factors
           where Nonlocals.OperatorOf(factor.Base.Name) is not null
           from index in Enumerable.Repeat(Nonlocals.OperatorOf(factor.Base.Name)!.Value, factor.Exponent.Integer!.Value)
           select index,
    ];
}

/// <summary>A scheme's nonlocal operators, read once.</summary>
internal sealed class ParsedNonlocal
{
    readonly ParsedScheme scheme;

    public ParsedNonlocal(ParsedScheme scheme, NonlocalInfo info)
    {
        this.scheme = scheme;
        Operators = Array.ConvertAll(info.Operators, each =>
            new NonlocalOperator(Enum.Parse<OperatorKind>(each.Kind), Parser.ParseScheme(each.Even), Parser.ParseScheme(each.Odd)));
        Fields = Array.ConvertAll(info.Fields, each => new ParsedOperand(scheme, each));
        Written = Array.ConvertAll(info.Written, each => new ParsedOperand(scheme, each));
        Multipliers =
        [
            .. from row in Enumerable.Range(0, info.Multipliers.Length)
               from term in Parser.ParseScheme(info.Multipliers[row].Terms).Collect(Jet.Is)
               select (row, scheme.FieldOf(this[term.Key].Value.Name), term.Key, scheme.Compile(term.Value)),
        ];
    }

    public NonlocalOperator[] Operators { get; }

    public ParsedOperand[] Fields { get; }

    public ParsedOperand[] Written { get; }

    /// <summary>The terms that are linear with constant coefficients.</summary>
    public (int Row, int Field, Expr Call, Tape Coefficient)[] Multipliers { get; }

    /// <summary>Whether it needs a periodic domain and a uniform mesh.</summary>
    public bool Transforms => !Array.TrueForAll(Operators, each => each.IsTotal);

    /// <summary>The fields that the terms read.</summary>
    public List<Expr> InTerms => field ??= [.. ByCalls.Select(each => each.Call).DistinctBy(Nonlocals.VariableOf)];

    /// <summary>Those, and the ones that their operands read.</summary>
    public List<Expr> Reached => field ??= [.. InTerms.SelectMany(WithInner).DistinctBy(Nonlocals.VariableOf)];

    /// <summary>Each term's derivative by each field that it reads.</summary>
    public (ParsedTerm Term, Expr Call, Tape Slope)[] ByCalls => field ??=
        [.. scheme.Terms.SelectMany(term => SlopesByCalls(scheme, term.Value).Select(each => (term, each.Call, each.Slope)))];

    public ParsedOperand this[Expr call] => Fields[Nonlocals.IndexOf(call)];

    /// <summary>The variables that hold the fields' values at a point.</summary>
    public static IEnumerable<string> Variables(NonlocalInfo info) =>
        from index in Enumerable.Range(0, info.Fields.Length)
        from order in Enumerable.Range(0, 2 * ParsedScheme.JetsPerField)
        select Nonlocals.VariableOf(Nonlocals.FieldAt(index, order, Jet.U));

    public static (Expr Call, Tape Slope)[] SlopesByCalls(ParsedScheme scheme, Expr e)
    {
        static Expr Variable(Expr call) => Expr.Symbol(Nonlocals.VariableOf(call));
        var plain = e.Replace(node => Nonlocals.IsField(node) ? Variable(node) : null);
        return [.. Nonlocals.In(e).DistinctBy(Nonlocals.VariableOf)
            .Select(call => (call, scheme.Compile(plain.Derivative(Variable(call)))))];
    }

    public string NameOf(int index) => scheme.Info.Nonlocal!.Operators[index].Name;

    public bool IsTotal(Expr call) => Operators[this[call].Operators[0]].IsTotal;

    IEnumerable<Expr> WithInner(Expr call) => this[call].Calls.SelectMany(WithInner).Append(call);
}
