using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>
/// Which boundary data an operation takes: Weight times those at Time, plus EarlierWeight times those at Earlier.
/// A linear operator on a combination of two states needs the same combination of their data.
/// </summary>
internal readonly record struct DataMix(double Time, double Weight, double Earlier = 0, double EarlierWeight = 0)
{
    public static DataMix At(double time) => new(time, 1);

    public static DataMix Zero(double time) => new(time, 0);

    public bool IsZero => Weight == 0 && EarlierWeight == 0;
}

/// <summary>
/// All that an implicit stepper sees of space: m(u)' = L(t, u) + N(t, u), where m(u) = M u plus a term in the boundary data.
/// Steppers advance m, so they need no time derivative of those data.
/// </summary>
internal abstract class Semidiscrete(Workspace workspace, (double Start, double End) times) : Discretised(workspace, times)
{
    Vec carried;

    /// <summary>Whether m(u) is other than u.</summary>
    public abstract bool HasMass { get; }

    public abstract bool HasStiffPart { get; }

    /// <summary>Whether a Newton step leaves a constraint one step behind, since the Jacobian lacks some of its terms.</summary>
    public virtual bool ConstraintsLag => false;

    /// <summary>Gives a mean of zero to each field that the last Jacobian fixes only up to a constant.</summary>
    public virtual void Centre(Vec u)
    {
    }

    public abstract void NonStiff(double time, Vec u, Vec result);

    public abstract void Stiff(double time, Vec u, Vec result);

    public abstract void Mass(DataMix data, Vec u, Vec result);

    /// <summary>Finds u from m(u).</summary>
    public abstract void Recover(DataMix data, Vec m, Vec u);

    /// <summary>Prepares to solve m(u) − θ L(u) = r, where L is linear.</summary>
    public abstract void FactorStiff(double theta);

    /// <summary>Prepares to solve (M − θ J) δ = r, where J is the Jacobian of L + N at the given state.</summary>
    public abstract void FactorJacobian(double theta, double time, Vec u);

    /// <summary>Solves the system that was last factorised. Unless there is a mass operator, u may be r itself.</summary>
    public abstract void Solve(DataMix data, Vec r, Vec u);

    /// <summary>
    /// Under a stepper that takes the Jacobian, a row with no mass has its residual in place of N, and that is its whole right side
    /// in a solve. This copies those rows, or clears them if there is no vector to copy from.
    /// </summary>
    public virtual void CopyResiduals(Vec from, Vec to)
    {
    }

    /// <summary>It is m(u) that is continuous when boundary data jump, and not u.</summary>
    public override void Cross(double time, (double From, double To) before, Vec u)
    {
        if (!HasMass)
            return;
        if (!carried.Exists)
            carried = NewState();
        var after = Window;
        Window = before;
        Mass(DataMix.At(time), u, carried);
        Window = after;
        Recover(DataMix.At(time), carried, u);
    }

    /// <summary>L + N.</summary>
    public void Rate(double time, Vec u, Vec result, Vec scratch)
    {
        NonStiff(time, u, result);
        if (!HasStiffPart)
            return;
        Stiff(time, u, scratch);
        Workspace.Combine(result, [1, 1], [result, scratch]);
    }

    /// <summary>m(u), which is put in the scratch vector unless it is u itself.</summary>
    public Vec MassOf(DataMix data, Vec u, Vec scratch)
    {
        if (HasMass)
            Mass(data, u, scratch);
        return HasMass ? scratch : u;
    }

    /// <summary>Finds the u whose m(u) is a weighted sum.</summary>
    public void RecoverSum(DataMix data, Vec u, ReadOnlySpan<double> weights, ReadOnlySpan<Vec> vectors, Vec scratch)
    {
        Workspace.Combine(HasMass ? scratch : u, weights, vectors);
        if (HasMass)
            Recover(data, scratch, u);
    }

    protected DataMix Within(DataMix data) => data with { Time = Within(data.Time), Earlier = Within(data.Earlier) };
}
