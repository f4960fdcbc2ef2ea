using System.ComponentModel;

namespace Undular.CompilerServices;

/// <summary>
/// For generated code: a scheme as data. Formulas are text, in the parameters, x, t, and the fields and their traces.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemeInfo
{
    /// <summary>The fields that are stepped in time.</summary>
    public required string[] Unknowns { get; init; }

    /// <summary>Those that are stepped beside them: one for each row that is conserved or implicit, in order.</summary>
    public string[] Carriers { get; init; } = [];

    /// <summary>The names of the complex unknowns, each of which is two of the fields.</summary>
    public string[] Complex { get; init; } = [];

    /// <summary>The time derivatives in each field's equation. With none, there is only <see cref="Mu"/>.</summary>
    public RowInfo[] Rows { get; init; } = [];

    /// <summary>The parameters' symbols.</summary>
    public required string[] Parameters { get; init; }

    /// <summary>The degrees that have kernels.</summary>
    public required int[] Degrees { get; init; }

    /// <summary>Whether the stiff part is a fixed linear operator.</summary>
    public required bool StiffIsLinear { get; init; }

    /// <summary>The μ of −μ u_xxt.</summary>
    public string Mu { get; init; } = "0";

    /// <summary>The declared exact solution.</summary>
    public string? Exact { get; init; }

    /// <summary>Why the scheme has no stability certificate, or null if it has one.</summary>
    public string? NoCertificate { get; init; }

    /// <summary>A function of the parameters that must not be negative for the certificate to hold.</summary>
    public string Margin { get; init; } = "0";

    /// <summary>Whether some term fits no known family.</summary>
    public bool HasUnprovenTerm { get; init; }

    /// <summary>Whether the fluxes between cells leave out all damping. Shock kernels keep theirs.</summary>
    public bool HasConservativeFlux { get; init; }

    /// <summary>The symbols whose values the runtime puts after those of the parameters.</summary>
    public string[] Settings { get; init; } = [];

    /// <summary>What the writer calls t and x.</summary>
    public (string Time, string Space) Variables { get; init; } = ("t", "x");

    /// <summary>Whether runs go from a later time to an earlier one. The formulas are then in the time −t.</summary>
    public bool IsBackward { get; init; }

    /// <summary>The text of the writer's definitions, for conditions and measures to use.</summary>
    public string[] Definitions { get; init; } = [];

    /// <summary>The formula for each name that the definitions take a value from.</summary>
    public (string Name, string Value)[] Bindings { get; init; } = [];

    /// <summary>The formulas for each call of noise. The last parameters stand for these.</summary>
    public (string Wavelength, string Seed)[] Noises { get; init; } = [];

    /// <summary>Null if every term is local.</summary>
    public NonlocalInfo? Nonlocal { get; init; }

    /// <summary>Where degenerate terms are continued.</summary>
    public ExtensionInfo[] Extensions { get; init; } = [];

    /// <summary>The terms beside u_t − μ u_xxt.</summary>
    public required TermInfo[] Terms { get; init; }

    /// <summary>The auxiliary stages in order, then the outputs.</summary>
    public required StageInfo[] Stages { get; init; }

    /// <summary>The integrals to report.</summary>
    public required InvariantInfo[] Invariants { get; init; }

    /// <summary>Set for a law of first order.</summary>
    public ShockInfo? Shocks { get; init; }
}

/// <summary>For generated code: how an equation determines its field.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum RowKind
{
    /// <summary>u_t − μ u_xxt + ν u_xxxxt + terms = 0.</summary>
    Explicit,

    /// <summary>(inertia)_t + terms = 0. The inertia is its carrier, and u has no mass.</summary>
    Conserved,

    /// <summary>inertia + terms = 0. Its carrier is u_t, which has no mass.</summary>
    Implicit,

    /// <summary>terms = 0.</summary>
    Constraint,
}

/// <summary>For generated code: the time derivatives in a field's equation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowInfo
{
    /// <summary>Their form.</summary>
    public RowKind Kind { get; init; }

    /// <summary>The conserved quantity, or the terms that hold the time derivatives.</summary>
    public string Inertia { get; init; } = "0";

    /// <summary>
    /// Set where the field is a conserved quantity that takes the place of an unknown: that unknown, its value in the fields, and
    /// the field's value in the unknowns.
    /// </summary>
    public (string Unknown, string Value, string Quantity)? Recast { get; init; }

    /// <summary>How messages show the time derivatives of a row that has an inertia.</summary>
    public string? InTime { get; init; }

    /// <summary>
    /// The trace that the field takes in a staggered scheme: −1 for the left, and 1 for the right.
    /// It is 0 in any other.
    /// </summary>
    public int Side { get; init; }

    /// <summary>Whether a short wave in the field drives a higher one in another, so that it must start without jumps.</summary>
    public bool IsAmplified { get; init; }

    /// <summary>μ.</summary>
    public string Mu { get; init; } = "0";

    /// <summary>ν.</summary>
    public string Nu { get; init; } = "0";

    /// <summary>What the equation as written was divided by, for messages; null if that is 1.</summary>
    public string? Divisor { get; init; }
}

/// <summary>For generated code: a term of the PDE, (flux)_x + rest.</summary>
/// <param name="text">The term as it is shown in messages.</param>
/// <param name="order">Its highest derivative.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TermInfo(string text, int order)
{
    /// <summary>The field whose equation it stands in.</summary>
    public int Row { get; init; }

    /// <summary>Whether it holds any other field.</summary>
    public bool IsCoupling { get; init; }

    /// <summary>Whether it is in the stiff part. The default is that derivatives above the first are.</summary>
    public bool IsStiff { get; init; } = order > 1;

    /// <summary>The part under the derivative.</summary>
    public string Flux { get; init; } = "0";

    /// <summary>The other part.</summary>
    public string Rest { get; init; } = "0";

    /// <summary>A function of the parameters that is zero just when the highest derivative drops out.</summary>
    public required string Size { get; init; }

    /// <summary>A formula with the sign of the highest derivative's coefficient, if there is one.</summary>
    public string? Direction { get; init; }

    /// <summary>Whether no stage holds the term, which is free of u, so that the runtime must project it.</summary>
    public bool IsSource { get; init; }

    internal string Text => text;

    internal int Order => order;
}

/// <summary>For generated code: a term that is continued by its mirror image wherever the side times the gauge is negative.</summary>
/// <param name="term">The term's place in <see cref="SchemeInfo.Terms"/>.</param>
/// <param name="gauge">A formula at whose zero the term degenerates.</param>
/// <param name="side">A function of the parameters, or one of <see cref="SchemeInfo.Settings"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExtensionInfo(int term, string gauge, string side)
{
    internal int Term => term;

    internal string Gauge => gauge;

    internal string Side => side;
}

/// <summary>For generated code: what a stage computes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum StageRole
{
    /// <summary>A field that later stages read.</summary>
    Auxiliary,

    /// <summary>N of M u' = L + N.</summary>
    NonStiff,

    /// <summary>L.</summary>
    Stiff,

    /// <summary>M u.</summary>
    Mass,

    /// <summary>What must vanish, in a row that has no mass.</summary>
    Constraint,
}

/// <summary>For generated code: the projection of source + volume_x, with an interface flux.</summary>
/// <param name="field">The field that it defines, or the unknown whose equation it belongs to.</param>
/// <param name="role">What it computes.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StageInfo(string field, StageRole role = StageRole.Auxiliary)
{
    /// <summary>The part that is projected.</summary>
    public string Source { get; init; } = "0";

    /// <summary>The part that is differentiated.</summary>
    public string Volume { get; init; } = "0";

    /// <summary>The flux for the cell on an interface's left, or null if the stage has no fluxes.</summary>
    public string? Flux { get; init; }

    /// <summary>The flux for the cell on the right, where that differs.</summary>
    public string? PlusFlux { get; init; }

    /// <summary>The flux at the left end under physical conditions, where that differs.</summary>
    public string? LeftEnd { get; init; }

    /// <summary>The flux at the right end under physical conditions, where that differs.</summary>
    public string? RightEnd { get; init; }

    /// <summary>Set where the stage is only the operand of a nonlocal field, which this names.</summary>
    public string? Nonlocal { get; init; }

    /// <summary>Whether the end fluxes apply to exact boundaries too.</summary>
    public bool HasOwnEnds { get; init; }

    /// <summary>The derivatives that the cell Jacobian kernel writes, in order, such as <c>volume/u</c>.</summary>
    public string[] CellPartials { get; init; } = [];

    /// <summary>The derivatives that the flux Jacobian kernel writes, in order.</summary>
    public string[] FluxPartials { get; init; } = [];

    internal string Field { get; } = field;

    internal StageRole Role => role;
}

/// <summary>For generated code: an integral to report.</summary>
/// <param name="name">Its name in results.</param>
/// <param name="density">Its integrand.</param>
/// <param name="leak">A function of the parameters that is zero just when the PDE conserves it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class InvariantInfo(string name, string density, string leak)
{
    internal string Name => name;

    internal string Density => density;

    internal string Leak => leak;
}
