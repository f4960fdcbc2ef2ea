using Undular.Engine.Runs;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>
/// What steps cost, in units of about a nanosecond on one AVX-512 core. Work is counted and not timed, so that every machine,
/// and a search that is resumed from a checkpoint, makes the same choices.
/// </summary>
internal static class WorkModel
{
    /// <summary>For each stage, however few the cells, and for the boundary data.</summary>
    const double Overhead = 200, EndOverhead = 1500;

    /// <summary>For each cell: one evaluation in the eigenbasis, for each eight modes, and the factor for a slow transform.</summary>
    const double EigenEvaluation = 36, SlowTransform = 3;

    /// <summary>For each cell: diagonalising its block, and projecting the data.</summary>
    const double EigenSetUp = 8000;

    /// <summary>
    /// For each unknown: one IMEX stage, and the factors for a mass operator and for cells that each have their own matrices.
    /// </summary>
    const double ImexStage = 3, MassFactor = 8, OwnMatrices = 1.6;

    /// <summary>For each unknown: projecting a source that moves.</summary>
    const double MovingSource = 100;

    public static double OfRun(SurveyedProblem problem, RunSettings settings, double attempts) =>
        attempts * OfAttempt(problem, settings)
            + (settings.Stepper.IsExponential() ? EigenSetUp * Math.Pow(problem.Equation.Fields, 2.5) * settings.Cells : 0);

    public static double OfAttempt(SurveyedProblem problem, RunSettings settings)
    {
        var (stepper, modes) = (settings.Stepper, problem.Equation.Fields * (settings.Degree + 1.0));
        var unknowns = modes * settings.Cells;
        var stages = Stages(settings);
        var data = problem.Posed.Source.Moving.Length * MovingSource * settings.Unknowns
            + (problem.Posed.IsPeriodic ? 0 : EndOverhead);
        if (settings.Space is not DiscontinuousGalerkin method)
            return stages * (Overhead + data + modes * modes) + (stepper.UsesJacobian() ? modes * modes * modes / 2 : 0);
        if (stepper.IsExponential())
        {
            var transform = Fft.IsFast(settings.Cells) ? 1 : SlowTransform;
            var perCell = EigenEvaluation * Math.Ceiling(modes / 8) * Math.Sqrt(problem.Equation.Fields) * transform;
            return stages * (Overhead + data + perCell * settings.Cells);
        }

        var equation = problem.Equation;
        var fields = (double)equation.Scheme.Fields.Length / equation.Fields;
        var isAlike = method.Mesh.GivenEdges is null && equation.StiffIsConstant;
        var stage = ImexStage * (equation.HasMass ? MassFactor : 1) * (isAlike ? 1 : OwnMatrices);
        if (!stepper.UsesJacobian())
            return stages * (Overhead + data + stage * unknowns);

        // A Rosenbrock stage also evaluates the stiff chain, and each step eliminates a cell's whole system.
        var differs = method.Mesh.GivenEdges is not null || Array.Exists(equation.Scheme.Stages, each => each.DiffersByCell);
        var eliminated = differs ? settings.Cells : Math.Min(settings.Cells, 24);
        var factoring = 3.2 * modes * modes * (modes + 6) * fields / 3 * eliminated;
        return stages * (2 * Overhead + data + (stage + 1.1 * fields) * unknowns) + factoring;
    }

    static double Stages(RunSettings settings) => settings.Stepper switch
    {
        Stepper.Adams5 => settings.Step is null ? 2.3 : 2.1,
        Stepper.Etd4 or Stepper.Lawson4 => settings.Step is null ? 8 + 3.0 / settings.Stride : 4,
        Stepper.Ark5 => 8,
        Stepper.Ark4 or Stepper.Rodasp => 6,
        Stepper.CnLeapfrog => 2,
        _ => 4,
    };
}
