using Undular.Engine.Runs;
using Undular.Numerics;

namespace Undular.Pilot.Search;

/// <summary>What the runs so far show of how errors fall, in space and in time.</summary>
internal sealed class Convergence(Runner runner, Goal goal)
{
    /// <summary>The shares of the accuracy that are aimed at in space and in time. Space has the higher order, so its margin costs less.</summary>
    public const double SpaceShare = 0.35, TimeShare = 0.45;

    /// <summary>Orders are not trusted further than this factor in one move.</summary>
    public const double MostSpaceFactor = 3;

    /// <summary>The error of a smooth solution is about this share of the jumps between its cells.</summary>
    const double ErrorPerRoughness = 0.7;

    /// <summary>Jumps that come and go between the outputs leave less than that, but are not taken to leave less than this.</summary>
    const double LeastCalibration = 0.05;

    /// <summary>Meshes must differ by this much for an order to be measured, and no order is taken as less than the next.</summary>
    const double LeastContrast = 1.25, LeastOrder = 0.5;

    readonly List<MeshEvidence> meshes = [];
    int degree;
    bool isSpectral;

    public IReadOnlyList<MeshEvidence> Meshes => meshes;

    /// <summary>The measured error in space over the roughness. It is large where errors add up over the run.</summary>
    public double Calibration { get; private set; } = ErrorPerRoughness;

    /// <summary>Whether the error is about as large as the roughness, so that it is enough to refine where that is.</summary>
    public bool IsLocal => Calibration < 10;

    /// <summary>The power of the width by which the roughness last fell, if that has been measured.</summary>
    public double? MeasuredOrder { get; private set; }

    /// <summary>An order that is measured on meshes that are still too coarse is too low, so predictions go half-way to the full one.</summary>
    public double SpaceOrder => MeasuredOrder is { } measured ? IsSlow ? measured : (measured + FullOrder) / 2 : FullOrder;

    /// <summary>Whether the order has stayed low over the last two refinements, as at a corner.</summary>
    public bool IsSlow { get; private set; }

    /// <summary>A single polynomial converges faster than any power, and this is about what it shows.</summary>
    double FullOrder => isSpectral ? 10 : degree + 1;

    public void See(RunRecord run)
    {
        goal.Measure(run);
        if (degree != run.Settings.Degree && run.Settings.Space is DiscontinuousGalerkin)
            meshes.Clear();
        (degree, isSpectral) = (run.Settings.Degree, run.Settings.Space is JacobiSpectral);
        var mesh = MeshEvidence.Of(run);
        if (meshes.FindLast(coarser => coarser.Width > LeastContrast * mesh.Width) is { } before && mesh.OrderFrom(before) is var order and not double.NaN)
        {
            var wasSlow = MeasuredOrder < FullOrder / 2;
            MeasuredOrder = Math.Clamp(order, LeastOrder, FullOrder);
            IsSlow = wasSlow && MeasuredOrder < FullOrder / 2;
        }

        meshes.RemoveAll(other => other.Width == mesh.Width);
        meshes.Add(mesh);
    }

    /// <summary>Takes note of a run's error in space, as a finer mesh showed it.</summary>
    public void Calibrate(RunRecord run, double spaceError) =>
        Calibration = Math.Max(LeastCalibration, spaceError / (Roughness.Of(run) + Rounding.Unit * goal.Size + double.Epsilon));

    public double SpaceError(RunRecord run) => Calibration * Roughness.Of(run);

    /// <summary>How many times finer a run's mesh must be.</summary>
    public double SpaceFactor(RunRecord run) => Math.Pow(SpaceError(run) / (SpaceShare * goal.Aim), 1 / SpaceOrder);

    /// <summary>The work of a run that meets the request, and of its check, going by the orders so far.</summary>
    public double WorkToReach(RunRecord run, double timeShare = 1)
    {
        const double withCheck = 2.7;
        var spaceFactor = Math.Max(1, SpaceFactor(run));
        return withCheck * runner.CostOf(run) * spaceFactor * Math.Max(Math.Pow(timeShare, -1.0 / run.Settings.Stepper.Order()), Math.Sqrt(spaceFactor));
    }
}
