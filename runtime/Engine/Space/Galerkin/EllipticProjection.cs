using Undular.CompilerServices;
using Undular.Data;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space.Galerkin;

/// <summary>
/// Puts a field on a mesh by projecting M u and solving with the discrete M. Under M nothing damps the jumps of an L2 projection,
/// so they would ask for ever narrower cells. Where a short wave in u drives one in another field that is k² times as high, as in
/// Nwogu's model, those of the initial data would also cost two orders.
/// </summary>
internal static class EllipticProjection
{
    /// <summary>The data are differentiated at this much more than the run's degree: four for u_xxxx, and two to spare.</summary>
    const int ExtraDegrees = 6;

    /// <summary>Through a second derivative, boundary data reach two cells.</summary>
    const int EdgesNearEnd = 3;

    /// <summary>Replaces the fields that need it, in a state that holds the initial data.</summary>
    public static void Start(PosedProblem problem, GalerkinSystem system, Vec u)
    {
        var amplified = FieldsUnderMass(problem).FindAll(field => problem.Equation.Scheme.Rows[field].IsAmplified);
        Replace(amplified, system, u, time: 0, field => MassOfData(problem, field, system.Grid));
    }

    /// <summary>Replaces each field under a mass operator, in a state that was carried over from another mesh.</summary>
    public static void Transfer(
        PosedProblem problem, (GalerkinSystem System, Vec State) from, (GalerkinSystem System, Vec State) to, MeshTransfer transfer,
        double time)
    {
        double[]? masses = null;
        Replace(FieldsUnderMass(problem), to.System, to.State, time, field =>
        {
            masses ??= transfer.Apply(from.System.Export(from.System.MassOf(DataMix.At(time), from.State, from.System.NewState())));
            return masses[RangeOf(field, to.System.Grid)];
        });
        if (HasLinearInertia(problem.Equation) && EndsAgree(problem.Ends, from.System.Grid.Edges, to.System.Grid.Edges))
            TransferUnderInertia(problem.Equation, from, to, transfer, time);
    }

    static List<int> FieldsUnderMass(PosedProblem problem) =>
        [.. Enumerable.Range(0, problem.Equation.Fields).Where(field => problem.Equation.Masses[field] is not (0, 0))];

    /// <summary>Whether the implicit rows are an elliptic operator M on the rates, as Serre, Green and Naghdi's is.</summary>
    static bool HasLinearInertia(BoundEquation equation) =>
        Array.Exists(equation.Masses, mass => mass is { Kind: RowKind.Implicit, Order: 2 or 4 })
        && !equation.HasRates
        && !equation.InertiaSlopes().Any(slope => slope.Has(name => Jet.Is(name) && Jet.IsRate(name)));

    /// <summary>
    /// M takes the boundary data of the rates, and not those of u. That does no harm if both are zero, or if the end's cells stay.
    /// </summary>
    static bool EndsAgree(BoundaryData? ends, double[] before, double[] after)
    {
        if (ends is null)
            return true;
        bool IsAtRest(End end) => !ends.IsExact
            && end.Conditions.Concat(end.Implied).All(condition => !condition.Varies && condition.Value(ends.EndTime) == 0);
        var keepsLeft = before.Take(EdgesNearEnd).SequenceEqual(after.Take(EdgesNearEnd));
        var keepsRight = before.TakeLast(EdgesNearEnd).SequenceEqual(after.TakeLast(EdgesNearEnd));
        return (keepsLeft || IsAtRest(ends.Left)) && (keepsRight || IsAtRest(ends.Right));
    }

    /// <summary>The same for the implicit rows, whose M hangs on the state.</summary>
    static void TransferUnderInertia(
        BoundEquation equation, (GalerkinSystem System, Vec State) from, (GalerkinSystem System, Vec State) to, MeshTransfer transfer,
        double time)
    {
        var rows = Enumerable.Range(0, equation.Fields).Where(row => equation.Masses[row].Kind == RowKind.Implicit).ToList();
        Vec InertiaOf(GalerkinSystem system, Vec u)
        {
            var (probe, atRest, moving) = (system.NewState(), system.NewState(), system.NewState());
            system.Workspace.Copy(u, probe);
            rows.ForEach(row => system.Grid.Slice(probe, equation.Scheme.CarrierOf(row)).Span.Clear());
            system.Residuals(time, probe, atRest);
            rows.ForEach(row => system.Grid.Slice(u, row).Span.CopyTo(system.Grid.Slice(probe, equation.Scheme.CarrierOf(row)).Span));
            system.Residuals(time, probe, moving);
            system.Workspace.Combine(moving, [1, -1], [moving, atRest]);
            return moving;
        }

        var (system, gap) = (to.System, to.System.NewState());
        system.Import(transfer.Apply(from.System.Export(InertiaOf(from.System, from.State))), gap);
        system.Workspace.Combine(gap, [1, -1], [InertiaOf(system, to.State), gap]);
        system.Constraints.Respond(time, to.State, gap);
        if (!double.IsFinite(system.Workspace.Norm(gap)))
            return;
        foreach (var row in rows)
        {
            var values = system.Grid.Slice(to.State, row).Span;
            var changes = system.Grid.Slice(gap, equation.Scheme.CarrierOf(row)).Span;
            for (var i = 0; i < values.Length; i++)
                values[i] += changes[i];
        }
    }

    static Range RangeOf(int field, Grid grid) => (field * grid.Layout.Cells * grid.Modes)..((field + 1) * grid.Layout.Cells * grid.Modes);

    static void Replace(List<int> fields, GalerkinSystem system, Vec u, double time, Func<int, double[]> massOf)
    {
        var grid = system.Grid;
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
