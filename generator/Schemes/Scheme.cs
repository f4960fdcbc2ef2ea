using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>A discretisation in space, as data: an ordered list of stages over named fields.</summary>
internal sealed record Scheme(
    Equation Equation, FieldSet Fields, IReadOnlyList<Stage> Auxiliaries, IReadOnlyList<Part> Parts, IReadOnlyList<Speed> Speeds)
{
    /// <summary>The auxiliary stages, then one output stage for each role and row that has parts.</summary>
    public IReadOnlyList<Stage> Stages { get; } =
    [
        .. Auxiliaries,
        .. from part in Parts
           where part.Role != Role.Source
           orderby part.Role, Fields.IndexOf(part.Row.Name)
           group part.Form by (part.Role, part.Row) into forms
           select new Stage(FieldSet.NameFor(forms.Key.Role.ToString(), forms.Key.Row), forms.Aggregate((a, b) => a + b), "")
           {
               Role = forms.Key.Role,
               Row = forms.Key.Row,
               HasOwnEnds = forms.Key.Role == Role.Mass,
           },
    ];

    /// <summary>
    /// The fields that are stepped: the unknowns, and then each conserved quantity and each rate that stands beside them.
    /// </summary>
    public IEnumerable<string> Stepped => Fields.Names.Take(Equation.Rows.Count + Carriers.Count);

    /// <summary>For each unknown whose time derivative is not explicit, the field that carries its equation.</summary>
    public IReadOnlyDictionary<Expr, Expr> Carriers { get; init; } = new Dictionary<Expr, Expr>();

    public bool HasNonlocalStage => Auxiliaries.Any(stage => stage.Nonlocal is not null);

    public IReadOnlyList<Extension> Extensions { get; init; } = [];

    /// <summary>The side of an interface from which the highest fluxes come: 1 for the right, and −1 for the left.</summary>
    public int FluxSide { get; init; } = 1;

    /// <summary>Set where every term is built from the same first derivatives.</summary>
    public SharedDerivatives? Shared { get; init; }

    /// <summary>The symbols whose values the runtime puts after the equation's own parameters.</summary>
    public IReadOnlyList<string> Settings => field ??=
    [
        .. Extensions.Where(extension => extension.FollowsData).Select(extension => extension.Side.Name),
        .. Stages.Any(stage => stage.Form.Flux.All.Any(flux => Resolve(flux).Has(Hair))) ? [Hair.Name] : (string[])[],
        .. Equation.Rows.Select((_, index) => SchemeSymbols.Lean + index)
            .Where(lean => Stages.Any(stage => stage.Form.Flux.Minus.Symbols.Contains(lean))),
    ];

    public static Expr Hair => Expr.Symbol(SchemeSymbols.Hair);

    /// <summary>A flux is read one hair to the right of its interface. This is the same, one hair to the left.</summary>
    public static Expr OnLeft(Expr e) => e.Substitute(Jet.X, Jet.X - 2 * Hair);

    /// <summary>Whether a function of x jumps at the interface. Across two hairs, mod changes a little even where it does not.</summary>
    public static Expr JumpsHere(Expr e) =>
        Expr.Less(Rational.Parse("1e-6"), Expr.Sum(Jumps.InX(e).Select(step => (step - OnLeft(step)).Abs())));

    /// <summary>Whether the stiff part is a fixed linear operator, which can be factorised once.</summary>
    public bool StiffIsLinear => Parts
        .Where(part => part.Role == Role.Stiff)
        .Select(part => part.Term!.Value.Expand())
        .All(value => !value.Has(Jet.T) && value.Degree(Jet.Is) == 1);

    /// <summary>
    /// Writes out each local speed; a global one stays a symbol, whose value the runtime supplies. Where a coefficient jumps at an
    /// interface only the whole flux is continuous, so every part of it takes its coefficient from the same side.
    /// </summary>
    public Expr Resolve(Expr flux)
    {
        var written = flux.Substitute(name => Speeds.FirstOrDefault(speed => !speed.IsGlobal && speed.Symbol.Name == name)?.Bound);
        return Jumps.InX(written).Count == 0 ? written : written.Substitute(Jet.X, Jet.X + FluxSide * Hair);
    }
}

/// <summary>The equations are M u' = stiff + non-stiff, or 0 = constraint; auxiliary fields feed those.</summary>
internal enum Role
{
    Auxiliary,
    NonStiff,
    Stiff,
    Mass,
    Constraint,

    /// <summary>Part of the non-stiff rate that has no kernel.</summary>
    Source,
}

/// <summary>A field and the form that defines it.</summary>
/// <param name="Name">The field's name.</param>
/// <param name="Form">Its definition.</param>
/// <param name="Reason">Why its flux is what it is.</param>
internal sealed record Stage(string Name, Form Form, string Reason)
{
    public Role Role { get; init; }

    /// <summary>The field whose equation an output stage belongs to.</summary>
    public Expr Row { get; init; } = Jet.U;

    /// <summary>Set where the field is not the form itself, but a nonlocal operator on it.</summary>
    public Expr? Nonlocal { get; init; }

    /// <summary>Whether its end fluxes apply to exact boundaries too, which otherwise keep the interior flux.</summary>
    public bool HasOwnEnds { get; init; }
}

/// <summary>What one term adds to an output stage.</summary>
/// <param name="Term">The term, or null for one that belongs to the time derivatives.</param>
/// <param name="Role">The output stage.</param>
/// <param name="Form">What it adds.</param>
/// <param name="Reason">Why its flux is what it is.</param>
internal sealed record Part(Term? Term, Role Role, Form Form, string Reason)
{
    public Expr Row { get; init; } = Term?.Row ?? Jet.U;

    /// <summary>The field by which the equation is multiplied in the energy identity.</summary>
    public Expr TestedWith { get; init; } = Term?.Row ?? Jet.U;

    /// <summary>
    /// For an even derivative of another field: the fields that lead up to it, which pair with those of the row's own.
    /// </summary>
    public IReadOnlyList<Expr> Rungs { get; init; } = [];

    /// <summary>The test function of each auxiliary field's equation in that identity.</summary>
    public IReadOnlyList<(Expr Field, Expr Multiplier)> Pairings { get; init; } = [];

    /// <summary>The sign that decides which end takes the extra condition of an odd order; null if it has none.</summary>
    public Expr? Direction { get; init; }
}

/// <summary>
/// A Lax-Friedrichs speed: <paramref name="Bound"/> is at least the magnitude of <paramref name="Slope"/> between the
/// two traces.
/// </summary>
internal sealed record Speed(Expr Symbol, Expr Slope, Expr Bound, bool IsGlobal);

/// <summary>
/// The projection of source + volume_x in weak form. In Legendre modes on a cell of width h,
/// w_m = source_m + (2m+1)/h · (flux at the right edge − (−1)^m flux at the left edge − ∫ volume P_m' dξ).
/// </summary>
internal sealed record Form(Expr Source, Expr Volume, Flux Flux)
{
    public static Form operator +(Form a, Form b) =>
        new(a.Source + b.Source, a.Volume + b.Volume, Flux.Combine([a.Flux, b.Flux], Expr.Sum));

    public static Form operator *(Expr scale, Form form) =>
        new(scale * form.Source, scale * form.Volume, form.Flux.Map(flux => scale * flux));

    public static Form Projection(Expr source) => new(source, Expr.Zero, Flux.Everywhere(Expr.Zero));

    public static Form Derivative(Expr volume, Flux flux) => new(Expr.Zero, volume, flux);
}

/// <summary>An interface flux, in the traces on either side. At an end, the outer trace stands for the boundary data.</summary>
/// <param name="Minus">The flux that the cell on the left uses.</param>
/// <param name="Plus">The flux that the cell on the right uses. The two differ only in strong form.</param>
/// <param name="LeftEnd">The flux at the left end, under physical conditions.</param>
/// <param name="RightEnd">The flux at the right end.</param>
internal sealed record Flux(Expr Minus, Expr Plus, Expr LeftEnd, Expr RightEnd)
{
    public bool IsZero => Minus.IsZero && Plus.IsZero && LeftEnd.IsZero && RightEnd.IsZero;

    public Expr[] All => [Minus, Plus, LeftEnd, RightEnd];

    public static Flux Everywhere(Expr flux) => new(flux, flux, flux, flux);

    public static Flux Combine(IReadOnlyList<Flux> fluxes, Func<Expr[], Expr> combine) => new(
        combine([.. fluxes.Select(flux => flux.Minus)]),
        combine([.. fluxes.Select(flux => flux.Plus)]),
        combine([.. fluxes.Select(flux => flux.LeftEnd)]),
        combine([.. fluxes.Select(flux => flux.RightEnd)]));

    public Flux Map(Func<Expr, Expr> change) => Combine([this], fluxes => change(fluxes[0]));
}
