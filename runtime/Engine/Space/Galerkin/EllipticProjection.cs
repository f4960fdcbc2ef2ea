using Undular.Data;
using Undular.Engine.Time;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>
/// Puts a field on a mesh by projecting M u and solving with the discrete M. Where a short wave in u drives one in another field
/// that is k² times as high, as in Nwogu's model, the jumps of an L2 projection would cost two orders.
/// </summary>
internal static class EllipticProjection
{
    /// <summary>The data are differentiated at this much more than the run's degree: four for u_xxxx, and two to spare.</summary>
    const int ExtraDegrees = 6;

    /// <summary>Replaces the fields that need it, in a state that holds the initial data.</summary>
    public static void Start(PosedProblem problem, GalerkinSystem system, Vec u) =>
        Replace(problem, system, u, time: 0, field => MassOfData(problem, field, system.Grid));

    /// <summary>Replaces them in a state that was carried over from another mesh.</summary>
    public static void Transfer(
        PosedProblem problem, (GalerkinSystem System, Vec State) from, (GalerkinSystem System, Vec State) to, MeshTransfer transfer,
        double time)
    {
        double[]? masses = null;
        Replace(problem, to.System, to.State, time, field =>
        {
            masses ??= transfer.Apply(from.System.Export(from.System.MassOf(DataMix.At(time), from.State, from.System.NewState())));
            return masses[RangeOf(field, to.System.Grid)];
        });
    }

    static bool IsNeeded(PosedProblem problem, int field) =>
        problem.Equation.Scheme.Rows[field].IsAmplified && problem.Equation.Masses[field] is not (0, 0);

    static Range RangeOf(int field, Grid grid) => (field * grid.Layout.Cells * grid.Modes)..((field + 1) * grid.Layout.Cells * grid.Modes);

    static void Replace(PosedProblem problem, GalerkinSystem system, Vec u, double time, Func<int, double[]> massOf)
    {
        var grid = system.Grid;
        var fields = Enumerable.Range(0, problem.Equation.Fields).Where(field => IsNeeded(problem, field)).ToList();
        if (fields.Count == 0)
            return;

        var (mass, solved) = (system.NewState(), system.NewState());
        var modes = system.Export(system.MassOf(DataMix.At(time), u, mass));
        foreach (var field in fields)
            massOf(field).CopyTo(modes.AsSpan(RangeOf(field, grid)));
        system.Import(modes, mass);
        system.Recover(DataMix.At(time), mass, solved);
        foreach (var field in fields)
            grid.Slice(solved, field).Span.CopyTo(grid.Slice(u, field).Span);
    }

    /// <summary>The L2 projection of u − μ u_xx + ν u_xxxx.</summary>
    static double[] MassOfData(PosedProblem problem, int field, Grid grid)
    {
        var mass = problem.Equation.Masses[field];
        var fit = problem.Initial[field].Project(grid.Edges, grid.Degree + ExtraDegrees, grid.IsPeriodic);
        var projected = new double[grid.Layout.Cells * grid.Modes];
        for (var cell = 0; cell < fit.Cells; cell++)
            fit.Modes(cell)[..(grid.DegreeOf(cell) + 1)].CopyTo(projected.AsSpan(cell * grid.Modes));

        var (derivative, jets) = (projected, fit.Jets(mass.Order - 1));
        var result = (double[])projected.Clone();
        for (var order = 1; order <= mass.Order; order++)
        {
            derivative = Differentiate(derivative, jets[order - 1], grid);
            var coefficient = order switch { 2 => -mass.Mu, 4 => mass.Nu, _ => 0 };
            for (var i = 0; i < result.Length; i++)
                result[i] += coefficient * derivative[i];
        }

        return result;
    }

    /// <summary>The projection of f_x, from that of f and the values of f at the edges. So a corner in the data gives its delta.</summary>
    static double[] Differentiate(double[] projected, Snapshot function, Grid grid)
    {
        var cells = function.Cells;
        double AtEdge(int edge)
        {
            var (left, right) = (function.Value((edge + cells - 1) % cells, 1), function.Value(edge % cells, -1));
            if (grid.IsPeriodic || (edge > 0 && edge < cells))
                return (left + right) / 2;
            return edge == 0 ? right : left;
        }

        var derivative = new double[projected.Length];
        for (var cell = 0; cell < cells; cell++)
        {
            var (left, right, first) = (AtEdge(cell), AtEdge(cell + 1), cell * grid.Modes);
            for (var mode = 0; mode <= grid.DegreeOf(cell); mode++)
            {
                var weak = mode % 2 == 0 ? right - left : right + left;
                for (var lower = mode - 1; lower >= 0; lower -= 2)
                    weak -= 2 * projected[first + lower];
                derivative[first + mode] = (2 * mode + 1) * weak / grid.Widths[cell];
            }
        }

        return derivative;
    }
}
