using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>
/// What steps cost, in units of about a nanosecond on one AVX-512 core. Work is counted and not timed, so that every machine,
/// and a search that is resumed from a checkpoint, makes the same choices.
/// </summary>
internal static class WorkModel
{
    /// <summary>For each stage, however few the cells.</summary>
    const double Overhead = 150;

    /// <summary>For each cell: one evaluation in the eigenbasis, for each eight modes, and the factor for a slow transform.</summary>
    const double EigenEvaluation = 18, SlowTransform = 3;

    /// <summary>For each cell: diagonalising its block, and projecting the data.</summary>
    const double EigenSetUp = 5000;

    /// <summary>For each unknown: one IMEX stage, and the factors for a mass operator and for cells that each have their own matrices.</summary>
    const double ImexStage = 2, MassFactor = 6, OwnMatrices = 1.3;

    /// <summary>For each unknown: projecting a source that moves.</summary>
    const double MovingSource = 60;

    public static double OfRun(SurveyedProblem problem, RunSettings settings, double attempts) =>
        attempts * OfAttempt(problem, settings) + (settings.Stepper.IsExponential() ? EigenSetUp * settings.Cells : 0);

    public static double OfAttempt(SurveyedProblem problem, RunSettings settings)
    {
        var (stepper, modes) = (settings.Stepper, settings.Degree + 1.0);
        var stages = Stages(stepper, settings.Step is null);
        var source = problem.Posed.Source.Moving.Length * MovingSource * settings.Unknowns;
        if (settings.Space is not DiscontinuousGalerkin method)
            return stages * (Overhead + source + modes * modes) + (stepper.UsesJacobian() ? modes * modes * modes / 2 : 0);
        if (stepper.IsExponential())
        {
            var transform = Fft.IsFast(settings.Cells) ? 1 : SlowTransform;
            return stages * (Overhead + source + EigenEvaluation * Math.Ceiling(modes / 8) * transform * settings.Cells);
        }

        var equation = problem.Equation;
        var fields = equation.Scheme.Fields.Length;
        var isAlike = method.Mesh.GivenEdges is null && equation.StiffIsConstant && problem.Posed.IsPeriodic;
        var stage = ImexStage * (equation.HasMass ? MassFactor : 1) * (isAlike ? 1 : OwnMatrices);
        if (!stepper.UsesJacobian())
            return stages * (Overhead + source + stage * settings.Unknowns);

        // A Rosenbrock stage also evaluates the stiff chain, and each step eliminates a cell's whole system.
        var differs = method.Mesh.GivenEdges is not null || Array.Exists(equation.Scheme.Stages, each => each.DiffersByCell);
        var eliminated = differs ? settings.Cells : Math.Min(settings.Cells, 24);
        var factoring = 0.9 * modes * modes * (modes + 6) * fields / 3 * eliminated;
        return stages * (2 * Overhead + source + (stage + 0.3 * fields) * settings.Unknowns) + factoring;
    }

    static double Stages(Stepper stepper, bool isAdaptive) => stepper switch
    {
        Stepper.Adams5 => isAdaptive ? 2.3 : 2.1,
        Stepper.Etd4 or Stepper.Lawson4 => isAdaptive ? 11 : 4,
        Stepper.Ark5 => 8,
        Stepper.Ark4 or Stepper.Rodasp => 6,
        Stepper.CnLeapfrog => 2,
        _ => 4,
    };
}
