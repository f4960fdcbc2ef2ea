using MathNet.Numerics.LinearAlgebra;
using Undular.Engine.Time;
using Undular.Equations;
using Undular.Pilot.Planning;

namespace Undular.Validation.Studies;

/// <summary>Hozman's solitary wave, and the order and definiteness of his interior-penalty operator.</summary>
internal static class MewStudy
{
    static readonly Problem SlowWave = new()
    {
        Equation = new Mew(),
        Domain = (0, 80),
        EndTime = 20,
        Exact = Formula.Parse("0.25*sech(x - 30 - t/32)"),
        Boundary = Boundary.Exact,
    };

    /// <summary>It moves by its own width, and is large enough at both ends to test the boundary terms.</summary>
    static readonly Problem FastWave = SlowWave with { Domain = (-3, 4), EndTime = 2, Exact = Formula.Parse("sech(x - t/2)") };

    /// <summary>One run with the paper's settings, beside the printed table and beside the independent figures.</summary>
    public static (IReadOnlyList<Comparison> Printed, IReadOnlyList<Comparison> Independent) SolitaryWave(Stepper stepper)
    {
        var space = new DiscontinuousGalerkin { Degree = 3, Cells = 800, Theta = 0 };
        var solution = Solver.Solve(SlowWave, new() { Space = space, Stepper = stepper, Step = 0.05, Snapshots = 4, Threads = 1 });
        Measurements Measure(Figure figure)
        {
            var state = solution.Snapshots.MinBy(snapshot => Math.Abs(snapshot.Time - figure.Number("t")))!;
            return new()
            {
                ["∫u"] = state.Invariants["mass"],
                ["∫u² + μu_x²"] = state.Invariants["momentum"],
                ["∫u⁴"] = state.Invariants["energy"],
                ["L∞"] = state.ErrorAgainst(x => SlowWave.Exact!.Evaluate(x, state.Time)).LInfinity,
            };
        }

        return (Comparison.Of("mew", "1", Measure), Comparison.Of("independent-mew", stepper.Name(), Measure));
    }

    public static Convergence SpatialOrder(int theta, int degree) =>
        Convergence.Of(FastWave, new() { Degree = degree, Cells = 160, Theta = theta });

    /// <summary>The least of A(u,u)/(u,u) with zero boundary data, which is positive just when A is definite.</summary>
    public static double LeastRayleighQuotient(int theta, int degree)
    {
        const int cells = 14;
        var options = new SolverOptions
        {
            Space = new DiscontinuousGalerkin { Degree = degree, Cells = cells, Theta = theta },
            Stepper = Stepper.Rodasp,
            Threads = 1,
        };
        using var integration = RunDefaults.Start(FastWave, options);
        var (system, size) = ((Semidiscrete)integration.System, cells * (degree + 1));
        var (u, image) = (system.NewState(), system.NewState());
        var modal = Matrix<double>.Build.DenseOfColumnArrays(Matrix<double>.Build.DenseIdentity(size).ToColumnArrays().Select(unit =>
        {
            system.Import(unit, u);
            system.Mass(DataMix.Zero(0), u, image);
            return system.Export(image);
        }));

        // The mesh is uniform, so this change to orthonormal modes needs no widths.
        double Norm(int index) => 1 / Math.Sqrt(2 * (index % (degree + 1)) + 1);
        var form = modal.MapIndexed((row, column, value) => value * Norm(row) / Norm(column));
        return ((form + form.Transpose()) / 2).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
    }
}
