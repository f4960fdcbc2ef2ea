using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

internal sealed class ParsedTerm(ParsedScheme scheme, TermInfo info)
{
    int? coefficientOrder;

    public string Text => info.Text;

    public int Order => info.Order;

    /// <summary>The field whose equation it stands in.</summary>
    public int Row => info.Row;

    public Expr U => scheme.Unknowns[Row];

    public bool IsCoupling => info.IsCoupling;

    public bool IsStiff => info.IsStiff;

    public bool IsSource => info.IsSource;

    public Expr Flux { get; } = Parser.ParseScheme(info.Flux);

    public Expr Rest { get; } = Parser.ParseScheme(info.Rest);

    public Tape Size { get; } = scheme.Compile(info.Size);

    public Tape? Direction => info.Direction is null ? null : field ??= scheme.Compile(info.Direction);

    public Expr Value => field ??= Flux.Dx() + Rest;

    public Tape FluxTape => field ??= scheme.Compile(Flux);

    public Tape ValueTape => field ??= scheme.Compile(Value);

    /// <summary>The coefficient of the highest derivative of its row's own field, once the term is linearised.</summary>
    public Expr Leading =>
        field ??= Order == 0 ? Expr.Zero : Flux.Derivative(Jet.Of(U, Order - 1)) + Rest.Derivative(Jet.Of(U, Order));

    public Tape LeadingTape => field ??= scheme.Compile(Leading);

    /// <summary>The derivatives of the term by u, u_x and so on up to its order, for each field in turn.</summary>
    public Expr[] Slopes => field ??=
        [
            .. scheme.Unknowns.SelectMany(unknown =>
                Enumerable.Range(0, Order + 1).Select(order => Value.Derivative(Jet.Of(unknown, order)))),
        ];

    /// <summary>The highest x-derivative of a field in the coefficients of its own highest derivatives.</summary>
    public int CoefficientOrder => coefficientOrder ??= Slopes.Where((_, index) => index % (Order + 1) == Order).Max(Jet.Order);

    public Tape Linearised => field ??= new(Slopes, scheme.PlaceOf);
}

internal sealed class ParsedExtension(ParsedScheme scheme, ExtensionInfo info)
{
    public ParsedTerm Term => scheme.Terms[info.Term];

    public Expr Gauge { get; } = Parser.ParseScheme(info.Gauge);

    /// <summary>The field whose value moves the gauge.</summary>
    public int Field => Jet.Fields(Gauge) is [var first, ..] ? Array.IndexOf(scheme.Unknowns, first) : Term.Row;

    public Tape GaugeTape => field ??= scheme.Compile(Gauge);

    /// <summary>The gauge's derivative by that field.</summary>
    public Tape Slope => field ??= scheme.Compile(Gauge.Derivative(scheme.Unknowns[Field]));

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
