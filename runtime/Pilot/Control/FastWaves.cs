using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Control;

/// <summary>
/// A wave that turns very many times is wiped out by the least damping of the fluxes, though its cells hold it well. An exponential
/// step shows no sign of that, and a finer run loses the wave too. But the eigenvalues say in advance how much will go.
/// </summary>
internal static class FastWaves
{
    /// <summary>The part of the present state that the scheme will damp away and the PDE will not, as a share of the tolerance.</summary>
    public static double Damped(SurveyedProblem problem, Integration run, FieldScales scales, double tolerance)
    {
        if (run.System is not (Diagonalised system and ICellSystem cells) || Kept(problem, run.Settings) is not (> 0 and var kept))
            return 0;

        var (lost, lanes) = (system.NewState(), system.Workspace.Lanes);
        for (var i = 0; i < lost.Length; i++)
        {
            var realPart = i - i % (2 * lanes) + i % lanes;
            var decay = Math.Exp(Math.Max(-50, system.Rates[realPart] * run.Settings.Duration));
            lost[i] = Math.Max(0, kept - decay) * run.State[i];
        }

        var (onCells, layout) = (cells.OnCells(lost), problem.Equation.Layout);
        return layout.CountedFields.Max(field =>
            cells.Indicator.Largest(onCells, field, scales.Allow(layout.Owner(field), tolerance).Error));
    }

    /// <summary>The least share of a wave that the PDE keeps to the end, among those that the mesh can hold.</summary>
    static double Kept(SurveyedProblem problem, RunSettings settings)
    {
        var equation = problem.Equation;
        var isDampingKnown = !Array.Exists(
            equation.Terms,
            term => term.Order > 0 && term.Order % 2 == 0 && term.Leading.Has(name => Jet.Varies(name) || name == "t"));
        var shortest = Math.PI * settings.Space.Modes / problem.Posed.Length;
        var symbol = LinearSymbol.Of(equation, problem.Initial[0].Features.Most, problem.Posed.Domain.Left, problem.StartTime);
        var damping = -symbol.At(shortest).Growth;
        var kept = Math.Exp(-Math.Max(0, double.IsFinite(damping) ? damping : 0) * problem.Duration);
        return isDampingKnown && kept > 1e-6 ? kept : 0;
    }
}
