using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>The time derivatives of a row that is conserved or implicit.</summary>
internal sealed class ParsedInertia(ParsedScheme scheme, RowInfo row)
{
    /// <summary>The conserved quantity, or the terms that hold the time derivatives.</summary>
    public Expr Value { get; } = Parser.ParseScheme(row.Inertia);

    public Tape ValueTape => field ??= scheme.Compile(Value);

    /// <summary>The factors on u_t, u_xt and so on up to the highest order that there may be, for each field in turn.</summary>
    public Expr[] Slopes => field ??=
    [
        .. from unknown in scheme.Unknowns
           from order in Enumerable.Range(0, ParsedScheme.JetsPerField)
           select Value.Derivative(Jet.Of(unknown, order, row.Kind == RowKind.Implicit ? 1 : 0)),
    ];

    public Tape Linearised => field ??= new(Slopes, scheme.PlaceOf);

    /// <summary>How fast a conserved quantity changes while the unknowns stand still.</summary>
    public Tape OwnChange => field ??= scheme.Compile(Value.Derivative(Jet.T));

    public Expr SlopeOn(int field, int order) => Slopes[field * ParsedScheme.JetsPerField + order];

    /// <summary>The highest x-derivative of one field's rate, or −1.</summary>
    public int OrderIn(int field) =>
        Enumerable.Range(0, ParsedScheme.JetsPerField).LastOrDefault(order => !SlopeOn(field, order).IsZero, -1);
}
