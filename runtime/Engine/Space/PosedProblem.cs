using Undular.Data;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space;

/// <summary>A problem that has been checked, with its data in the form that a discretisation takes.</summary>
/// <param name="Equation">The scheme and its parameter values.</param>
/// <param name="Domain">The interval in x.</param>
/// <param name="Initial">Each field at the start.</param>
/// <param name="Source">What is added to the rate, beside the kernels' terms.</param>
/// <param name="Ends">The boundary data, or null on a periodic domain.</param>
internal sealed record PosedProblem(
    BoundEquation Equation, (double Left, double Right) Domain, Profile[] Initial, Source Source, BoundaryData? Ends)
{
    /// <summary>A run's clock shows the time since the first of these.</summary>
    public required (double Start, double End) Times { get; init; }

    /// <summary>What each field counts for in a norm. A u_t counts by the change in u that it makes.</summary>
    public required double[] Weights { get; init; }

    /// <summary>Set for a first-order law that has shock kernels.</summary>
    public LawData? Law { get; init; }

    /// <summary>Whether the stiff part is a fixed linear operator, at the ends too.</summary>
    public bool StiffIsLinear => Equation.Info.StiffIsLinear && Ends?.IsLinear != false && !Equation.HasStiffConstraint;

    /// <summary>The differential operators that are inverted with no mass to help.</summary>
    public SteadyOperator[] Steady { get; init; } = [];

    /// <summary>The least degree at which the ends keep their order.</summary>
    public int LeastDegree => Ends is null ? 0 : Math.Max(Ends.Left.Closure.LeastDegree, Ends.Right.Closure.LeastDegree);

    public bool IsPeriodic => Ends is null;

    public double Length => Domain.Right - Domain.Left;

    public bool DependsOnTime => Equation.UsesTime || Source.Varies || Ends?.Varies == true;

    /// <summary>The projection of the initial data.</summary>
    public Snapshot Project(double[] edges, int degree)
    {
        var fields = Initial.Select((profile, field) => degree > 0 && (FeedsAnother(field) || IsAmplified(field))
            ? profile.ProjectThroughRightEdges(edges, degree, IsPeriodic).Coefficients
            : profile.Project(edges, degree, IsPeriodic).Coefficients).ToArray();
        return new(
            Times.Start,
            edges,
            degree,
            fields is [var only] ? only : [.. fields.SelectMany(modes => modes)],
            IsPeriodic,
            Equation.Layout);
    }

    bool IsAmplified(int field) => Equation.Scheme.Rows[field] is { IsAmplified: true, Side: < 0 };

    /// <summary>
    /// Whether a field has a mass operator, and another equation takes its slope. The operator would keep the jumps of an L2
    /// projection for ever, and they would cost that equation an order.
    /// </summary>
    bool FeedsAnother(int field) => Equation.Masses[field].Order > 0 && Array.Exists(Equation.Terms, term =>
        term.Order == 1 && Equation.Masses[term.Row].Order == 0 && !Equation.IsConstraint(term.Row)
            && Jet.Order(term.Value, Equation.Scheme.Unknowns[field]) == 1);
}
