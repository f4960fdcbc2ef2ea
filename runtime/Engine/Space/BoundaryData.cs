using Undular.Engine.Time;
using Undular.Symbolic;

namespace Undular.Engine.Space;

/// <summary>The values of u and its derivatives that a bounded problem supplies at its two ends.</summary>
internal sealed class BoundaryData(Problem problem, ExactSolution? exact)
{
    public bool IsExact => problem.Boundary.Kind == BoundaryKind.Exact;

    public bool Varies => IsExact ? exact!.Formula.UsesT : problem.Boundary.Left.Concat(problem.Boundary.Right).Any(condition => condition.Varies);

    public IReadOnlyList<Condition> Conditions(bool right) => right ? problem.Boundary.Right : problem.Boundary.Left;

    public bool GivesU(bool right) => IsExact || Conditions(right).Any(condition => condition.Derivative == 0);

    public double Position(bool right) => right ? problem.Domain.Right : problem.Domain.Left;

    /// <summary>Writes u, u_x, u_xx, …, with zero for those that are not given.</summary>
    public void Fill(bool right, DataMix mix, Span<double> jets)
    {
        jets[..(Jet.MaxOrder + 1)].Clear();
        Add(right, mix.Time, mix.Weight, jets);
        Add(right, mix.Earlier, mix.EarlierWeight, jets);
    }

    void Add(bool right, double time, double weight, Span<double> jets)
    {
        if (weight == 0)
            return;

        // Rounding may put the last stage a hair past the end, where data from a file stop.
        time = Math.Min(time, problem.EndTime);
        if (IsExact)
            exact!.AddJets(Position(right), time, weight, jets);
        var conditions = Conditions(right);
        for (var i = 0; i < conditions.Count; i++)
            jets[conditions[i].Derivative] += weight * conditions[i].Value(time);
    }
}
