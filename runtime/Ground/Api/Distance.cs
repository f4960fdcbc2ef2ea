using Undular.CompilerServices;

namespace Undular;

/// <summary>Measures how far a snapshot is from a reference, in the worst of the unknowns that count.</summary>
internal static class Distance
{
    /// <param name="state">The snapshot.</param>
    /// <param name="references">A function of x for each of its fields that counts.</param>
    public static ErrorNorms From(Snapshot state, IReadOnlyList<Func<double, double>> references) =>
        Worst(state, (field, _, x) => references[field](x), state.Degree);

    /// <summary>At an edge the other snapshot is read on the same side, so that its own jump is no error.</summary>
    public static ErrorNorms Between(Snapshot state, Snapshot other) => Worst(
        state,
        (field, cell, x) => other.Counted[field].ValueIn(other.CellAt(x + 1e-6 * (state.Position(cell, 0) - x)), x),
        Math.Max(state.Degree, other.Cells == 1 ? other.Degree : 0));

    /// <summary>From a reference that takes the index among the fields that count, the cell and x.</summary>
    public static ErrorNorms Worst(Snapshot state, Func<int, int, double, double> reference, int degree)
    {
        double Difference(int field, int cell, double xi) =>
            state.Counted[field].Value(cell, xi) - reference(field, cell, state.Position(cell, xi));

        var worst = new ErrorNorms(0, 0, 0, 0);
        var next = 0;
        foreach (var unknown in state.Layout.Counted)
        {
            var field = next;
            next += unknown.Width;
            var norms = unknown.IsComplex
                ? Norms(state, (cell, xi) => double.Hypot(Difference(field, cell, xi), Difference(field + 1, cell, xi)), degree)
                : Norms(state, (cell, xi) => Math.Abs(Difference(field, cell, xi)), degree);
            worst = new(
                Math.Max(worst.L1, norms.L1),
                Math.Max(worst.L2, norms.L2),
                Math.Max(worst.Rms, norms.Rms),
                Math.Max(worst.LInfinity, norms.LInfinity));
        }

        return worst;
    }

    static ErrorNorms Norms(Snapshot mesh, Func<int, double, double> errorAt, int degree)
    {
        var basis = SampledBasis.Of(0, degree / 2 * 2 + 8 + (degree > 9 ? degree : 0));
        var intervals = degree > 9 ? 8 * degree : 20;
        double l1 = 0, squares = 0, largest = 0;
        for (var cell = 0; cell < mesh.Cells; cell++)
        {
            for (var point = 0; point < basis.Points; point++)
            {
                var error = errorAt(cell, basis.Nodes[point]);
                var weight = basis.Weights[point] * mesh.Width(cell) / 2;
                l1 += weight * error;
                squares += weight * error * error;
            }

            for (var sample = 0; sample <= intervals; sample++)
            {
                if (errorAt(cell, 2.0 * sample / intervals - 1) is var error && error > largest)
                    largest = error;
            }
        }

        return new(l1, Math.Sqrt(squares), Math.Sqrt(squares / mesh.Length), double.IsNaN(l1) ? l1 : largest);
    }
}
