using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>Reads from the table of traits which steppers suit a problem.</summary>
internal static class Steppers
{
    /// <summary>The error that a transform spreads everywhere, as a share of the solution's size.</summary>
    const double TransformNoise = 1e-15;

    /// <summary>Data count as quiet where they are below this share of their size.</summary>
    const double QuietShare = 1e-8;

    /// <summary>The candidates, likeliest first.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="mayBeExponential">Whether its mesh and its accuracy allow exponential steps.</param>
    public static IEnumerable<Stepper> For(SurveyedProblem problem, bool mayBeExponential)
    {
        // No other stepper has a step that is exact.
        if (mayBeExponential && problem.Equation.IsConstantLinear)
            return problem.Equation.Transforms ? [Stepper.Etd4] : For(problem, mayBeExponential: false).Prepend(Stepper.Etd4);

        // Other steppers gain by a mesh that follows the solution, which a multiplier does not allow.
        var isAdditive = IsAdditive(problem) && !problem.Equation.IsParabolic;
        var mustBeExponential = mayBeExponential && problem.Equation.Transforms;

        // With no exact Jacobian, a stiff problem must take the stepper that iterates.
        var lacksJacobian = problem.Posed.Ends?.FollowWaves == true || !problem.Equation.IsLocal;
        bool IsSuited(StepperTraits traits) => traits.Suits switch
        {
            Suits.Diagonal => mayBeExponential,
            Suits.DiagonalWaves => mayBeExponential && !problem.Equation.IsParabolic,
            Suits.Parabolic => problem.Equation.IsParabolic || lacksJacobian,
            Suits.LinearStiffPart => isAdditive && problem.Posed.Ends?.Varies != true,
            Suits.VaryingEnds => isAdditive && problem.Posed.Ends?.Varies == true,
            var suits => suits == Suits.Any && !lacksJacobian,
        };
        return StepperTraits.All.Where(IsSuited).Select(traits => traits.Stepper)
            .Where(stepper => stepper.IsExponential() || !mustBeExponential)
            .OrderBy(stepper => lacksJacobian && stepper == Stepper.Bdf);
    }

    /// <summary>What a step or a tolerance is taken to be meant for. Additive pairs fall to order 2 when boundary data vary.</summary>
    public static Stepper Implicit(SurveyedProblem problem, SolverOptions options)
    {
        var isLinear = IsAdditive(problem) || options.Space is JacobiSpectral;

        // Only an exponential step takes a stiff multiplier in its stride.
        if (problem.Equation.HasMultipliers && OptionCheck.ExponentialObstacle(problem, options.Space) is null)
            return Stepper.Etd4;
        if (!problem.Equation.IsLocal)
            return isLinear ? Stepper.Ark4 : options.Step is null ? Stepper.Bdf : Stepper.SspRk3;
        if (!isLinear || problem.Posed.Ends is { Varies: true, FollowWaves: false })
            return Stepper.Rodasp;
        return problem.Posed.IsPeriodic ? Stepper.Ark5 : Stepper.Ark4;
    }

    /// <summary>Whether a step of any length makes no error. A system may leave a Jordan block to the steps.</summary>
    public static bool IsExact(SurveyedProblem problem, Stepper stepper) => stepper is Stepper.Etd4 or Stepper.Adams5
        && problem.Equation is { IsConstantLinear: true, Fields: 1 }
        && !problem.Posed.DependsOnTime;

    /// <param name="problem">The problem.</param>
    /// <param name="method">A mesh with its degree and its cells.</param>
    /// <param name="share">The error that is allowed, as a share of the solution's size.</param>
    /// <param name="snapshots">The number of outputs.</param>
    public static bool MayBeExponential(SurveyedProblem problem, DiscontinuousGalerkin method, double share, int snapshots)
    {
        var hasNothingToGain = problem.Equation is { Order: < 2, MassOrder: 0, IsConstantLinear: false, HasMultipliers: false };
        if (hasNothingToGain || OptionCheck.ExponentialObstacle(problem, method) is not null)
            return false;
        var hasRoom = OptionCheck.MemoryNeeded(problem, method, Stepper.Adams5, snapshots) <= SolverLimits.Memory / 4;

        // The eigenvectors under u_xxt are not refined, as implicit solves are.
        var keepsDigits = MassRoundOff(problem, method) < 1e-3 * share;
        return hasRoom && keepsDigits && (problem.Equation.Transforms || !WouldMagnifyNoise(problem, share));
    }

    /// <summary>Newton's method in each evaluation would cost more than a Rosenbrock step does.</summary>
    static bool IsAdditive(SurveyedProblem problem) =>
        problem.Posed.StiffIsLinear && (problem.Equation.IsExplicit || problem.Equation.HasFixedConstraints);

    static double MassRoundOff(SurveyedProblem problem, DiscontinuousGalerkin method)
    {
        var shortest = Math.Pow(method.Degree!.Value + 1, 2) * method.Cells!.Value / problem.Posed.Length;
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
