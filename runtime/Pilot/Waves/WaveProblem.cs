using Undular.Data;
using Undular.Engine.Space;
using Undular.Pilot.Survey;
using Undular.Schemes;

namespace Undular.Pilot.Waves;

/// <summary>A problem whose initial data are the guess at a wave, and what is known of it before any solve.</summary>
internal sealed record WaveProblem
{
    const double DefaultAccuracy = 1e-6;

    /// <summary>No field is taken to be smaller than this share of the largest.</summary>
    const double LeastSize = 1e-3;

    /// <summary>A field below this share of the largest is zero but for errors, and takes that one's scale.</summary>
    const double Vanishing = 1e-6;

    /// <summary>A range below this share of the size is round-off.</summary>
    const double FlatShare = 1e-9;

    public required SurveyedProblem Surveyed { get; init; }

    /// <summary>The problem at each value of the parameter.</summary>
    public required Func<double, SurveyedProblem> At { get; init; }

    public required WaveOptions Options { get; init; }

    public required int Degree { get; init; }

    public required CancellationToken Cancellation { get; init; }

    /// <summary>How many cells away a change in one cell is felt. Null if it is felt everywhere.</summary>
    public int? Reach { get; init; }

    /// <summary>Whether the cells must be equal, as nonlocal terms need them.</summary>
    public bool IsUniform => Reach is null || Options.Cells is not null;

    public PosedProblem Posed => Surveyed.Posed;

    public ParsedScheme Scheme => Posed.Equation.Scheme;

    public UnknownSet Layout => Scheme.Layout;

    /// <summary>The number of fields in a state, with the carriers.</summary>
    public int Fields => Scheme.Stepped;

    /// <summary>The fields whose guess the user gave.</summary>
    public int[] GivenFields => field ??= [.. Layout.CountedFields.Where(index => !Surveyed.Data.IsDerived(index))];

    /// <summary>The real and the imaginary field of each complex unknown, and of its carrier.</summary>
    public IEnumerable<(int Real, int Imaginary)> PairsOf(IEnumerable<NamedUnknown> unknowns) => unknowns
        .Where(unknown => unknown.IsComplex)
        .SelectMany(unknown => ((int, int)[])
            [(unknown.Field, unknown.Field + 1), (Scheme.CarrierOf(unknown.Field), Scheme.CarrierOf(unknown.Field + 1))])
        .Distinct();

    public double[] EqualCells(int count) => Mesh.Uniform.Lay(Posed.Domain.Left, Posed.Domain.Right, count).Edges;

    /// <summary>The modes of a function of the field and x.</summary>
    public double[] Project(double[] edges, Func<int, double, double> value) =>
        Project(edges, field => new Profile(x => value(field, x), []));

    /// <summary>The modes of the guess. Its carriers are zero.</summary>
    public double[] Guess(double[] edges) => Project(edges, field => field < Layout.Fields ? Posed.Initial[field] : new(_ => 0, []));

    /// <summary>The mean of a field's guess at the two ends.</summary>
    public double Background(int field)
    {
        if (field >= Layout.Fields)
            return 0;
        var guess = Posed.Initial[field].Function;
        return (Inside(guess, Posed.Domain.Left, inward: 1) + Inside(guess, Posed.Domain.Right, inward: -1)) / 2;
    }

    public WaveState Transfer(WaveState state, double[] edges) =>
        state.Edges == edges ? state : state.WithModes(edges, new MeshTransfer(state.Edges, edges, Degree).Apply(state.Modes));

    public Snapshot Field(WaveState state, int field)
    {
        var length = state.Cells * (Degree + 1);
        return new(0, state.Edges, Degree, state.Values[(field * length)..((field + 1) * length)], Posed.IsPeriodic);
    }

    /// <summary>The unknowns, without the carriers.</summary>
    public Snapshot Snapshot(WaveState state)
    {
        var modes = state.Values[..(Layout.Fields * state.Cells * (Degree + 1))];
        return new(Surveyed.StartTime, state.Edges, Degree, modes, Posed.IsPeriodic, Layout);
    }

    /// <summary>The widest range of any field that counts.</summary>
    public double Range(WaveState state) =>
        Layout.CountedFields.Select(field => Field(state, field).Extent()).Max(extent => extent.Most - extent.Least);

    public bool IsFlat(WaveState state) => Range(state) <= FlatShare * Sizes(state).Max();

    /// <summary>A scale for each field.</summary>
    public double[] Sizes(WaveState state)
    {
        var own = Enumerable.Range(0, Fields).Select(field => Field(state, field).LargestMagnitude()).ToArray();
        foreach (var (real, imaginary) in PairsOf(Layout.All))
            own[real] = own[imaginary] = Math.Max(own[real], own[imaginary]);
        var largest = Math.Max(own.Max(), LeastSize * Surveyed.Amplitude);
        largest = largest == 0 ? 1 : largest;
        var sizes = Array.ConvertAll(own, size => size < Vanishing * largest ? largest : Math.Max(size, LeastSize * largest));
        for (var field = 0; field < Layout.Fields; field++)
        {
            if (Scheme.RateOf(field) is >= 0 and var rate)
                sizes[rate] = Math.Max(own[rate], sizes[field] * Posed.Weights[field] / Posed.Weights[rate]);
        }

        return sizes;
    }

    public double Accuracy(WaveState state) => Options.Accuracy ?? DefaultAccuracy * Scale(state);

    /// <summary>The range, unless the state is flat.</summary>
    public double Scale(WaveState state) => IsFlat(state) ? Sizes(state).Max() : Range(state);

    /// <summary>The state less a constant in each field: the mean of its two end cells.</summary>
    public double[] Deviation(WaveState state)
    {
        var (modes, length) = (state.Modes, state.Cells * (Degree + 1));
        for (var start = 0; start < modes.Length; start += length)
        {
            var level = (modes[start] + modes[start + length - Degree - 1]) / 2;
            for (var mean = start; mean < start + length; mean += Degree + 1)
                modes[mean] -= level;
        }

        return modes;
    }

    /// <summary>The weights of the mean square, with each field in units of its size.</summary>
    public double[] Weights(double[] edges, double[] sizes)
    {
        var weights = new double[Fields * (edges.Length - 1) * (Degree + 1)];
        for (int field = 0, next = 0; field < Fields; field++)
        {
            for (var cell = 0; cell < edges.Length - 1; cell++)
            {
                for (var mode = 0; mode <= Degree; mode++)
                    weights[next++] = (edges[cell + 1] - edges[cell]) / (Posed.Length * (2 * mode + 1) * sizes[field] * sizes[field]);
            }
        }

        return weights;
    }

    /// <summary>A formula such as sin(x)/x may have no value at the very end.</summary>
    double Inside(Func<double, double> function, double end, int inward)
    {
        var value = function(end);
        return double.IsFinite(value) ? value : function(end + inward * 1e-12 * Posed.Length);
    }

    double[] Project(double[] edges, Func<int, Profile> profileOf) =>
        [.. Enumerable.Range(0, Fields).SelectMany(field => profileOf(field).Project(edges, Degree, Posed.IsPeriodic).Coefficients)];
}
