using MathNet.Numerics.LinearAlgebra;
using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>That the product of a row with a state's values is a given number.</summary>
internal sealed record SideCondition(double[] Row, double Value);

/// <summary>A step of Newton's method.</summary>
/// <param name="Change">In the modes and the scalars.</param>
/// <param name="Norm">Its root mean square, in units of the state's sizes.</param>
/// <param name="Largest">Its largest part, in the same units.</param>
/// <param name="Imbalance">The rate that no change can remove, as a share of a typical one.</param>
internal sealed record Correction(double[] Change, double Norm, double Largest, double Imbalance);

/// <summary>
/// The Jacobian with a row for each side condition, and as many more columns. Each free scalar has one. The rest take up the part of
/// the rate that a symmetry or a conservation law puts out of J's reach, which is zero at a wave.
/// </summary>
internal sealed class BorderedSystem
{
    const int MostKrylovSteps = 300;

    /// <summary>A solve that leaves more than this share of its right side gives no step at all.</summary>
    const double WorstMiss = 0.1;

    readonly Jacobian jacobian;
    readonly BandedJacobian banded;
    readonly SideCondition[] conditions;
    readonly Scalar[] free;
    readonly int length;

    /// <summary>The columns of the free scalars, and then of the imbalances.</summary>
    readonly double[][] columns;

    /// <summary>The transposed band's solution for each condition's row.</summary>
    readonly double[][] adjoints;
    readonly double[] weights;
    readonly Matrix<double> inverseComplement;

    /// <param name="jacobian">J.</param>
    /// <param name="conditions">At least as many as there are free scalars.</param>
    /// <param name="free">The scalars that are unknown, each with its scale.</param>
    public BorderedSystem(Jacobian jacobian, SideCondition[] conditions, (Scalar Which, double Scale)[] free)
    {
        (this.jacobian, this.conditions, this.free) = (jacobian, conditions, Array.ConvertAll(free, each => each.Which));
        length = jacobian.System.Length;
        banded = new(jacobian, shift: 0);
        adjoints = Array.ConvertAll(conditions, condition => banded.Solve(condition.Row, transposed: true));
        columns =
        [
            .. free.Select(each => jacobian.By(each.Which, each.Scale)),
            .. Enumerable.Range(1, conditions.Length - free.Length).Select(seed => Arrays.Irregular(length, seed)),
        ];
        ChooseImbalances();
        inverseComplement = InverseComplement();

        // An unknown of the border counts by the change in the rate that it makes.
        weights = [.. jacobian.Weights, .. columns.Select(column => Math.Pow(jacobian.Weights.Norm(column) / jacobian.TypicalRate, 2))];
    }

    /// <summary>The step from any state near the one that was linearised about.</summary>
    public Correction Correct(WaveState state, double tolerance) => Solve(
        [.. jacobian.System.Rate(state).Times(-1), .. conditions.Select(each => each.Value - Arrays.Dot(each.Row, state.Values))],
        tolerance);

    /// <summary>The change that keeps all else, and raises the last condition's value by 1.</summary>
    public double[] Tangent(double tolerance) => Solve([.. new double[length + conditions.Length - 1], 1], tolerance).Change;

    Correction Solve(double[] right, double tolerance)
    {
        double[] Preconditioned(double[] vector) => Precondition(Apply(vector));
        var (solution, miss) = Arnoldi.Solve(Preconditioned, weights, Precondition(right), tolerance, MostKrylovSteps);
        var imbalance = new double[length];
        for (var index = free.Length; index < columns.Length; index++)
            Arrays.Add(imbalance, solution[length + index] / jacobian.TypicalRate, columns[index]);
        solution.AsSpan(length + free.Length).Clear();
        var norm = miss < WorstMiss ? weights.Norm(solution) : double.NaN;
        double Largest(double[] values) => jacobian.System.Largest(values, jacobian.Sizes);
        return new(ChangeOf(solution), norm, Math.Max(norm, Largest(solution)), Largest(imbalance));
    }

    double[] ChangeOf(double[] vector)
    {
        double[] change = [.. vector.AsSpan(0, length), .. new double[WaveState.Scalars]];
        for (var index = 0; index < free.Length; index++)
            change[length + (int)free[index]] = vector[length + index];
        return change;
    }

    double[] Apply(double[] vector)
    {
        var (rate, change) = (jacobian.Times(vector[..length]), ChangeOf(vector));
        for (var index = 0; index < columns.Length; index++)
            Arrays.Add(rate, vector[length + index], columns[index]);
        return [.. rate, .. conditions.Select(condition => Arrays.Dot(condition.Row, change))];
    }

    /// <summary>Block elimination, with the band in place of J.</summary>
    double[] Precondition(double[] right)
    {
        var rate = right[..length];
        var misses = CreateVector.Dense(conditions.Length, index => right[length + index] - Arrays.Dot(adjoints[index], rate));
        var border = inverseComplement * misses;
        for (var index = 0; index < columns.Length; index++)
            Arrays.Add(rate, -border[index], columns[index]);
        return [.. banded.Solve(rate), .. border];
    }

    /// <summary>That of Schur's complement.</summary>
    Matrix<double> InverseComplement()
    {
        double Corner(int row, int column) => column < free.Length ? conditions[row].Row[length + (int)free[column]] : 0;
        var complement = CreateMatrix.Dense(
            conditions.Length, conditions.Length, (row, column) => Corner(row, column) - Arrays.Dot(adjoints[row], columns[column]));
        return conditions.Length == 0 ? complement : complement.Inverse();
    }

    /// <summary>Replaces the arbitrary columns by the directions that no step can reach, as in the Gauss-Newton method.</summary>
    void ChooseImbalances()
    {
        var (inverse, metric) = (InverseComplement(), jacobian.Weights);
        for (var index = free.Length; index < columns.Length; index++)
        {
            var column = new double[length];
            for (var row = 0; row < conditions.Length; row++)
                Arrays.Add(column, inverse[index, row], adjoints[row]);
            for (var mode = 0; mode < length; mode++)
                column[mode] /= metric[mode];
            for (var earlier = free.Length; earlier < index; earlier++)
                Arrays.Add(column, -metric.Inner(column, columns[earlier]), columns[earlier]);
            columns[index] = column.Times(1 / metric.Norm(column));
        }
    }
}
