using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Undular.Engine.Space.Jacobi;
using Undular.Equations;

namespace Undular.Validation.Studies;

/// <summary>Bhrawy and Al-Shomrani's Tables 1 to 4, for u_t + u_xxx = f on [−1, 1].</summary>
internal static class JacobiLinearStudy
{
    static readonly Formula Exact = Formula.Parse("sin(pi*x)^2 * sin(12*x + 12*t)");
    static readonly Formulas.Tape Derivatives = Exact.Derivatives(3);

    public static IReadOnlyList<Comparison> ConditionNumbers() => Comparison.Of("jacobi", "1", figure =>
    {
        var basis = new DualBasis(figure.Count("N"), Weight(figure), Weight(figure));
        return new() { ["condition"] = StepMatrix(basis, figure.Number("Δt")).ConditionNumber() };
    });

    /// <summary>The product's solver, with exact inner products and the maximum over the whole interval.</summary>
    public static IReadOnlyList<Comparison> WithDefaults(string table) => Comparison.Of("jacobi", table, figure =>
    {
        var problem = new Problem
        {
            Equation = new Kdv { Epsilon = 0 },
            Domain = (-1, 1),
            EndTime = 1,
            Exact = Exact,
            ManufactureSource = true,
            Boundary = Boundary.Exact,
        };
        var space = new JacobiSpectral { Degree = figure.Count("N"), Weight = Weight(figure), Collocation = Weight(figure) };
        var solution = Solver.Solve(
            problem, new() { Space = space, Stepper = Stepper.CnLeapfrog, Step = figure.Number("Δt"), Threads = 1 });
        return new() { ["L∞"] = solution.Errors!.LInfinity };
    });

    /// <summary>
    /// Crank-Nicolson on the product's matrices as the paper ran it: right-hand sides by the discrete Lobatto product,
    /// the true u₀ and u₀''' in the first step, and the maximum over 21 points.
    /// </summary>
    public static IReadOnlyList<Comparison> WithPaperConventions(string table) => Comparison.Of("jacobi", table, figure =>
    {
        var (degree, step) = (figure.Count("N"), figure.Number("Δt"));
        var basis = new DualBasis(degree, Weight(figure), Weight(figure));
        Matrix<double> Trials(double[] at, int derivative) =>
            Matrix<double>.Build.DenseOfRowArrays(at.Select(y => basis.Trials(y, derivative)[..^3]));
        Vector<double> AtPoints(double time, Func<double[], double> select) =>
            Vector<double>.Build.DenseOfEnumerable(basis.Points.Select(y => select(Jets(y, time))));
        Vector<double> Forcing(double time) => AtPoints(time, jets => jets[4] + jets[3]);

        var advance = StepMatrix(basis, step).Solve(LobattoProduct(basis, Weight(figure)));
        var explicitHalf = Trials(basis.Points, 0) - step / 2 * Trials(basis.Points, 3);
        Vector<double> Step(Vector<double> known, int level) =>
            advance * (known + step / 2 * (Forcing(level * step) + Forcing((level + 1) * step)));
        var state = Step(AtPoints(0, jets => jets[0] - step / 2 * jets[3]), 0);
        for (var level = 1; level < Math.Round(1 / step); level++)
            state = Step(explicitHalf * state, level);

        var samples = Generate.LinearSpaced(21, -1, 1);
        return new() { ["L∞"] = (Trials(samples, 0) * state).Select((value, i) => Math.Abs(value - Exact.Evaluate(samples[i], 1))).Max() };
    });

    static (double Alpha, double Beta) Weight(Figure figure) => (figure.Number("α"), figure.Number("β"));

    /// <summary>u, u_x, u_xx, u_xxx and u_t.</summary>
    static double[] Jets(double x, double time)
    {
        var jets = new double[5];
        Exact.Evaluate(Derivatives, x, time, jets);
        return jets;
    }

    /// <summary>D + (Δt/2) A, without the columns that carry boundary data.</summary>
    static Matrix<double> StepMatrix(DualBasis basis, double step) =>
        (basis.Mass + step / 2 * basis.Third).SubMatrix(0, basis.Mass.RowCount, 0, basis.Mass.RowCount);

    /// <summary>
    /// Takes values at the Lobatto points to discrete products with the test functions. A point's weight is the
    /// integral of its cardinal function.
    /// </summary>
    static Matrix<double> LobattoProduct(DualBasis basis, (double Alpha, double Beta) weight)
    {
        var (nodes, gaussWeights) = new JacobiPolynomials(weight.Alpha, weight.Beta).Gauss(basis.Points.Length);
        var weights = Vector<double>.Build.Dense(gaussWeights)
            * Matrix<double>.Build.DenseOfRowArrays(nodes.Select(y => basis.Trials(y, 0))) * basis.Interpolation;
        return Matrix<double>.Build.DenseOfColumnArrays(basis.Points.Select(basis.Tests))
            .MapIndexed((_, point, value) => value * weights[point]);
    }
}
