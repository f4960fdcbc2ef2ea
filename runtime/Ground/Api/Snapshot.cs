using System.Numerics;
using System.Runtime.CompilerServices;
using Undular.Symbolic;

namespace Undular;

/// <summary>
/// The solution at one time, which can be evaluated at any x. For a system, first choose an unknown: <c>snapshot["eta"]</c>.
/// </summary>
public sealed class Snapshot
{
    /// <summary>
    /// The coefficients of the Legendre recurrence, tabulated since a division takes as long as the rest of a term.
    /// </summary>
    static readonly double[] Rises = Tabulate(m => (2.0 * m + 1) / (m + 1)), Falls = Tabulate(m => (m + 1.0) / (m + 2));

    IReadOnlyDictionary<string, double>? invariants;

    internal Snapshot(double time, double[] edges, int degree, double[] coefficients, bool periodic, UnknownSet? layout = null)
    {
        (Time, Edges, Degree, Coefficients, IsPeriodic) = (time, edges, degree, coefficients, periodic);
        Layout = layout ?? UnknownSet.Scalar;
    }

    /// <summary>t.</summary>
    public double Time { get; }

    /// <summary>
    /// Integrals by name: <c>mass</c> is ∫u and <c>momentum</c> is ∫u² + μu_x². <c>energy</c> is there when the equation has a
    /// Hamiltonian that the degree can represent, or conserves a higher power of u. docs/library.md lists those of systems.
    /// </summary>
    public IReadOnlyDictionary<string, double> Invariants => invariants ??= Measure?.Invoke(this) ?? new Dictionary<string, double>();

    /// <summary>The names of the unknowns, in the order of their equations. A u that has u_tt is followed by <c>u_t</c>.</summary>
    public IReadOnlyList<string> Unknowns => Array.ConvertAll(Layout.All, unknown => unknown.Title);

    /// <summary>Whether any of its unknowns is complex.</summary>
    public bool IsComplex => Array.Exists(Layout.All, unknown => unknown.IsComplex);

    /// <summary>The real part of the one unknown.</summary>
    public Snapshot Real => Fields[Sole.Field];

    /// <summary>The imaginary part of the one unknown.</summary>
    public Snapshot Imaginary =>
        Sole.IsComplex ? Fields[Sole.Field + 1] : new(Time, Edges, Degree, new double[FieldLength], IsPeriodic);

    internal UnknownSet Layout { get; }

    /// <summary>Each real field by itself. The members that take a cell read only the first.</summary>
    internal Snapshot[] Fields => field ??= Layout.Fields == 1
        ? [this]
        : [.. Enumerable.Range(0, Layout.Fields).Select(index => Part(index, UnknownSet.Of(Layout.TitleOf(index), isComplex: false)))];

    /// <summary>The fields whose error counts.</summary>
    internal Snapshot[] Counted => field ??= Array.ConvertAll(Layout.CountedFields, index => Fields[index]);

    internal double[] Edges { get; }

    internal int Degree { get; }

    /// <summary>Legendre modes, cell after cell, for each field in turn.</summary>
    internal double[] Coefficients { get; }

    internal bool IsPeriodic { get; }

    internal Func<Snapshot, IReadOnlyDictionary<string, double>>? Measure { get; set; }

    internal int Cells => Edges.Length - 1;

    internal double Length => Edges[^1] - Edges[0];

    int FieldLength => Cells * (Degree + 1);

    NamedUnknown Sole => Layout.Counted is [var only]
        ? only
        : throw new InvalidOperationException(
            $"The unknowns are {string.Join(", ", Unknowns)}. Choose one, as in snapshot[\"{Layout.All[0].Name}\"].");

    Snapshot SoleReal => Sole.IsComplex
        ? throw new InvalidOperationException(
            $"{Sole.Name} is complex. Use {nameof(EvaluateComplex)}, {nameof(Real)} or {nameof(Imaginary)}.")
        : Real;

    /// <summary>One unknown by itself.</summary>
    /// <exception cref="KeyNotFoundException">No unknown has that name.</exception>
    public Snapshot this[string name] => Layout.Find(name) switch
    {
        null => throw new KeyNotFoundException($"There is no unknown '{name}'. The unknowns are {string.Join(", ", Unknowns)}."),
        _ when Layout.All.Length == 1 => this,
        { IsComplex: true } unknown => Part(unknown.Field, UnknownSet.Of(unknown.Title, isComplex: true)),
        var unknown => Fields[unknown.Field],
    };

    /// <summary>The one unknown at x, real or complex.</summary>
    public Complex EvaluateComplex(double x) => new(Real.Evaluate(x), Sole.IsComplex ? Imaginary.Evaluate(x) : 0);

    /// <summary>u at x. On a cell edge it is the mean of the two traces; a periodic solution repeats outside its domain.</summary>
    /// <exception cref="ArgumentOutOfRangeException">x is not finite, or lies outside a bounded domain.</exception>
    /// <exception cref="InvalidOperationException">There are several unknowns, or the one is complex.</exception>
    public double Evaluate(double x)
    {
        if (Layout.Fields > 1)
            return SoleReal.Evaluate(x);

        // A sample meant for an edge may miss it by rounding.
        var slack = 2e-15 * Math.Max(Math.Abs(Edges[0]), Math.Abs(Edges[^1]));
        if (!(x >= Edges[0] - slack && x <= Edges[^1] + slack))
        {
            x = IsPeriodic && double.IsFinite(x)
                ? x - Length * Math.Floor((x - Edges[0]) / Length)
                : throw new ArgumentOutOfRangeException(
                    nameof(x), x, FormattableString.Invariant($"x must lie in the domain, [{Edges[0]}, {Edges[^1]}]."));
        }

        var cell = CellAt(x);
        var edge = x - Edges[cell] <= slack ? cell : Edges[cell + 1] - x <= slack ? cell + 1 : -1;
        return edge < 0 ? ValueIn(cell, x)
            : !IsPeriodic && edge % Cells == 0 ? Value(cell, edge == 0 ? -1 : 1)
            : (Value((edge + Cells - 1) % Cells, 1) + Value(edge % Cells, -1)) / 2;
    }

    /// <summary>
    /// The one unknown's Fourier coefficients: c_n is the mean of u·e^(−2πinx/L) over the domain, whose length is L.
    /// They are integrals of the polynomials themselves, so nothing aliases.
    /// </summary>
    /// <param name="harmonics">The highest n, up to 1,000,000.</param>
    /// <returns>The coefficients from −n to n, so that c_n is at index <paramref name="harmonics"/> + n.</returns>
    /// <exception cref="InvalidOperationException">There are several unknowns.</exception>
    public Complex[] Spectrum(int harmonics)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(harmonics);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(harmonics, FourierSeries.MostHarmonics);
        return FourierSeries.Of(Real, Sole.IsComplex ? Imaginary : null, harmonics);
    }

    /// <summary>The size of the difference from a function of x.</summary>
    public ErrorNorms ErrorAgainst(Func<double, double> reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return Distance.From(SoleReal, [reference]);
    }

    /// <summary>The size of the difference from another snapshot on the same domain, such as that of a finer run.</summary>
    /// <remarks>Each norm is that of the worst unknown, leaving out a u_t. A complex difference counts by its modulus.</remarks>
    public ErrorNorms ErrorAgainst(Snapshot reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        if (reference.Layout.CountedFields.Length != Layout.CountedFields.Length)
            throw new ArgumentException(
                $"It holds {reference.Layout.Listed}, and this snapshot holds {Layout.Listed}.", nameof(reference));
        return Distance.Between(this, reference);
    }

    internal ReadOnlySpan<double> Modes(int cell) => Coefficients.AsSpan(cell * (Degree + 1), Degree + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>The same, from the Legendre polynomials' values at the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Value(int cell, double[] legendre)
    {
        var modes = Modes(cell);
        var sum = 0.0;
        for (var m = modes.Length - 1; m >= 0; m--)
            sum += modes[m] * legendre[m];
        return sum;
    }

    /// <summary>The largest magnitude in the first field's <see cref="Extent"/>.</summary>
    internal double LargestMagnitude()
    {
        var (least, most) = Extent();
        return Math.Max(-least, most);
    }

    /// <summary>The magnitude of a cell's highest mode, which shows how far the cell is from being resolved.</summary>
    internal double HighestMode(int cell) => Math.Abs(Modes(cell)[^1]);

    /// <summary>The first field's least and greatest value, among samples that are as dense as the modes.</summary>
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
        for (var cell = 0; cell < Cells * Layout.Fields; cell++)
            Legendre.Differentiate(Coefficients, slopes, cell * (Degree + 1), Degree, 2 / Width(cell % Cells));
        return new(Time, Edges, Degree, slopes, IsPeriodic, Layout);
    }

    /// <summary>u and its derivatives up to an order.</summary>
    internal Snapshot[] Jets(int order)
    {
        var jets = new Snapshot[order + 1];
        for (var i = 0; i <= order; i++)
            jets[i] = i == 0 ? this : jets[i - 1].Derivative();
        return jets;
    }

    Snapshot Part(int first, UnknownSet layout) =>
        new(Time, Edges, Degree, Coefficients[(first * FieldLength)..((first + layout.Fields) * FieldLength)], IsPeriodic, layout);

    static double[] Tabulate(Func<int, double> entry)
    {
        var table = new double[2 * SolverLimits.JacobiDegree + 2];
        for (var m = 0; m < table.Length; m++)
            table[m] = entry(m);
        return table;
    }

    internal int CellAt(double x) =>
        Math.Clamp(Array.BinarySearch(Edges, x) is var index && index < 0 ? ~index - 1 : index, 0, Cells - 1);

    internal double ValueIn(int cell, double x) => Value(cell, 2 * (x - Edges[cell]) / Width(cell) - 1);
}
