using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>A generated scheme's formulas, read once and shared by every solver of that equation. They all take one array of variables.</summary>
internal sealed class ParsedScheme
{
    public const int X = 0, Time = 1, Width = 2, Neumann = 3, Theta = 4, Penalty = 5, Speed = 6;

    /// <summary>Where u is among the variables; its derivatives follow.</summary>
    public const int U = 7;

    static readonly ConditionalWeakTable<SchemeInfo, ParsedScheme> Known = [];

    readonly List<string> variables;

    ParsedScheme(SchemeInfo info)
    {
        Info = info;
        Fields = [.. info.Unknowns, .. info.Stages.Where(stage => stage.Role == StageRole.Auxiliary).Select(stage => stage.Field)];
        variables = ["x", "t", SchemeSymbols.Width, SchemeSymbols.Neumann, SchemeSymbols.Theta, SchemeSymbols.Penalty, SchemeSymbols.Speed];
        for (var order = 0; order <= Jet.MaxOrder; order++)
            variables.Add(Jet.Of(order).Name);
        variables.AddRange(info.Parameters);
        variables.AddRange(info.Settings);
        foreach (var field in Fields)
            variables.AddRange(field + SchemeSymbols.Minus, field + SchemeSymbols.Plus);
        (Mu, Margin) = (Compile(info.Mu), Compile(info.Margin));
        Terms = Array.ConvertAll(info.Terms, term => new ParsedTerm(this, term));
        Stages = [.. info.Stages.Select((stage, index) => new ParsedStage(this, stage, index))];
        Extensions = Array.ConvertAll(info.Extensions, extension => new ParsedExtension(this, extension));
        Invariants = Array.ConvertAll(info.Invariants, invariant => new ParsedInvariant(this, invariant));
    }

    public SchemeInfo Info { get; }

    public string[] Fields { get; }

    public Tape Mu { get; }

    public Tape Margin { get; }

    public ParsedTerm[] Terms { get; }

    public ParsedStage[] Stages { get; }

    public ParsedInvariant[] Invariants { get; }

    public ParsedExtension[] Extensions { get; }

    public static ParsedScheme Of(SchemeInfo info) => Known.GetValue(info, key => new(key));

    /// <summary>The field that a symbol is, or is a trace or slope of; −1 for any other symbol.</summary>
    public int FieldOf(string symbol) => Array.IndexOf(Fields, SchemeSymbols.FieldOf(symbol));

    /// <summary>A symbol's place among the variables, or −1.</summary>
    public int PlaceOf(string symbol) => variables.IndexOf(symbol);

    public int TraceVariable(int field, bool minus) => variables.Count - 2 * (Fields.Length - field) + (minus ? 0 : 1);

    public double[] NewVariables(double[] parameters)
    {
        var values = new double[variables.Count];
        parameters.CopyTo(values, U + Jet.MaxOrder + 1);
        return values;
    }

    public Tape Compile(Expr expression) => new([expression], variables.IndexOf);

    public Tape Compile(string formula) => Compile(Parser.ParseScheme(formula));

    /// <summary>The output stages with the given roles, after the auxiliary stages that they need, in order.</summary>
    public ParsedStage[] Program(params ReadOnlySpan<StageRole> roles)
    {
        var (needed, program) = (new bool[Fields.Length], new List<ParsedStage>());
        for (var i = Stages.Length - 1; i >= 0; i--)
        {
            var stage = Stages[i];
            var isWanted = stage.IsAuxiliary && needed[stage.Field];
            foreach (var role in roles)
                isWanted |= role == stage.Info.Role;
            if (!isWanted)
                continue;
            program.Insert(0, stage);
            foreach (var field in stage.Reads)
                needed[field] = true;
        }

        return [.. program];
    }
}

internal sealed class ParsedTerm(ParsedScheme scheme, TermInfo info)
{
    public string Text => info.Text;

    public int Order => info.Order;

    public bool IsSource => info.IsSource;

    public Expr Flux { get; } = Parser.ParseScheme(info.Flux);

    public Expr Rest { get; } = Parser.ParseScheme(info.Rest);

    public Tape Size { get; } = scheme.Compile(info.Size);

    public Tape? Direction => info.Direction is null ? null : field ??= scheme.Compile(info.Direction);

    public Expr Value => field ??= Flux.Dx() + Rest;

    public Tape FluxTape => field ??= scheme.Compile(Flux);

    public Tape ValueTape => field ??= scheme.Compile(Value);

    /// <summary>The coefficient of the highest derivative, once the term is linearised.</summary>
    public Expr Leading => field ??= Order == 0 ? Expr.Zero : Flux.Derivative(Jet.Of(Order - 1)) + Rest.Derivative(Jet.Of(Order));

    public Tape LeadingTape => field ??= scheme.Compile(Leading);

    /// <summary>The derivatives of the term by u, u_x and so on, up to its order.</summary>
    public Expr[] Slopes => field ??= [.. Enumerable.Range(0, Order + 1).Select(order => Value.Derivative(Jet.Of(order)))];

    public Tape Linearised => field ??= new(Slopes, scheme.PlaceOf);
}

internal sealed class ParsedExtension(ParsedScheme scheme, ExtensionInfo info)
{
    public ParsedTerm Term => scheme.Terms[info.Term];

    public Expr Gauge { get; } = Parser.ParseScheme(info.Gauge);

    public Tape GaugeTape => field ??= scheme.Compile(Gauge);

    /// <summary>The gauge's derivative by u.</summary>
    public Tape Slope => field ??= scheme.Compile(Gauge.Derivative(Jet.U));

    public Tape Side { get; } = scheme.Compile(info.Side);

    /// <summary>The setting that is its side, if the data decide that.</summary>
    public string? Setting => scheme.Info.Settings.Contains(info.Side) ? info.Side : null;
}

internal sealed class ParsedInvariant(ParsedScheme scheme, InvariantInfo info)
{
    public string Name => info.Name;

    public Expr Density { get; } = Parser.ParseScheme(info.Density);

    public Tape DensityTape => field ??= scheme.Compile(Density);

    public Tape Leak { get; } = scheme.Compile(info.Leak);
}
