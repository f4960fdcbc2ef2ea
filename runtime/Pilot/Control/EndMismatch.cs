using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Engine.Space.Galerkin;
using Undular.Formulas;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Control;

/// <summary>
/// Counts the mismatch with a boundary value as a jump. A value is imposed weakly, so a cell that is far wider than the layer at
/// its end stays smooth, and only this shows it. A condition on a derivative is a flux, which the cell cannot pass over.
/// </summary>
internal sealed class EndMismatch
{
    readonly UnknownSet layout;
    readonly double[] variables;
    readonly List<ValueCondition> conditions = [];

    public EndMismatch(PosedProblem problem)
    {
        var scheme = problem.Equation.Scheme;
        layout = scheme.Layout;
        variables = problem.Equation.NewVariables();
        foreach (var right in (ReadOnlySpan<bool>)[false, true])
        {
            var spells = problem.Ends?[right].Spells ?? [];
            foreach (var (index, (from, given)) in spells.Index())
            {
                var spell = (from, index + 1 < spells.Length ? spells[index + 1].From : double.PositiveInfinity);
                foreach (var (quantity, value, _) in given.Where(each => Jet.Order(each.Quantity) == 0 && !each.Quantity.Has(Jet.IsRate)))
                {
                    var withSlopes = new Tape([quantity, .. scheme.Unknowns.Select(quantity.Derivative)], scheme.PlaceOf);
                    conditions.Add(new(right, spell, value, withSlopes));
                }
            }
        }
    }

    /// <summary>Adds each end's mismatch to the indicator, and to the readings of the fields in its condition.</summary>
    public void Measure(Integration run, Vec u, double elapsed, FieldScales scales, double tolerance, FieldReading[] readings)
    {
        var indicator = ((ICellSystem)run.System).Indicator;
        Span<double> values = stackalloc double[1 + layout.Fields];
        foreach (var condition in conditions)
        {
            if (!Evaluate(condition, indicator.Grid, u, run.System.Within(elapsed), values))
                continue;

            var allowed = 0.0;
            foreach (var field in layout.CountedFields)
                allowed += Math.Abs(values[1 + field]) * scales.Allow(layout.Owner(field), tolerance).Error;
            var share = Math.Abs(values[0]) / allowed;
            if (!double.IsFinite(share))
                continue;

            foreach (var field in layout.CountedFields)
            {
                var error = values[1 + field] == 0 ? 0 : share * scales.Allow(layout.Owner(field), tolerance).Error;
                indicator.AddAtEnd(condition.IsRight, field, error, share);
                readings[field] = readings[field] with { Error = Math.Max(readings[field].Error, error) };
            }
        }
    }

    /// <summary>What the run's state lacks of each value that is given for one field alone.</summary>
    public List<(int Field, bool IsRight, double Miss)> Misses(Integration run)
    {
        List<(int, bool, double)> misses = [];
        var grid = ((ICellSystem)run.System).Indicator.Grid;
        var values = new double[1 + layout.Fields];
        foreach (var condition in conditions)
        {
            var holdsNow = Evaluate(condition, grid, run.State, run.System.Within(run.Clock.Time), values);
            if (holdsNow && Array.FindAll(layout.CountedFields, field => values[1 + field] != 0) is [var only])
                misses.Add((only, condition.IsRight, -values[0] / values[1 + only]));
        }

        return misses;
    }

    /// <summary>Writes a condition's residual, and then its derivative by each field.</summary>
    /// <returns>Whether the condition holds at that time.</returns>
    bool Evaluate(ValueCondition condition, Grid grid, Vec u, double time, Span<double> values)
    {
        if (time < condition.Spell.From || time >= condition.Spell.To)
            return false;
        variables[ParsedScheme.Time] = time;
        foreach (var field in layout.CountedFields)
            variables[ParsedScheme.JetVariable(field)] = grid.ValueAtEnd(u, field, condition.IsRight);
        condition.WithSlopes.Evaluate(variables, values);
        values[0] -= condition.Value(time);
        return true;
    }

    sealed record ValueCondition(bool IsRight, (double From, double To) Spell, Func<double, double> Value, Tape WithSlopes);
}
