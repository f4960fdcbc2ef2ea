namespace Undular.Pilot.Search;

/// <summary>The jumps that a field's own equation keeps where the data have theirs. They are no sign of a coarse mesh.</summary>
/// <param name="places">Where the data jump.</param>
/// <param name="conserved">The field at the start, if its jumps must also keep their heights.</param>
internal sealed class TrueJumps(double[] places, Snapshot? conserved)
{
    /// <summary>Null if the data have none, or if the equation has a derivative that smooths or scatters them.</summary>
    public static TrueJumps? Of(Sight sight, int field)
    {
        var equation = sight.Problem.Equation;
        var massOrder = equation.Masses[field].Order;
        if (equation.OrderOf(field) >= Math.Max(2, massOrder) || sight.Problem.Breaks(0) is not [_, ..] places)
            return null;

        // Under a mass operator u_t is continuous. The scheme wears a jump down, but only at first order, so that must be seen.
        return new(places, massOrder > 0 ? sight.Initial.Fields[field] : null);
    }

    /// <summary>The part of the jump at a cell's left edge that is error.</summary>
    public double ErrorIn(double jump, double edge, int cell)
    {
        if (!places.Contains(edge))
            return jump;
        return conserved is null ? 0 : jump - (conserved.Value(cell, -1) - conserved.Value(cell - 1, 1));
    }
}
