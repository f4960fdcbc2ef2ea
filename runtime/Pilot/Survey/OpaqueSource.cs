using Undular.Engine.Space;

namespace Undular.Pilot.Survey;

/// <summary>
/// Surveys a source that is a C# function, along lines in x and in t, and along more through whatever those find.
/// </summary>
internal sealed class OpaqueSource(Inventory inventory, string name, Func<double, double, double> source)
{
    const int Lines = 8;

    /// <summary>The points that are scattered over x and t, to find a patch that lies between the lines.</summary>
    const int Scattered = 16_384;

    /// <summary>
    /// A feature whose panels are narrower than this share of the domain may fall between a cell's Gauss points.
    /// </summary>
    const double NarrowShare = 1.0 / 512;

    double Length => inventory.Domain.Right - inventory.Domain.Left;

    public Source Survey()
    {
        var first = inventory.AddShape(name, x => source(x, inventory.Duration.Left));
        var (change, witness) = LargestChange();
        var places = Through(first.Features, inventory.Domain);
        if (change > 0)
            places.Add(witness.X);
        var histories = places.ConvertAll(AlongTime);
        if (change == 0 && histories.TrueForAll(history => history.Least == history.Most && history.Undefined is null))
            return new([new(first.Profile, null)], []);

        var busiest = histories.MaxBy(history => history.Panels.Length)!;
        List<double> times = [witness.T, .. Through(busiest, inventory.Duration)];
        var slices = times.ConvertAll(time => inventory.AddShape(name, x => source(x, time), stands: false).Features);
        slices.Add(first.Features);
        foreach (var slice in slices.Where(slice => slice.Panels.Length > first.Features.Panels.Length).TakeLast(Lines))
            AlongTime(Narrowest(slice.Panels, inventory.Domain).First());
        KeepStandingBreaks(first, slices);

        var rough = slices.FindAll(slice => slice.Breaks.Length > 0 || NarrowPlaces(slice).Any());
        if (rough.Exists(slice => HasMoved(slice, rough[0]) || HasMoved(rough[0], slice)))
            return new([], [new(source, time => LineSurvey.InSpace(x => source(x, time), inventory.Domain).Panels)]);
        double[] panels = [.. rough.SelectMany(slice => slice.Panels).Distinct().Order()];
        return new([], [new(source, _ => panels)]);
    }

    /// <summary>The middles of the panels, narrowest first.</summary>
    static IEnumerable<double> Narrowest(double[] panels, (double Left, double Right) interval)
    {
        double[] edges = [interval.Left, .. panels, interval.Right];
        return edges.Zip(edges.Skip(1))
            .OrderBy(panel => panel.Second - panel.First)
            .Select(panel => (panel.First + panel.Second) / 2);
    }

    /// <summary>Points that are spread evenly, and as many again among the features.</summary>
    static List<double> Through(Features features, (double Left, double Right) interval)
    {
        var length = interval.Right - interval.Left;
        var even = Enumerable.Range(0, Lines).Select(i => interval.Left + length * (i + Features.GoldenShare) / Lines);
        return [.. even, .. Narrowest(features.Panels, interval).Take(features.Panels.Length > 0 ? Lines : 0)];
    }

    /// <summary>Where its narrow panels start, among which are those of a narrow bump.</summary>
    IEnumerable<double> NarrowPlaces(Features slice) => slice.Panels
        .Zip(slice.Panels.Skip(1))
        .Where(panel => panel.Second - panel.First < NarrowShare * Length)
        .Select(panel => panel.First);

    /// <summary>
    /// Whether a slice has a break or a narrow bump where another has none, so that no one set of panels serves.
    /// </summary>
    bool HasMoved(Features slice, Features other)
    {
        var otherPlaces = NarrowPlaces(other).ToList();
        bool IsShared(Break jump) => Array.Exists(other.Breaks, known => known.Position == jump.Position);
        bool IsNearOthers(double place) => otherPlaces.Exists(known => Math.Abs(known - place) < NarrowShare * Length);
        return !Array.TrueForAll(slice.Breaks, IsShared) || !NarrowPlaces(slice).All(IsNearOthers);
    }

    Features AlongTime(double x)
    {
        var history = inventory.AddHistory(time => source(x, time));
        Require.That(
            history.Undefined is null,
            "Source",
            $"The {name} is not finite at x = {x:G4}, t = {history.Undefined:G4}. Give a finite value everywhere.");
        return history;
    }

    /// <summary>A break that is in the same place at two times is taken to stand.</summary>
    void KeepStandingBreaks(Shape first, List<Features> slices)
    {
        var repeated = slices.SelectMany(slice => slice.Breaks).GroupBy(jump => jump.Position).Where(place => place.Count() > 1);
        inventory.Shapes[inventory.Shapes.IndexOf(first)] = first with { Stands = false };
        Break[] standing = [.. repeated.Select(place => place.MaxBy(jump => jump.Size))];
        inventory.Shapes.Add(new(name, _ => 0, Features.None with { Breaks = standing }));
    }

    (double Size, (double X, double T) At) LargestChange()
    {
        var (domain, duration) = (inventory.Domain, inventory.Duration);
        var largest = (Size: 0.0, At: (domain.Left, duration.Right));
        for (var i = 0; i < Scattered; i++)
        {
            var x = domain.Left + (domain.Right - domain.Left) * ((i + 1) * Features.GoldenShare % 1);
            var time = duration.Right * (i + 0.5) / Scattered;
            var change = Math.Abs(source(x, time) - source(x, inventory.Duration.Left));
            if (!(change <= largest.Size))
                largest = (double.IsNaN(change) ? double.PositiveInfinity : change, (x, time));
        }

        return largest;
    }
}
