using System.Numerics;
using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>The rates at which e^(ikx) changes under equations that are linearised about a state, with frozen coefficients.</summary>
/// <param name="Coefficients">By row, field and order of the derivative, on the same side as u_t.</param>
/// <param name="Masses">Each row's mass operator.</param>
internal sealed record LinearSymbol(double[,,] Coefficients, MassOperator[] Masses)
{
    /// <summary>Wave numbers are sampled in steps of this ratio, over so many steps.</summary>
    const double Ratio = 1.25;
    const int Samples = 80;

    static readonly double[,,] NoInertia = { };

    public int Fields => Masses.Length;

    /// <summary>The factors on the time derivatives, laid out as the coefficients are, unless every row is explicit.</summary>
    public double[,,]? Inertia { get; private init; }

    /// <summary>What the nonlocal terms add to the coefficients.</summary>
    public NonlocalSlopes? Nonlocal { get; init; }

    public bool IsFinite
    {
        get
        {
            var sum = 0.0;
            foreach (var coefficient in Coefficients)
                sum += 0 * coefficient;
            foreach (var factor in Inertia ?? NoInertia)
                sum += 0 * factor;
            return sum == 0 && Nonlocal?.IsFinite != false;
        }
    }

    /// <summary>About a state in which every unknown that is no rate has one value.</summary>
    public static LinearSymbol Of(BoundEquation equation, double u, double x = 0, double time = 0, bool stiffOnly = false)
    {
        var variables = equation.NewVariables();
        foreach (var field in equation.Layout.CountedFields)
            variables[ParsedScheme.JetVariable(field)] = u;
        variables[ParsedScheme.X] = x;
        variables[ParsedScheme.Time] = time;
        return Of(equation, variables, term => term.IsStiff || !stiffOnly);
    }

    public static LinearSymbol Of(BoundEquation equation, double[] variables, Func<ParsedTerm, bool>? counts = null) =>
        Of(equation, variables, counts, onlyLeading: false);

    /// <summary>
    /// Without what only changes a wave's height as it travels, as towards a disc's centre: the lower derivatives within each term,
    /// and where nothing diffuses, a term below the highest that varies with x.
    /// </summary>
    public static LinearSymbol OfLeading(BoundEquation equation, double[] variables)
    {
        bool Counts(ParsedTerm term) => term.Order == 0 || term.Order == equation.Order || !term.Value.Has(Jet.X) || equation.IsParabolic;
        return Of(equation, variables, Counts, onlyLeading: true);
    }

    /// <summary>The greatest real part among the rates of a wave, and their greatest magnitude.</summary>
    public (double Growth, double Radius) At(double waveNumber)
    {
        Span<Complex> rates = stackalloc Complex[Fields];
        FindRates(waveNumber, rates);
        double growth = double.NegativeInfinity, radius = 0;
        foreach (var rate in rates)
            (growth, radius) = (Math.Max(growth, rate.Real), Math.Max(radius, rate.Magnitude));
        return (growth, radius);
    }

    /// <param name="waveNumber">The wave number.</param>
    /// <param name="rates">Receives one rate for each field.</param>
    /// <param name="wobble">About the share by which to change each entry, each in its own way, to see what round-off could do.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindRates(double waveNumber, Span<Complex> rates, double wobble = 0)
    {
        Span<Complex> matrix = stackalloc Complex[Fields * Fields];
        for (var entry = 0; entry < matrix.Length; entry++)
        {
            var (row, field) = Math.DivRem(entry, Fields);
            var scale = -(wobble == 0 ? 1 : 1 + wobble * Math.Sin(1 + entry * entry)) / Masses[row].At(waveNumber);
            var terms = OnWave(Coefficients, row, field, waveNumber) + (Nonlocal?.At(row, field, waveNumber) ?? 0);
            matrix[entry] = SmallMatrices.Times(terms, scale);
        }

        if (Inertia is not null)
            DivideByInertia(matrix, waveNumber);
        Eigenvalues.Find(matrix, rates);
    }

    /// <summary>The factor on the time derivative of one derivative of a field.</summary>
    public double MassOn(int row, int field, int order) => Masses[row] switch
    {
        { Kind: not RowKind.Explicit } => Inertia![row, field, order],
        _ when row != field => 0,
        var (mu, nu) => order switch { 0 => 1, 2 => -mu, 4 => nu, _ => 0 },
    };

    /// <summary>Without each term that is below the highest order both of its row and of its field.</summary>
    public LinearSymbol Principal()
    {
        var entries = (
            from row in Enumerable.Range(0, Fields)
            from field in Enumerable.Range(0, Fields)
            from order in Enumerable.Range(0, Jet.MaxOrder + 1)
            where Coefficients[row, field, order] != 0
            select (Row: row, Field: field, Order: order)).ToList();
        var kept = new double[Fields, Fields, Jet.MaxOrder + 1];
        foreach (var (row, field, order) in entries)
        {
            var higher = entries.FindAll(other => other.Order > order);
            if (!higher.Exists(other => other.Row == row) || !higher.Exists(other => other.Field == field))
                kept[row, field, order] = Coefficients[row, field, order];
        }

        return this with { Coefficients = kept, Nonlocal = null };
    }

    /// <summary>The speeds at which the first derivatives alone carry waves.</summary>
    public double[] Speeds()
    {
        var carrying = new double[Fields, Fields, Jet.MaxOrder + 1];
        for (var entry = 0; entry < Fields * Fields; entry++)
        {
            var (row, field) = Math.DivRem(entry, Fields);
            var order = Masses[row].Kind == RowKind.Constraint ? 0 : 1;
            carrying[row, field, order] = Coefficients[row, field, order];
        }

        var rates = new Complex[Fields];
        (this with { Coefficients = carrying, Nonlocal = null }).FindRates(waveNumber: 1, rates);
        return Array.ConvertAll(rates, rate => -rate.Imaginary);
    }

    /// <summary>The size of the rate that a wave of unit height in one field gives to another. In a constraint, it is a height.</summary>
    public double Gain(int row, int field, double waveNumber)
    {
        double Size(double[,,] factors, int of) =>
            Enumerable.Range(0, Jet.MaxOrder + 1).Sum(order => Math.Abs(factors[row, of, order]) * Math.Pow(waveNumber, order));
        var mass = Masses[row].Kind switch
        {
            RowKind.Explicit => Masses[row].At(waveNumber),
            RowKind.Constraint => Size(Coefficients, row),
            _ => Size(Inertia!, row),
        };
        return mass == 0 ? 0 : (Size(Coefficients, field) + (Nonlocal?.At(row, field, waveNumber).Magnitude ?? 0)) / mass;
    }

    /// <summary>The size of a scalar equation's terms with at most one derivative.</summary>
    public double LowOrderSize(double waveNumber) => Math.Abs(Coefficients[0, 0, 0]) + Math.Abs(Coefficients[0, 0, 1]) * waveNumber;

    /// <summary>The greatest real part, over wave numbers up to a limit.</summary>
    public double GreatestGrowth(double limit)
    {
        var greatest = At(0).Growth;
        for (var sample = 0; sample < Samples; sample++, limit /= Ratio)
            greatest = Math.Max(greatest, At(limit).Growth);
        return greatest;
    }

    static LinearSymbol Of(BoundEquation equation, double[] variables, Func<ParsedTerm, bool>? counts, bool onlyLeading)
    {
        var fields = equation.Fields;
        var coefficients = new double[fields, fields, Jet.MaxOrder + 1];
        Span<double> slopes = stackalloc double[fields * (Jet.MaxOrder + 1)];
        foreach (var term in equation.Terms)
        {
            if (counts?.Invoke(term) == false && !equation.IsConstraint(term.Row))
                continue;
            var orders = term.Order + 1;
            term.Linearised.Evaluate(variables, slopes[..(fields * orders)]);
            for (var i = 0; i < fields * orders; i++)
                coefficients[term.Row, i / orders, i % orders] += onlyLeading && i % orders < term.Order ? 0 : slopes[i];
        }

        return new(coefficients, equation.Masses)
        {
            Inertia = equation.IsExplicit ? null : InertiaOf(equation, variables, onlyLeading),
            Nonlocal = equation.Symbols is { } symbols ? new(symbols, variables, counts) : null,
        };
    }

    /// <summary>Where only the leading terms count, so does none that the product rule left of a higher one.</summary>
    static double[,,] InertiaOf(BoundEquation equation, double[] variables, bool onlyLeading)
    {
        const int orders = ParsedScheme.JetsPerField;
        var inertia = new double[equation.Fields, equation.Fields, orders];
        Span<double> slopes = stackalloc double[equation.Fields * orders];
        for (var row = 0; row < equation.Fields; row++)
        {
            if (equation.Scheme.Inertias[row] is not { } parsed)
                continue;
            parsed.Linearised.Evaluate(variables, slopes);
            for (var i = 0; i < slopes.Length; i++)
            {
                var isLeftOver = (equation.Masses[row].Order - i % orders) % 2 == 1 && parsed.Slopes[i].Has(Jet.Varies);
                inertia[row, i / orders, i % orders] = onlyLeading && isLeftOver && i % orders > 0 ? 0 : slopes[i];
            }
        }

        return inertia;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Complex OnWave(double[,,] factors, int row, int field, double waveNumber)
    {
        double real = 0, imaginary = 0;
        for (var order = Jet.MaxOrder; order >= 0; order--)
            (real, imaginary) = (factors[row, field, order] - imaginary * waveNumber, real * waveNumber);
        return new(real, imaginary);
    }

    /// <summary>
    /// Turns −A into the transpose of −A M⁻¹. A constraint is a row of M whose rate is zero, so its eigenvalue is exactly zero too.
    /// Where M is singular, as for the mean of a potential, nothing is known, and the wave is taken to stand still.
    /// </summary>
    unsafe void DivideByInertia(Span<Complex> matrix, double waveNumber)
    {
        Complex* masses = stackalloc Complex[2 * matrix.Length], rates = masses + matrix.Length;
        for (var entry = 0; entry < matrix.Length; entry++)
        {
            var (row, field) = Math.DivRem(entry, Fields);
            var kind = Masses[row].Kind;
            rates[field * Fields + row] = kind == RowKind.Constraint ? 0 : matrix[entry];
            masses[field * Fields + row] = kind switch
            {
                RowKind.Explicit => row == field ? 1 : 0,
                RowKind.Constraint => matrix[entry],
                _ => OnWave(Inertia!, row, field, waveNumber),
            };
        }

        SmallMatrices.Solve(masses, rates, Fields, Fields);
        new Span<Complex>(rates, matrix.Length).CopyTo(matrix);
        for (var entry = 0; entry < matrix.Length; entry++)
        {
            if (!Complex.IsFinite(rates[entry]))
                matrix.Clear();
        }
    }
}
