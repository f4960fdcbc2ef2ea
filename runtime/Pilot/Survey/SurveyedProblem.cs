using Undular.Data;
using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>A problem that has been checked, with all that is known of it before any run.</summary>
internal sealed record SurveyedProblem
{
    const int ProbeCells = 128;
    const int ProbeDegree = 5;

    /// <summary>Growth by e to this power brings round-off up to the size of the data.</summary>
    const double MostFoldings = 36;

    /// <summary>Past this growth of small waves, two runs may agree by luck, so an estimate takes three.</summary>
    const double NotableGain = 30;

    /// <summary>The problem as it was given. One that runs backward has its times negated.</summary>
    public required Problem Given { get; init; }

    /// <summary>Most problems have no text that needs them.</summary>
    public required Lazy<Scope> Names { private get; init; }

    public Scope Scope => Names.Value;

    /// <summary>The measures that its runs take.</summary>
    public Sampling? Sampling { get; init; }

    public StopCondition? StopCondition { get; init; }

    public required GivenData Data { get; init; }

    public required PosedProblem Posed { get; init; }

    public required ExactSolution? Exact { get; init; }

    /// <summary>The initial data of each field, and then each source and coefficient.</summary>
    public required IReadOnlyList<Shape> Shapes { get; init; }

    /// <summary>The switches of the data in time, and the edges of the panels that resolve their pulses.</summary>
    public required Stop[] Stops { get; init; }

    /// <summary>Twice the least time in which any of the data cross their range without a jump.</summary>
    public required double TimeScale { get; init; }

    /// <summary>The size of the initial data, with each field weighted as in a norm.</summary>
    public required double InitialSize { get; init; }

    /// <summary>The size that the boundary data suggest for each field.</summary>
    public required double[] EndSizes { get; init; }

    /// <summary>The size that the data suggest for u.</summary>
    public required double Amplitude { get; init; }

    /// <summary>The logarithm of the most by which the equation can magnify a small value over the run.</summary>
    public double Amplification { get; init; }

    public BoundEquation Equation => Posed.Equation;

    public double StartTime => Given.StartTime;

    public double EndTime => Given.EndTime;

    /// <summary>The user's time is this multiple of the one that is stepped.</summary>
    public int Direction => Equation.Info.IsBackward ? -1 : 1;

    public double Duration => EndTime - StartTime;

    /// <summary>The initial data of each field.</summary>
    public Shape[] Initial => field ??= [.. Shapes.Take(Equation.Fields)];

    /// <summary>The initial data of the fields whose error counts.</summary>
    public IEnumerable<Shape> CountedInitial => Equation.Layout.CountedFields.Select(index => Initial[index]);

    /// <summary>Where the coefficients have their peaks and troughs.</summary>
    public double[] CoefficientPeaks => field ??=
    [
        .. Shapes.Skip(Equation.Fields).Where(shape => shape.Drives is null && !shape.Features.HasPole)
            .SelectMany(shape => shape.Features.Peaks(shape.Function, Posed.Domain)),
    ];

    public DataScale[] Scales => field ??= DataScales.Of(this);

    /// <summary>About how much each typed unknown changes with a unit of its field.</summary>
    public double[] Units => field ??= Equation.Recasting?.Units(States.OfData(this, WaveRates.Places)) ?? [.. Scales.Select(_ => 1.0)];

    public WaveRates Waves => field ??= WaveRates.OfData(this);

    /// <summary>Whether the form of the equation shows that no small wave grows, about any state.</summary>
    public bool DampsEveryWave => Equation.IsExplicit
        && !Array.Exists(Equation.Terms, term => term.Order == 0 && term.Rest.Has(Jet.Is))
        && (Equation is { Order: < 2, IsLocal: true } || (Equation.Fields == 1 && IsCertified));

    /// <summary>Whether the data are formulas and samples. A function of the user's is called on the user's thread alone.</summary>
    public bool IsThreadSafe => ((IEnumerable<Delegate?>)[.. Data.Initial, .. Data.Sources])
        .Concat(Given.Boundary.Left.Concat(Given.Boundary.Right).Where(condition => condition.Varies).Select(condition => condition.Value))
        .All(function => function is null or { HasSingleTarget: true, Target: Formula or Section or SampledFunction or Snapshot });

    /// <summary>Whether small waves may grow so much that early errors outweigh all others.</summary>
    public bool Magnifies => Gain(0) > NotableGain;

    public bool StartsRough => Array.Exists(Initial, shape => shape.Features.Breaks.Length > 0);

    /// <summary>
    /// Whether the data have a corner or a jump that the equation carries along, as one of first order, a wave equation or a
    /// degenerate highest term does. Diffusion and linear dispersion both smooth it at once.
    /// </summary>
    public bool CarriesCorners(double leastSize) => StartsRough && Breaks(leastSize).Length > 0 && Equation switch
    {
        { HasMultipliers: true } => false,
        { Order: < 2 } or { HasRates: true, Order: 2 } => true,
        var equation => !equation.Info.StiffIsLinear && (equation.Order % 2 == 1 || equation.Scheme.Extensions.Length > 0),
    };

    /// <summary>The initial data on a fixed fine mesh.</summary>
    public Snapshot Probe => field?.IsPeriodic == Posed.IsPeriodic ? field : field = ProbeOf(Posed);

    /// <summary>Whether nothing enters or leaves, so that what the PDE conserves should stay as it is.</summary>
    public bool IsClosed => Posed.IsPeriodic && !Data.HasSource && !Given.ManufactureSource;

    /// <summary>Whether the scheme's certificate holds with these parameters.</summary>
    public bool IsCertified => Equation.Info.NoCertificate is null && Equation.Evaluate(Equation.Scheme.Margin) >= 0;

    /// <summary>Whether the certified quantity bounds the solution. An energy under u_tt need not.</summary>
    public bool IsBounded => IsCertified && !Equation.HasRates;

    /// <summary>Whether growth can only be instability.</summary>
    public bool CannotGrow => IsClosed && IsBounded;

    public static Snapshot ProbeOf(PosedProblem posed) =>
        posed.Project(Mesh.Uniform.Lay(posed.Domain.Left, posed.Domain.Right, ProbeCells).Edges, ProbeDegree);

    /// <summary>A state in the unknowns that were typed, in which accuracies are given and results are shown.</summary>
    public Snapshot Typed(Snapshot state) => Equation.Recasting?.Typed(state) ?? state;

    /// <summary>The range that a run is likely to find in an unknown.</summary>
    public double ScaleOf(NamedUnknown unknown) => Scales.Skip(unknown.Field).Take(unknown.Width).Max(scale => scale.Expected);

    /// <summary>The same, where a faint ripple on a background may grow to be as large as that is.</summary>
    public double GrownScaleOf(NamedUnknown unknown) =>
        Math.Max(ScaleOf(unknown), Math.Min(Gain(0) * ScaleOf(unknown), SizeOf(unknown.Field)));

    /// <summary>The range of a field. A u_t counts by what it does to u, unless it is the larger of the two.</summary>
    public double ScaleOf(int field) => Math.Max(
        ScaleOf(Equation.Layout.Owner(field)), ScaleOf(Equation.Layout.Integral(Equation.Layout.Owner(field))) / Posed.Weights[field]);

    /// <summary>The magnitude that the data suggest for a field's unknown.</summary>
    public double SizeOf(int field)
    {
        var unknown = Equation.Layout.Owner(field);
        return Math.Max(ScaleOf(field), Scales.Skip(unknown.Field).Take(unknown.Width).Max(scale => scale.Size));
    }

    /// <summary>The most by which the run may magnify a part of the data that is this short or shorter.</summary>
    public double Gain(double waveNumber) =>
        DampsEveryWave ? 1 : Math.Exp(Math.Clamp(Waves.GrowthBeyond(waveNumber) * Duration, 0, MostFoldings));

    /// <summary>The most that such a part of a source may come to, in resonance, as a multiple of its size.</summary>
    public double Response(double waveNumber)
    {
        var foldings = Math.Min(Waves.GrowthBeyond(waveNumber) * Duration, MostFoldings);
        return Math.Abs(foldings) > 1e-6 ? Duration * (Math.Exp(foldings) - 1) / foldings : Duration;
    }

    /// <summary>The standing breaks that are larger than a share of their data, clear of each other and of the ends.</summary>
    public double[] Breaks(double leastSize)
    {
        // A narrower cell would be mostly the rounding of its edges.
        var clearance = Math.Max(1e-11 * Posed.Length, 1e4 * Rounding.Grain(Posed.Domain));
        var places = new List<double>();
        foreach (var shape in Shapes)
        {
            foreach (var jump in shape.Stands ? shape.Features.Breaks : [])
            {
                if (jump.Size > leastSize)
                    places.Add(jump.Position);
            }
        }

        places.Sort();
        var kept = new List<double>();
        foreach (var place in places)
        {
            if (place - (kept.Count > 0 ? kept[^1] : Posed.Domain.Left) > clearance && Posed.Domain.Right - place > clearance)
                kept.Add(place);
        }

        return [.. kept];
    }
}
