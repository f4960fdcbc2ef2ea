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
    readonly List<(bool IsRight, (double From, double To) Spell, Func<double, double> Value, Tape WithSlopes)> conditions = [];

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
                    conditions.Add((right, spell, value, new([quantity, .. scheme.Unknowns.Select(quantity.Derivative)], scheme.PlaceOf)));
            }
        }
    }

    /// <summary>Adds each end's mismatch to the indicator, and to the readings of the fields in its condition.</summary>
    public void Measure(Integration run, Vec u, double elapsed, FieldScales scales, double tolerance, FieldReading[] readings)
    {
        var indicator = ((ICellSystem)run.System).Indicator;
        Span<double> values = stackalloc double[1 + layout.Fields];
        variables[ParsedScheme.Time] = run.System.Within(elapsed);
        foreach (var (right, (from, to), value, withSlopes) in conditions)
        {
            if (variables[ParsedScheme.Time] < from || variables[ParsedScheme.Time] >= to)
                continue;
            foreach (var field in layout.CountedFields)
                variables[ParsedScheme.JetVariable(field)] = indicator.Grid.ValueAtEnd(u, field, right);
            withSlopes.Evaluate(variables, values);

            var allowed = 0.0;
            foreach (var field in layout.CountedFields)
                allowed += Math.Abs(values[1 + field]) * scales.Allow(layout.Owner(field), tolerance).Error;
            var share = Math.Abs(values[0] - value(variables[ParsedScheme.Time])) / allowed;
            if (!double.IsFinite(share))
                continue;

            foreach (var field in layout.CountedFields)
            {
                var error = values[1 + field] == 0 ? 0 : share * scales.Allow(layout.Owner(field), tolerance).Error;
                indicator.AddAtEnd(right, field, error, share);
                readings[field] = readings[field] with { Error = Math.Max(readings[field].Error, error) };
            }
        }
    }
}
