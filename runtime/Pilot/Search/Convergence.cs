using Undular.Engine.Runs;
using Undular.Numerics;

namespace Undular.Pilot.Search;

/// <summary>What the runs so far show of how errors fall, in space and in time.</summary>
internal sealed class Convergence(Runner runner, Goal goal)
{
    /// <summary>
    /// The shares of the accuracy that are aimed at in space and in time. Space has the higher order, so its margin costs less.
    /// </summary>
    public const double SpaceShare = 0.35, TimeShare = 0.45;

    /// <summary>Orders are not trusted further than this factor in one move.</summary>
    public const double MostSpaceFactor = 3;

    /// <summary>The error of a smooth solution is about this share of the jumps between its cells.</summary>
    const double ErrorPerRoughness = 0.7;

    /// <summary>Jumps that come and go between the outputs leave less than that, but are not taken to leave less than this.</summary>
    const double LeastCalibration = 0.05;

    /// <summary>Meshes must differ by this much for an order to be measured, and no order is taken as less than the next.</summary>
    const double LeastContrast = 1.25, LeastOrder = 0.5;

    /// <summary>An error that is more than this times the roughness has built up over the run.</summary>
    const double MostLocalCalibration = 10;

    /// <summary>
    /// What builds up is an error in the waves' speed and height, of order 2k + 1. It is taken as this power of the roughness.
    /// </summary>
    const double BuildUpPower = 1.5;

    readonly List<MeshEvidence> meshes = [];

    /// <summary>The measured error in space over the roughness, and the roughness at which that was measured.</summary>
    double calibration = ErrorPerRoughness, calibratedAt = 1;
    RunRecord? latest, onEarlierMesh;
    int degree;
    bool isSpectral;

    public IReadOnlyList<MeshEvidence> Meshes => meshes;

    /// <summary>Whether the error is about as large as the roughness, so that it is enough to refine where that is.</summary>
    public bool IsLocal => calibration < MostLocalCalibration;

    /// <summary>The power of the width by which the roughness last fell, if that has been measured.</summary>
    public double? MeasuredOrder { get; private set; }

    /// <summary>
    /// An order that is measured on meshes that are still too coarse is too low, so predictions go half-way to the full one.
    /// </summary>
    public double SpaceOrder => MeasuredOrder is { } measured ? IsSlow ? measured : (measured + FullOrder) / 2 : FullOrder;

    /// <summary>Whether the order has stayed low over the last two refinements, as at a corner.</summary>
    public bool IsSlow { get; private set; }

    /// <summary>A single polynomial converges faster than any power, and this is about what it shows.</summary>
    double FullOrder => isSpectral ? 10 : degree + 1;

    bool BuildsUp => !IsLocal && !IsSlow && !isSpectral && degree > 1;

    public void See(RunRecord run)
    {
        goal.Measure(run);
        if (latest?.Settings.Unknowns != run.Settings.Unknowns)
            onEarlierMesh = latest;
        latest = run;
        if (degree != run.Settings.Degree && run.Settings.Space is DiscontinuousGalerkin)
            meshes.Clear();
        (degree, isSpectral) = (run.Settings.Degree, run.Settings.Space is JacobiSpectral);
        var mesh = MeshEvidence.Of(run);
        if (meshes.FindLast(coarser => coarser.Width > LeastContrast * mesh.Width) is { } before
            && mesh.OrderFrom(before) is var order and not double.NaN)
        {
            var wasSlow = MeasuredOrder < FullOrder / 2;
            MeasuredOrder = Math.Clamp(order, LeastOrder, FullOrder);
            IsSlow = wasSlow && MeasuredOrder < FullOrder / 2;
        }

        meshes.RemoveAll(other => other.Width == mesh.Width);
        meshes.Add(mesh);
    }

    /// <summary>The last run on the mesh before this run's, if it is the latest and that one was coarser.</summary>
    public RunRecord? Coarser(RunRecord run) =>
        run == latest && onEarlierMesh?.Settings.Unknowns < run.Settings.Unknowns ? onEarlierMesh : null;

    /// <summary>Takes note of a run's error in space, as a finer mesh showed it.</summary>
    public void Calibrate(RunRecord run, double spaceError)
    {
        calibratedAt = Roughness.Of(run) + Rounding.Unit * goal.Size + double.Epsilon;
        calibration = Math.Max(LeastCalibration, spaceError / calibratedAt);
    }

    public double SpaceError(RunRecord run)
    {
        var roughness = Roughness.Of(run);
        if (!BuildsUp)
            return calibration * roughness;
        return Math.Max(
            MostLocalCalibration * roughness,
            calibration * calibratedAt * Math.Pow(roughness / calibratedAt, BuildUpPower));
    }

    /// <summary>How many times finer a run's mesh must be.</summary>
    public double SpaceFactor(RunRecord run)
    {
        var allowed = SpaceShare * goal.Aim;
        var roughness = BuildsUp
            ? Math.Min(
                allowed / MostLocalCalibration,
                calibratedAt * Math.Pow(allowed / (calibration * calibratedAt), 1 / BuildUpPower))
            : allowed / calibration;
        return Math.Pow(Roughness.Of(run) / roughness, 1 / SpaceOrder);
    }

    /// <summary>The work of a run that meets the request, and of its check, going by the orders so far.</summary>
    public double WorkToReach(RunRecord run, Stepper stepper, double timeShare = 1)
    {
        const double withCheck = 2.7;
        var spaceFactor = Math.Max(1, SpaceFactor(run));
        var stepFactor = Math.Max(Math.Pow(timeShare, -1.0 / stepper.Order()), Math.Sqrt(spaceFactor));
        return withCheck * runner.CostOf(run) * spaceFactor * stepFactor;
    }
}
