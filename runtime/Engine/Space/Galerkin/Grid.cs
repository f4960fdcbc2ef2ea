using Undular.CompilerServices;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Engine.Space.Galerkin;

/// <summary>A mesh with its polynomial degrees, laid out in vector lanes.</summary>
internal sealed class Grid
{
    public const double DefaultPenalty = 10;

    readonly IReadOnlyList<int>? cellDegrees;
    readonly double penalty;

    public Grid(PreparedProblem problem, DiscontinuousGalerkin method, Workspace workspace)
    {
        (Degree, IsPeriodic, cellDegrees, penalty) = (method.Degree!.Value, problem.IsPeriodic, method.CellDegrees, method.Penalty ?? DefaultPenalty);
        (Edges, Widths) = method.Mesh.Lay(problem.Problem.Domain.Left, problem.Problem.Domain.Right, method.Cells!.Value);
        Layout = new(Widths.Length, workspace.Lanes);
        var hasMass = problem.Equation.HasMass;
        Vec Allocate() => workspace.Arena.Allocate((Layout.Rows + 1) * Layout.Lanes);
        Frame = new(problem.Equation.Scheme.Fields.Length, problem.Equation.Compiled.Parameters)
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

    public int StateLength => Layout.Rows * Modes * Layout.Lanes;

    public bool DegreesVary => cellDegrees is not null;

    /// <summary>The cell's own degree: its higher modes are held at zero.</summary>
    public int DegreeOf(int cell) => cellDegrees?[cell] ?? Degree;

    public int IndexOf(int row, int lane, int mode) => (row * Modes + mode) * Layout.Lanes + lane;

    /// <summary>σ = C_W max(p²/h), over the cells that meet at an edge.</summary>
    public double Penalty(int edge)
    {
        double Stiffness(int cell) => DegreeOf(cell) * DegreeOf(cell) / Widths[cell];
        var cells = Layout.Cells;
        var (before, after) = IsPeriodic ? ((edge + cells - 1) % cells, edge % cells) : (Math.Max(edge - 1, 0), Math.Min(edge, cells - 1));
        return penalty * Math.Max(Stiffness(before), Stiffness(after));
    }
}
