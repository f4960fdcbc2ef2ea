using Undular.Engine.Time;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space;

internal enum EndKind
{
    /// <summary>One condition for each wave that enters.</summary>
    Conditions,
    Exact,

    /// <summary>Waves leave, and none enters.</summary>
    Open,

    /// <summary>The whole state outside is given, and only the waves that enter take it.</summary>
    Outside,
}

/// <summary>A jump in the value of one of an end's conditions.</summary>
internal readonly record struct Jolt(int Condition, double Time, double Size);

/// <summary>One end of a bounded domain.</summary>
/// <param name="Position">Its x.</param>
/// <param name="Conditions">What holds there, lowest order first. An exact boundary has none.</param>
/// <param name="Closure">The fluxes that follow.</param>
internal sealed record End(double Position, EndCondition[] Conditions, Closure Closure)
{
    /// <summary>
    /// What follows from the conditions for a u_t, or for the velocity under an elevation. Their data come after the others.
    /// </summary>
    public EndCondition[] Implied { get; init; } = [];

    /// <summary>The conditions as they stand from each time on, if they change their kind.</summary>
    public (double From, EndCondition[] Conditions)[] Spells { get; init; } = [(double.NegativeInfinity, Conditions)];

    /// <summary>The jumps that are eased in, on a mesh that can follow them.</summary>
    public Jolt[] Jolts { get; init; } = [];

    public EndKind Kind { get; init; }

    /// <summary>For a first-order system: the outer state that the conditions ask for, from the inner one and their data.</summary>
    public Tape? State { get; init; }

    /// <summary>The same as a mirror image, where the conditions give only momenta.</summary>
    public Tape? Wall { get; init; }

    /// <summary>Whether the waves that enter are found as the run goes. The closure's data are then the outer state.</summary>
    public bool FollowsWaves => Kind is EndKind.Open or EndKind.Outside;

    public int DataCount => Conditions.Length + Implied.Length;

    /// <summary>Whether the conditions give the first unknown and its next derivatives in turn, as the Jacobi method needs.</summary>
    public bool GivesLowest(Expr u) => Conditions.Index().All(each => each.Item.Quantity == Jet.Of(u, each.Index));
}

/// <summary>The values that a bounded problem supplies at its two ends.</summary>
/// <param name="Left">The left end.</param>
/// <param name="Right">The right end.</param>
/// <param name="Exact">The solution that supplies them, if the boundary is exact.</param>
/// <param name="EndTime">The time beyond which there may be no data.</param>
internal sealed record BoundaryData(End Left, End Right, ExactSolution? Exact, double EndTime)
{
    public bool IsExact => Exact is not null;

    /// <summary>Whether the conditions are linear, with constant coefficients.</summary>
    public bool IsLinear { get; } =
        ((EndCondition[])[.. Left.Conditions, .. Right.Conditions, .. Left.Implied, .. Right.Implied]).All(condition => condition.IsLinear);

    public bool Varies { get; } = Exact?.UsesT
        ?? (Left.Jolts.Length + Right.Jolts.Length > 0
            || Left.Conditions.Concat(Right.Conditions).Any(condition => condition.Varies || condition.Quantity.Has(Jet.T)));

    public bool HasJolts => Left.Jolts.Length + Right.Jolts.Length > 0;

    /// <summary>The time in which a jolt takes effect. With none, it does so at once.</summary>
    public double Easing { get; init; }

    public bool FollowWaves => Left.FollowsWaves || Right.FollowsWaves;

    public End this[bool right] => right ? Right : Left;

    /// <summary>The number of values that <see cref="Fill"/> writes.</summary>
    public int DataCount(bool right) => Exact?.JetCount ?? this[right].DataCount;

    /// <summary>The scheme's variables at an end, with room for its data after them.</summary>
    public double[] NewVariables(BoundEquation equation, bool right)
    {
        double[] variables = [.. equation.NewVariables(), .. new double[Math.Max(this[right].DataCount, equation.Fields)]];
        variables[ParsedScheme.X] = this[right].Position;
        if (equation.Scheme.PlaceOf(SchemeSymbols.Hair) is >= 0 and var hair)
        {
            // A coefficient that jumps at the very end is read from inside.
            variables[ParsedScheme.X] += right ? -variables[hair] : variables[hair];
            variables[hair] = 0;
        }

        return variables;
    }

    /// <summary>Writes each condition's right side, or else the exact u, u_x, u_xx, … of each field.</summary>
    public void Fill(bool right, DataMix mix, Span<double> values)
    {
        values[..DataCount(right)].Clear();
        Add(this[right], mix.Time, mix.Weight, values);
        Add(this[right], mix.Earlier, mix.EarlierWeight, values);
    }

    void Add(End end, double time, double weight, Span<double> values)
    {
        if (weight == 0)
            return;

        // Rounding may put the last stage a hair past the end, where data from a file stop.
        time = Math.Min(time, EndTime);
        Exact?.AddJets(end.Position, time, weight, values);
        for (var i = 0; i < end.Conditions.Length; i++)
            values[i] += weight * end.Conditions[i].Value(time);
        foreach (var jolt in Easing > 0 ? end.Jolts : [])
            values[jolt.Condition] -= time >= jolt.Time ? weight * jolt.Size * Math.Exp((jolt.Time - time) / Easing) : 0;
        for (var i = 0; i < end.Implied.Length; i++)
            values[end.Conditions.Length + i] += weight * end.Implied[i].Value(time);
    }
}
