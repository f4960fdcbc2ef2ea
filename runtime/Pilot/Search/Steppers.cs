using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Which steppers suit a problem, and the tolerance that each needs.</summary>
internal static class Steppers
{
    public const double LeastTolerance = 1e-14;
    const double MostTolerance = 1e-4;

    /// <summary>The error that a transform spreads everywhere, as a share of the solution's size.</summary>
    const double TransformNoise = 1e-15;

    /// <summary>Data count as quiet where they are below this share of their size.</summary>
    const double QuietShare = 1e-8;

    /// <summary>The steppers to choose among, likeliest first.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="space">Its resolution.</param>
    /// <param name="share">The error that is allowed, as a share of the solution's size.</param>
    /// <param name="snapshots">The number of outputs.</param>
    public static Stepper[] For(SurveyedProblem problem, Discretisation space, double share, int snapshots)
    {
        var implicitOne = Implicit(problem, space);
        if (MayBeExponential(problem, space, share, snapshots))
            return problem.Equation.IsConstantLinear ? [Stepper.Etd4] : [Stepper.Adams5, Stepper.Etd4, Stepper.Lawson4, implicitOne];
        if (space is JacobiSpectral || !problem.Posed.StiffIsLinear)
            return [implicitOne];
        return implicitOne switch
        {
            Stepper.Rodasp => [Stepper.Rodasp, Stepper.Ark4],
            Stepper.Ark4 => [Stepper.Ark4, Stepper.Ark5, Stepper.Rodasp],
            _ => [implicitOne, Stepper.Rodasp],
        };
    }

    /// <summary>Additive pairs fall to order 2 when boundary data vary in time.</summary>
    public static Stepper Implicit(SurveyedProblem problem, Discretisation space)
    {
        var isLinear = problem.Posed.StiffIsLinear || space is JacobiSpectral;
        if (!isLinear || problem.Posed.Ends?.Varies == true)
            return Stepper.Rodasp;
        return problem.Posed.IsPeriodic ? Stepper.Ark5 : Stepper.Ark4;
    }

    /// <summary>Whether a step of any length makes no error. A system may leave a Jordan block to the steps.</summary>
    public static bool IsExact(SurveyedProblem problem, Stepper stepper) =>
        stepper is Stepper.Etd4 or Stepper.Adams5 && problem.Equation is { IsConstantLinear: true, Fields: 1 }
            && !problem.Posed.DependsOnTime;

    /// <summary>The tolerance that usually gives an error of a share of the solution's size.</summary>
    public static double Tolerance(Stepper stepper, double share)
    {
        // Measured on solitons, radiation and chaos. The errors of an integrating factor mostly oscillate, and do not add up.
        var ratio = stepper switch
        {
            Stepper.Etd4 => 0.004,
            Stepper.Adams5 => 0.02,
            Stepper.Lawson4 => 0.05,
            _ => 0.03,
        };
        return Clamp(ratio * share);
    }

    /// <summary>
    /// Where steps are steady, a search need estimate only one in eight, which saves a quarter of a doubled step's cost.
    /// </summary>
    public static int StrideOf(RunSettings settings) => settings is { Stepper: Stepper.Etd4 or Stepper.Lawson4, Stops: [] } ? 8 : 1;

    public static double Clamp(double tolerance) => Math.Clamp(tolerance, LeastTolerance, MostTolerance);

    static bool MayBeExponential(SurveyedProblem problem, Discretisation space, double share, int snapshots)
    {
        var hasNothingToGain = problem.Equation is { Order: < 2, MassOrder: 0, IsConstantLinear: false };
        if (hasNothingToGain || OptionCheck.ExponentialObstacle(problem, space) is not null)
            return false;
        var hasRoom = OptionCheck.MemoryNeeded(problem, space, Stepper.Adams5, snapshots) <= SolverLimits.Memory / 4;

        // The eigenvectors under u_xxt are not refined, as implicit solves are.
        var keepsDigits = MassRoundOff(problem, (DiscontinuousGalerkin)space) < 1e-3 * share;
        return hasRoom && keepsDigits && !WouldMagnifyNoise(problem, share);
    }

    static double MassRoundOff(SurveyedProblem problem, DiscontinuousGalerkin method)
    {
        var shortest = Math.Pow((method.Degree ?? 4) + 1, 2) * (method.Cells ?? 16) / problem.Posed.Length;
        var ofChains = problem.Equation.Masses.Max(mass => mass.Order > 2 ? Rounding.Unit * mass.At(shortest) : 0);
        return Math.Max(ofChains, Grid.MassRoundOff(problem.Posed, method));
    }

    /// <summary>
    /// Ahead of a front that invades an unstable state, the noise of a transform would grow where the true tail is far smaller.
    /// </summary>
    static bool WouldMagnifyNoise(SurveyedProblem problem, double share)
    {
        if (TransformNoise * Math.Exp(problem.Amplification) < 0.01 * share)
            return false;
        var fields = problem.CountedInitial.ToList();
        bool IsQuiet(double x) => fields.TrueForAll(shape => Math.Abs(shape.Function(x)) <= QuietShare * shape.Features.Largest);
        return fields.Exists(shape => Features.Samples(shape.Features.Panels, problem.Posed.Domain).Exists(IsQuiet));
    }
}
