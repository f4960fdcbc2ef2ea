using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>A mesh with its polynomial degrees, laid out in vector lanes.</summary>
internal sealed unsafe class Grid
{
    public const double DefaultPenalty = 10;

    readonly IReadOnlyList<int>? cellDegrees;
    readonly double penalty;

    public Grid(PosedProblem problem, DiscontinuousGalerkin method, Workspace workspace)
    {
        (Degree, IsPeriodic, cellDegrees, penalty) =
            (method.Degree!.Value, problem.IsPeriodic, method.CellDegrees, method.Penalty ?? DefaultPenalty);
        (Edges, Widths) = method.Mesh.Lay(problem.Domain.Left, problem.Domain.Right, method.Cells!.Value);
        Layout = new(Widths.Length, workspace.Lanes);
        Weights = problem.Weights;
        var hasMass = problem.Equation.HasMass;
        Vec Allocate() => workspace.Arena.Allocate((Layout.Rows + 1) * Layout.Lanes);
        Frame = new(problem.Equation.Scheme.Fields.Length, problem.Equation.Values)
        {
            Theta = method.Theta ?? -1,
            CellWidths = Allocate(),
            CellInverseWidths = Allocate(),
            InterfaceEdges = Allocate(),
            InterfacePenalties = hasMass ? Allocate() : default,
        };
        for (var lane = 0; lane < Layout.UsedLanes; lane++)
        {
            for (var row = 0; row <= Layout.Length(lane); row++)
            {
                var (index, edge) = (row * Layout.Lanes + lane, Layout.FirstCell(lane) + row);

                // The joined ends are one interface, and must get one flux even if a coefficient in x is not periodic.
                Frame.InterfaceEdges[index] = Edges[IsPeriodic ? edge % Layout.Cells : edge];
                if (hasMass)
                    Frame.InterfacePenalties[index] = Penalty(edge);
                if (row < Layout.Length(lane))
                    (Frame.CellWidths[index], Frame.CellInverseWidths[index]) = (Widths[edge], 1 / Widths[edge]);
            }
        }
    }

    public int Degree { get; }

    public int Modes => Degree + 1;

    public bool IsPeriodic { get; }

    public double[] Edges { get; }

    public double[] Widths { get; }

    public Layout Layout { get; }

    public KernelFrame Frame { get; }

    /// <summary>What each field counts for in a norm.</summary>
    public double[] Weights { get; }

    /// <summary>The number of fields that are stepped. A state holds them one after another.</summary>
    public int Fields => Weights.Length;

    /// <summary>The length of one field.</summary>
    public int StateLength => Layout.Rows * Modes * Layout.Lanes;

    public int TotalLength => Fields * StateLength;

    public bool DegreesVary => cellDegrees is not null;

    /// <summary>The cell's own degree: its higher modes are held at zero.</summary>
    public int DegreeOf(int cell) => cellDegrees?[cell] ?? Degree;

    public int IndexOf(int row, int lane, int mode) => (row * Modes + mode) * Layout.Lanes + lane;

    public Vec Slice(Vec state, int field) => state.Exists ? new(state.Start + (nint)field * StateLength, StateLength) : default;

    /// <summary>Where each mode of a row's cells lies in a state, for each field in turn.</summary>
    public nint OffsetOf(int mode) => (nint)(mode / Modes) * StateLength + mode % Modes * Layout.Lanes;

    /// <summary>The size of a mode, counted as in <see cref="OffsetOf"/>, that gives a state a unit norm.</summary>
    public double NormOf(int mode) => Math.Sqrt(2 * (mode % Modes) + 1) / Weights[mode / Modes];

    /// <summary>
    /// Roughly the relative error of one solve with the mass operator: its condition number times the rounding unit.
    /// </summary>
    public static double MassRoundOff(PosedProblem problem, DiscontinuousGalerkin method)
    {
        // Only the interior penalty loses digits in a solve: u_xxxxt is a chain, like any high derivative.
        var mu = 0.0;
        foreach (var mass in problem.Equation.Masses)
            mu = mass.Order == 2 ? Math.Max(mu, mass.Mu) : mu;
        if (mu == 0)
            return 0;
        var degree = method.Degree ?? 4;
        var width = method.Mesh.GivenEdges is { } edges
            ? edges.Zip(edges.Skip(1), (a, b) => b - a).Min()
            : problem.Length / (method.Cells ?? 16);
        var largest = mu * (method.Penalty ?? DefaultPenalty) * Math.Pow(degree * (degree + 1) / width, 2);
        var smallest = problem.IsPeriodic ? 1 : 1 + 10 * mu / (problem.Length * problem.Length);
        return 1e-16 * largest / smallest;
    }

    /// <summary>A field's value at one end of the domain.</summary>
    public double ValueAtEnd(Vec u, int field, bool right)
    {
        var (row, lane) = Layout.End(right);
        var value = 0.0;
        for (var mode = Degree; mode >= 0; mode--)
            value = Slice(u, field).Start[IndexOf(row, lane, mode)] + (right ? value : -value);
        return value;
    }

    /// <summary>A state's modes, cell after cell, for each field in turn.</summary>
    public double[] Export(Vec u)
    {
        var numbers = GC.AllocateUninitializedArray<double>(Fields * Layout.Cells * Modes);
        Transfer(numbers, u, export: true);
        return numbers;
    }

    public void Import(double[] numbers, Vec u) => Transfer(numbers, u, export: false);

    /// <summary>σ = C_W max(p²/h), over the cells that meet at an edge.</summary>
    public double Penalty(int edge)
    {
        double Stiffness(int cell) => DegreeOf(cell) * DegreeOf(cell) / Widths[cell];
        var cells = Layout.Cells;
        var (before, after) = IsPeriodic
            ? ((edge + cells - 1) % cells, edge % cells)
            : (Math.Max(edge - 1, 0), Math.Min(edge, cells - 1));
        return penalty * Math.Max(Stiffness(before), Stiffness(after));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Transfer(double[] numbers, Vec u, bool export)
    {
        for (int field = 0, next = 0; next < numbers.Length; field++)
        {
            var state = Slice(u, field).Span;
            for (var lane = 0; lane < Layout.UsedLanes; lane++)
            {
                for (int index = lane, end = Layout.Length(lane) * Modes * Layout.Lanes; index < end; index += Layout.Lanes, next++)
                {
                    if (export)
                        numbers[next] = state[index];
                    else
                        state[index] = numbers[next];
                }
            }
        }
    }
}
