using Undular.CompilerServices;
using Undular.Symbolic;

namespace Undular;

/// <summary>The solution at one time, which can be evaluated at any x.</summary>
public sealed class Snapshot
{
    /// <summary>The coefficients of the Legendre recurrence, tabulated since a division takes as long as the rest of a term.</summary>
    static readonly double[] Rises = Tabulate(m => (2.0 * m + 1) / (m + 1)), Falls = Tabulate(m => (m + 1.0) / (m + 2));

    IReadOnlyDictionary<string, double>? invariants;

    internal Snapshot(double time, double[] edges, int degree, double[] coefficients, bool periodic) =>
        (Time, Edges, Degree, Coefficients, IsPeriodic) = (time, edges, degree, coefficients, periodic);

    /// <summary>t.</summary>
    public double Time { get; }

    /// <summary>
    /// Integrals by name: <c>mass</c> is ∫u and <c>momentum</c> is ∫u² + μu_x². <c>energy</c> is there when the equation has a
    /// Hamiltonian that the degree can represent, or conserves a higher power of u.
    /// </summary>
    public IReadOnlyDictionary<string, double> Invariants => invariants ??= Measure?.Invoke(this) ?? new Dictionary<string, double>();

    internal double[] Edges { get; }

    internal int Degree { get; }

    /// <summary>Legendre modes, cell after cell.</summary>
    internal double[] Coefficients { get; }

    internal bool IsPeriodic { get; }

    internal Func<Snapshot, IReadOnlyDictionary<string, double>>? Measure { get; set; }

    internal int Cells => Edges.Length - 1;

    internal double Length => Edges[^1] - Edges[0];

    /// <summary>u at x. On a cell edge it is the mean of the two traces; a periodic solution repeats outside its domain.</summary>
    /// <exception cref="ArgumentOutOfRangeException">x is not finite, or lies outside a bounded domain.</exception>
    public double Evaluate(double x)
    {
        // A sample meant for an edge may miss it by rounding.
        var slack = 2e-15 * Math.Max(Math.Abs(Edges[0]), Math.Abs(Edges[^1]));
        if (!(x >= Edges[0] - slack && x <= Edges[^1] + slack))
        {
            x = IsPeriodic && double.IsFinite(x)
                ? x - Length * Math.Floor((x - Edges[0]) / Length)
                : throw new ArgumentOutOfRangeException(nameof(x), x, FormattableString.Invariant($"x must lie in the domain, [{Edges[0]}, {Edges[^1]}]."));
        }

        var cell = CellAt(x);
        var edge = x - Edges[cell] <= slack ? cell : Edges[cell + 1] - x <= slack ? cell + 1 : -1;
        return edge < 0 ? ValueIn(cell, x)
            : !IsPeriodic && edge % Cells == 0 ? Value(cell, edge == 0 ? -1 : 1)
            : (Value((edge + Cells - 1) % Cells, 1) + Value(edge % Cells, -1)) / 2;
    }

    /// <summary>The size of the difference from a function of x.</summary>
    public ErrorNorms ErrorAgainst(Func<double, double> reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return Difference((_, x) => reference(x), Degree).Norms;
    }

    /// <summary>The size of the difference from another snapshot on the same domain, such as that of a finer run.</summary>
    public ErrorNorms ErrorAgainst(Snapshot reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return Difference(reference).Norms;
    }

    internal ReadOnlySpan<double> Modes(int cell) => Coefficients.AsSpan(cell * (Degree + 1), Degree + 1);

    internal double Width(int cell) => Edges[cell + 1] - Edges[cell];

    internal double Position(int cell, double xi) => Edges[cell] + Width(cell) * (1 + xi) / 2;

    /// <summary>The cell's polynomial at ξ in [−1, 1], by Clenshaw's recurrence.</summary>
    internal double Value(int cell, double xi)
    {
        var modes = Modes(cell);
        double next = 0, after = 0;
        for (var m = Degree; m >= 0; m--)
            (next, after) = (modes[m] + Rises[m] * xi * next - Falls[m] * after, next);
        return next;
    }

    /// <summary>The least and the greatest value, among samples that are as dense as the modes.</summary>
    internal (double Least, double Most) Extent()
    {
        double least = double.MaxValue, most = double.MinValue;
        for (var cell = 0; cell < Cells; cell++)
        {
            for (var sample = 0; sample <= Degree + 1; sample++)
            {
                var value = Value(cell, 2.0 * sample / (Degree + 1) - 1);
                (least, most) = (Math.Min(least, value), Math.Max(most, value));
            }
        }

        return (least, most);
    }

    /// <summary>The derivative within each cell.</summary>
    internal Snapshot Derivative()
    {
        var slopes = new double[Coefficients.Length];
        for (var cell = 0; cell < Cells; cell++)
            Legendre.Differentiate(Coefficients, slopes, cell * (Degree + 1), Degree, 2 / Width(cell));
        return new(Time, Edges, Degree, slopes, IsPeriodic);
    }

    /// <summary>u and its derivatives up to an order.</summary>
    internal Snapshot[] Jets(int order)
    {
        var jets = new Snapshot[order + 1];
        for (var i = 0; i <= order; i++)
            jets[i] = i == 0 ? this : jets[i - 1].Derivative();
        return jets;
    }

    /// <summary>At an edge the other snapshot is read on the same side, so that its own jump is no error.</summary>
    internal (ErrorNorms Norms, double WorstAt) Difference(Snapshot other) => Difference(
        (cell, x) => other.ValueIn(other.CellAt(x + 1e-6 * (Position(cell, 0) - x)), x), Math.Max(Degree, other.Cells == 1 ? other.Degree : 0));

    internal (ErrorNorms Norms, double WorstAt) Difference(Func<int, double, double> reference, int degree)
    {
        var basis = SampledBasis.Of(0, degree / 2 * 2 + 8 + (degree > 9 ? degree : 0));
        var intervals = degree > 9 ? 8 * degree : 20;
        double l1 = 0, squares = 0, largest = 0, worstAt = Edges[0];
        for (var cell = 0; cell < Cells; cell++)
        {
            for (var point = 0; point < basis.Points; point++)
            {
                var error = Math.Abs(Value(cell, basis.Nodes[point]) - reference(cell, Position(cell, basis.Nodes[point])));
                var weight = basis.Weights[point] * Width(cell) / 2;
                (l1, squares) = (l1 + weight * error, squares + weight * error * error);
            }

            for (var sample = 0; sample <= intervals; sample++)
            {
                var xi = 2.0 * sample / intervals - 1;
                if (Math.Abs(Value(cell, xi) - reference(cell, Position(cell, xi))) is var error && error > largest)
                    (largest, worstAt) = (error, Position(cell, xi));
            }
        }

        return (new(l1, Math.Sqrt(squares), Math.Sqrt(squares / Length), double.IsNaN(l1) ? l1 : largest), worstAt);
    }

    static double[] Tabulate(Func<int, double> entry)
    {
        var table = new double[2 * SolverLimits.JacobiDegree + 2];
        for (var m = 0; m < table.Length; m++)
            table[m] = entry(m);
        return table;
    }

    internal int CellAt(double x) => Math.Clamp(Array.BinarySearch(Edges, x) is var index && index < 0 ? ~index - 1 : index, 0, Cells - 1);

    internal double ValueIn(int cell, double x) => Value(cell, 2 * (x - Edges[cell]) / Width(cell) - 1);
}
