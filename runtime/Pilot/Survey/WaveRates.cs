using System.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>How fast small waves of each length grow and turn, about a solution that is frozen as it is.</summary>
/// <param name="Samples">By increasing wave number.</param>
internal sealed record WaveRates((double WaveNumber, double Growth, double Frequency)[] Samples)
{
    public const int Places = 24;

    /// <summary>Wave numbers rise in steps of this ratio, to a wave of the next share of the domain.</summary>
    const double Ratio = 1.6, ShortestWave = 1e-4;

    /// <summary>Growth below this share of the largest rate may be round-off, which a double eigenvalue magnifies.</summary>
    const double Noise = 1e-7;

    /// <summary>A wave feels all that it passes in the time that it would take to grow by e to this power.</summary>
    const double Foldings = 10;

    /// <summary>The times at which coefficients that vary are looked at, and the steps in which a peak of growth is sought.</summary>
    const int Times = 6, PeakSteps = 8;

    public double FastestGrowth => GrowthBeyond(0);

    /// <summary>About the initial data, under the worst of the coefficients that the run will have.</summary>
    public static WaveRates OfData(SurveyedProblem problem)
    {
        var states = States.OfData(problem, Places);
        var times = problem.Equation.HasConstantCoefficients || !problem.Equation.UsesTime ? 1 : Times;
        WaveRates At(int time)
        {
            var now = problem.StartTime + problem.Duration * time / Math.Max(1, times - 1);
            states.ForEach(variables => variables[ParsedScheme.Time] = now);
            return Of(problem, states);
        }

        return new([.. Enumerable.Range(0, times).SelectMany(time => At(time).Samples).OrderBy(sample => sample.WaveNumber)]);
    }

    public static WaveRates Of(SurveyedProblem problem, List<double[]> states)
    {
        var places = states
            .Select(variables => new Place(variables[ParsedScheme.X], LinearSymbol.OfLeading(problem.Equation, variables)))
            .Where(place => place.Symbol.IsFinite)
            .ToArray();
        if (places.Length == 0)
            return new([]);

        List<double> waveNumbers = [LongestWave(problem)];
        for (var k = Math.Tau / problem.Posed.Length; k * problem.Posed.Length < Math.Tau / ShortestWave; k *= Ratio)
            waveNumbers.Add(k);
        var rates = waveNumbers.ConvertAll(k => RatesAt(places, k));

        // A narrow band of growth may lie between two samples.
        var likeliest = Enumerable.Range(0, places.Length).MaxBy(place => rates.Max(row => row[place].Growth));
        for (int i = 1, last = rates.Count - 1; i < last; i++)
        {
            if (rates[i][likeliest].Growth <= Math.Max(rates[i - 1][likeliest].Growth, rates[i + 1][likeliest].Growth))
                continue;
            waveNumbers.Add(Peak(places[likeliest].Symbol, waveNumbers[i - 1], waveNumbers[i + 1]));
            rates.Add(RatesAt(places, waveNumbers[^1]));
        }

        var samples = waveNumbers.Zip(rates, (k, row) => (k, Felt(problem, places, k, row), row.Max(rate => rate.Frequency)));
        return new([.. samples.OrderBy(sample => sample.k)]);
    }

    /// <summary>The fastest growth of a wave that is about this short or shorter. It is negative if they all decay.</summary>
    public double GrowthBeyond(double waveNumber)
    {
        var growth = Samples is [.., var shortest] ? shortest.Growth : 0;
        foreach (var sample in Samples)
            growth = sample.WaveNumber * Ratio >= waveNumber ? Math.Max(growth, sample.Growth) : growth;
        return growth;
    }

    /// <summary>The fastest turning of a wave that is about this long or longer.</summary>
    public double FrequencyUpTo(double waveNumber) =>
        Samples.Where(sample => sample.WaveNumber <= Ratio * waveNumber).Select(sample => sample.Frequency).DefaultIfEmpty().Max();

    /// <summary>A value that is given at an end pins the waves there.</summary>
    static double LongestWave(SurveyedProblem problem)
    {
        var ends = problem.Posed.Ends;
        bool IsPinned(bool right) => ends is not null
            && (ends.IsExact || Array.Exists(ends[right].Conditions, condition => Jet.Order(condition.Quantity) == 0));
        return ((IsPinned(right: false) ? 1 : 0) + (IsPinned(right: true) ? 1 : 0)) * Math.PI / 2 / problem.Posed.Length;
    }

    static Rate[] RatesAt(Place[] places, double waveNumber) => Array.ConvertAll(places, place => RateOf(place.Symbol, waveNumber));

    static Rate RateOf(LinearSymbol symbol, double waveNumber)
    {
        Span<Complex> rates = stackalloc Complex[symbol.Fields];
        symbol.FindRates(waveNumber, rates);
        var (fastest, frequency, radius) = (rates[0], 0.0, 0.0);
        foreach (var rate in rates)
        {
            fastest = rate.Real > fastest.Real ? rate : fastest;
            frequency = Math.Max(frequency, Math.Abs(rate.Imaginary));
            radius = Math.Max(radius, Math.Abs(rate.Real) + Math.Abs(rate.Imaginary));
        }

        return new(fastest.Real > 0 ? Math.Max(0, fastest.Real - Noise * radius) : fastest.Real, frequency);
    }

    static double Peak(LinearSymbol symbol, double from, double to)
    {
        for (var step = 0; step < PeakSteps; step++)
        {
            var (middle, nudge) = ((from + to) / 2, (to - from) / 100);
            (from, to) = RateOf(symbol, middle + nudge).Growth > RateOf(symbol, middle - nudge).Growth ? (middle, to) : (from, middle);
        }

        return (from + to) / 2;
    }

    /// <summary>
    /// A frozen symbol says too much of a narrow patch, such as the middle of a front. So a wave is given the mean growth over
    /// its own length, or over the way that it travels while it grows.
    /// </summary>
    static double Felt(SurveyedProblem problem, Place[] places, double waveNumber, Rate[] rates)
    {
        var felt = double.NegativeInfinity;
        foreach (var (place, rate) in places.Zip(rates).OrderByDescending(each => each.Second.Growth))
        {
            if (rate.Growth <= Math.Max(0, felt))
                return Math.Max(felt, rate.Growth);
            var way = Speed(place.Symbol, waveNumber, problem.Posed.Length) * Math.Min(problem.Duration, Foldings / rate.Growth);
            var mean = Mean(problem, places, rates, place.X, Math.Max(way, Math.Tau / waveNumber) / 2);

            // Between ends, a wave that has left grows no more.
            felt = Math.Max(felt, problem.Posed.IsPeriodic ? mean : mean * Math.Min(1, problem.Posed.Length / way));
        }

        return felt;
    }

    /// <summary>The group speed of the wave that grows fastest.</summary>
    static double Speed(LinearSymbol symbol, double waveNumber, double length)
    {
        double Turning(double k)
        {
            var rates = new Complex[symbol.Fields];
            symbol.FindRates(k, rates);
            return Math.Abs(rates.MaxBy(rate => rate.Real).Imaginary);
        }

        var nudge = 1e-3 * Math.Max(waveNumber, 1 / length);
        return Math.Abs(Turning(waveNumber + nudge) - Turning(waveNumber)) / nudge;
    }

    static double Mean(SurveyedProblem problem, Place[] places, Rate[] rates, double middle, double reach)
    {
        double total = 0, length = 0;
        for (var i = 0; i < places.Length; i++)
        {
            var from = i > 0 ? (places[i - 1].X + places[i].X) / 2 : problem.Posed.Domain.Left;
            var to = i + 1 < places.Length ? (places[i].X + places[i + 1].X) / 2 : problem.Posed.Domain.Right;
            var shared = Math.Max(0, Math.Min(to, middle + reach) - Math.Max(from, middle - reach));
            total += shared * rates[i].Growth;
            length += shared;
        }

        return total / length;
    }

    readonly record struct Place(double X, LinearSymbol Symbol);

    readonly record struct Rate(double Growth, double Frequency);
}
