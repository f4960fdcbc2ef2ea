using System.Numerics;
using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>
/// A wave that turns very many times is wiped out by the least damping of the fluxes, though its cells hold it well. An exponential
/// step shows no sign of that, and a finer run loses the wave too. But the eigenvalues say in advance how much will go.
/// </summary>
internal static class FastWaves
{
    /// <summary>A wave that is damped by e to this power is gone.</summary>
    const double Gone = -50;

    /// <summary>The part of the present state that the scheme will damp away and the PDE will not, as a share of the tolerance.</summary>
    public static double Damped(SurveyedProblem problem, Integration run, FieldScales scales, double tolerance)
    {
        if (run.System is not (Diagonalised system and ICellSystem cells))
            return 0;

        double Kept(Complex rate) => Math.Exp(Math.Clamp(rate.Real * run.Settings.Duration, Gone, 0));
        var (lost, lanes) = (system.NewState(), system.Workspace.Lanes);
        var natural = new Complex[run.Settings.Fields * (run.Settings.Degree + 1)];
        for (var wave = 0; wave <= run.Settings.Space.Cells / 2; wave++)
        {
            FindNaturalRates(problem, run.Settings, system, wave, natural);
            for (var amplitude = wave * natural.Length; amplitude < (wave + 1) * natural.Length; amplitude++)
            {
                var place = amplitude + amplitude / lanes * lanes;
                var rate = new Complex(system.Rates[place], system.Rates[place + lanes]);
                var share = Math.Max(0, Kept(Nearest(natural, rate)) - Kept(rate));
                (lost[place], lost[place + lanes]) = (share * run.State[place], share * run.State[place + lanes]);
            }
        }

        var (onCells, layout) = (cells.OnCells(lost), problem.Equation.Layout);
        return layout.CountedFields.Max(field =>
            cells.Indicator.Largest(onCells, field, scales.Allow(layout.Owner(field), tolerance).Error));
    }

    /// <summary>The PDE's own rates, for the longest waves that turn by one angle from cell to cell.</summary>
    static void FindNaturalRates(SurveyedProblem problem, RunSettings settings, Diagonalised system, int wave, Complex[] rates)
    {
        for (var alias = 0; alias <= settings.Degree; alias++)
        {
            var turns = wave + (double)(alias - (settings.Degree + 1) / 2) * settings.Space.Cells;
            system.Symbol.FindRates(Math.Tau * turns / problem.Posed.Length, rates.AsSpan(alias * settings.Fields, settings.Fields));
        }
    }

    static Complex Nearest(Complex[] rates, Complex rate)
    {
        var (nearest, least) = (rate, double.PositiveInfinity);
        foreach (var other in rates)
        {
            var distance = Math.Abs(other.Real - rate.Real) + Math.Abs(other.Imaginary - rate.Imaginary);
            (nearest, least) = distance < least ? (other, distance) : (nearest, least);
        }

        return nearest;
    }
}
