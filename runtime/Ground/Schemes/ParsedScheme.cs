using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>
/// A generated scheme's formulas, read once and shared by every solver of that equation. They all take one array of variables.
/// </summary>
internal sealed class ParsedScheme
{
    public const int X = 0, Time = 1, Width = 2, Theta = 3, Penalty = 4, Speed = 5;

    /// <summary>Where the first unknown is among the variables. Its derivatives follow, and then the next unknown.</summary>
    public const int U = 6;
    public const int JetsPerField = Jet.MaxOrder + 1;

    static readonly ConditionalWeakTable<SchemeInfo, ParsedScheme> Known = [];

    readonly List<string> variables;

    ParsedScheme(SchemeInfo info)
    {
        Info = info;
        var auxiliaries = info.Stages.Where(stage => stage.Role == StageRole.Auxiliary).Select(stage => stage.Field);
        Fields = [.. info.Unknowns, .. info.Carriers, .. auxiliaries];
        Unknowns = Array.ConvertAll(info.Unknowns, Expr.Symbol);
        Rows = info.Rows.Length > 0 ? info.Rows : Array.ConvertAll(Unknowns, _ => new RowInfo { Mu = info.Mu });
        Layout = new([.. Rows.Zip(info.Unknowns, (row, field) => row.Recast?.Unknown ?? field)], info.Complex, info.Variables.Time);
        variables = ["x", "t", SchemeSymbols.Width, SchemeSymbols.Theta, SchemeSymbols.Penalty, SchemeSymbols.Speed];
        foreach (var unknown in Fields.Take(Stepped).Select(Expr.Symbol))
        {
            for (var order = 0; order < JetsPerField; order++)
                variables.Add(Jet.Of(unknown, order).Name);
        }

        variables.AddRange(info.Parameters);
        variables.AddRange(info.Settings);
        variables.AddRange(info.Nonlocal is null ? [] : ParsedNonlocal.Variables(info.Nonlocal));
        variables.AddRange(info.Unknowns.Select(unknown => unknown + SchemeSymbols.Slope));
        foreach (var field in Fields)
            variables.AddRange(field + SchemeSymbols.Minus, field + SchemeSymbols.Plus);
        Masses = Array.ConvertAll(Rows, row => (Compile(row.Mu), Compile(row.Nu)));
        Inertias = [.. Rows.Select(row => row.Kind is RowKind.Conserved or RowKind.Implicit ? new ParsedInertia(this, row) : null)];
        Margin = Compile(info.Margin);
        Terms = Array.ConvertAll(info.Terms, term => new ParsedTerm(this, term));
        Stages = [.. info.Stages.Select((stage, index) => new ParsedStage(this, stage, index))];
        Extensions = Array.ConvertAll(info.Extensions, extension => new ParsedExtension(this, extension));
        Invariants = Array.ConvertAll(info.Invariants, invariant => new ParsedInvariant(this, invariant));
        Nonlocal = info.Nonlocal is null ? null : new(this, info.Nonlocal);
        HasNonlocalStage = Array.Exists(Stages, stage => stage.Nonlocal is not null);
    }

    public SchemeInfo Info { get; }

    /// <summary>The unknowns, the carriers, and then the auxiliary fields.</summary>
    public string[] Fields { get; }

    /// <summary>The real fields of the user's unknowns.</summary>
    public Expr[] Unknowns { get; }

    /// <summary>The number of fields in a state. The carriers follow the unknowns there, and only the engine sees them.</summary>
    public int Stepped => Unknowns.Length + Info.Carriers.Length;

    /// <summary>Null for a row that is explicit, or a constraint.</summary>
    public ParsedInertia?[] Inertias { get; }

    public UnknownSet Layout { get; }

    public RowInfo[] Rows { get; }

    public (Tape Mu, Tape Nu)[] Masses { get; }

    public int VariableCount => variables.Count;

    public Tape Margin { get; }

    public ParsedTerm[] Terms { get; }

    public ParsedStage[] Stages { get; }

    public ParsedInvariant[] Invariants { get; }

    public ParsedExtension[] Extensions { get; }

    /// <summary>Null if every term is local.</summary>
    public ParsedNonlocal? Nonlocal { get; }

    /// <summary>Whether a nonlocal operator stands in any term that is not linear with a constant coefficient.</summary>
    public bool HasNonlocalStage { get; }

    /// <summary>Set for a first-order law that has shock kernels.</summary>
    public ParsedLaw? Law => Info.Shocks is { } shocks ? field ??= new(this, shocks) : null;

    public static ParsedScheme Of(SchemeInfo info) => Known.GetValue(info, key => new(key));

    /// <summary>What each unknown's name stands for in a text.</summary>
    public Dictionary<string, Expr> UnknownsByName() => Layout.Counted.ToDictionary(
        unknown => unknown.Name,
        unknown => Unknowns[unknown.Field] + (unknown.IsComplex ? Complexes.Unit * Unknowns[unknown.Field + 1] : 0));

    /// <summary>The field that a symbol is, or is a trace or slope of; −1 for any other symbol.</summary>
    public int FieldOf(string symbol) => Array.IndexOf(Fields, SchemeSymbols.FieldOf(symbol));

    /// <summary>A symbol's place among the variables, or −1.</summary>
    public int PlaceOf(string symbol) => variables.IndexOf(symbol);

    /// <summary>The same, where the data of an end's conditions follow the variables.</summary>
    public int PlaceAtEnd(string symbol) => PlaceOf(symbol) is >= 0 and var place
        ? place
        : VariableCount + Enumerable.Range(0, int.MaxValue).First(index => EndCondition.Datum(index).Name == symbol);

    public static int JetVariable(int field, int order = 0) => U + field * JetsPerField + order;

    /// <summary>The index of a field's u_t, or −1 if it has no u_tt.</summary>
    public int RateOf(int field) => Array.IndexOf(Unknowns, Jet.Of(Unknowns[field], 0, 1));

    /// <summary>The field in a state that takes the terms of an unknown's equation.</summary>
    public int CarrierOf(int field) =>
        Inertias[field] is null ? field : Unknowns.Length + Inertias.Take(field).Count(inertia => inertia is not null);

    public int TraceVariable(int field, bool minus) => variables.Count - 2 * (Fields.Length - field) + (minus ? 0 : 1);

    public double[] NewVariables(double[] parameters)
    {
        var values = new double[variables.Count];
        parameters.CopyTo(values, JetVariable(Stepped));
        return values;
    }

    public Tape Compile(Expr expression) => new([expression], variables.IndexOf);

    public Tape Compile(string formula) => Compile(Parser.ParseScheme(formula));

    /// <summary>The output stages with the given roles, after the auxiliary stages that they need, in order.</summary>
    /// <param name="readsOf">The fields that a stage reads, at the ends too.</param>
    /// <param name="roles">The roles.</param>
    public ParsedStage[] Program(Func<ParsedStage, int[]> readsOf, params StageRole[] roles)
    {
        var needed = new List<ParsedStage>();
        foreach (var stage in Stages)
        {
            if (Array.IndexOf(roles, stage.Info.Role) >= 0)
                AddAfterItsFields(stage, needed, readsOf);
        }

        // The generator's order holds, unless a condition reads a field of a later chain.
        var program = new List<ParsedStage>();
        foreach (var stage in Stages)
        {
            if (needed.Contains(stage))
                AddAfterItsFields(stage, program, readsOf);
        }

        return [.. program];
    }

    /// <summary>The stage that defines a field, or null for an unknown.</summary>
    public ParsedStage? StageOf(int field) => field < Stepped ? null : Stages[field - Stepped];

    public Expr MeaningOf(int field) => StageOf(field)?.Meaning ?? Expr.Symbol(Fields[field]);

    void AddAfterItsFields(ParsedStage stage, List<ParsedStage> program, Func<ParsedStage, int[]> readsOf)
    {
        if (program.Contains(stage))
            return;
        foreach (var field in readsOf(stage))
        {
            if (StageOf(field) is { } earlier)
                AddAfterItsFields(earlier, program, readsOf);
        }

        program.Add(stage);
    }
}
