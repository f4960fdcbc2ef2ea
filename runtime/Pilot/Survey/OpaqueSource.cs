using Undular.Engine.Space;

namespace Undular.Pilot.Survey;

/// <summary>Surveys a source that is a C# function, along lines in x and in t, and along more through whatever those find.</summary>
internal sealed class OpaqueSource(Inventory inventory, string name, Func<double, double, double> source)
{
    const int Lines = 8;

    /// <summary>The points that are scattered over x and t, to find a patch that lies between the lines.</summary>
    const int Scattered = 16_384;
    const double GoldenShare = 0.6180339887498949;

    public Source Survey()
    {
        var first = inventory.AddShape(name, x => source(x, 0));
        var (change, witness) = LargestChange();
        var places = Through(first.Features, inventory.Domain);
        if (change > 0)
            places.Add(witness.X);
        var histories = places.ConvertAll(AlongTime);
        if (change == 0 && histories.TrueForAll(history => history.Least == history.Most && history.Undefined is null))
            return new([new(first.Profile, null)], []);

        var busiest = histories.MaxBy(history => history.Panels.Length)!;
        List<double> times = [witness.T, .. Through(busiest, inventory.Duration)];
        var slices = times.ConvertAll(time => inventory.AddShape(name, x => source(x, time), stands: false).Features).Append(first.Features).ToList();
        foreach (var slice in slices.Where(slice => slice.Panels.Length > first.Features.Panels.Length).TakeLast(Lines))
            AlongTime(Narrowest(slice.Panels, inventory.Domain).First());
        KeepStandingBreaks(first, slices);

        double[] panels = [.. slices.SelectMany(slice => slice.Breaks.Length > 0 || IsNarrow(slice) ? slice.Panels : []).Distinct().Order()];
        return new([], [new(source, _ => panels)]);
    }

    /// <summary>The middles of the panels, narrowest first.</summary>
    static IEnumerable<double> Narrowest(double[] panels, (double Left, double Right) interval)
    {
        double[] edges = [interval.Left, .. panels, interval.Right];
        return edges.Zip(edges.Skip(1)).OrderBy(panel => panel.Second - panel.First).Select(panel => (panel.First + panel.Second) / 2);
    }

    /// <summary>Points that are spread evenly, and as many again among the features.</summary>
    static List<double> Through(Features features, (double Left, double Right) interval)
    {
        var even = Enumerable.Range(0, Lines).Select(i => interval.Left + (interval.Right - interval.Left) * (i + GoldenShare) / Lines);
        return [.. even, .. Narrowest(features.Panels, interval).Take(features.Panels.Length > 0 ? Lines : 0)];
    }

    bool IsNarrow(Features slice)
    {
        const double narrowShare = 1.0 / 512;
        var length = inventory.Domain.Right - inventory.Domain.Left;
        return slice.Panels.Zip(slice.Panels.Skip(1), (a, b) => b - a).Any(width => width < narrowShare * length);
    }

    Features AlongTime(double x)
    {
        var history = inventory.AddHistory(time => source(x, time));
        Require.That(history.Undefined is null, "Source", $"The source is not finite at x = {x:G4}, t = {history.Undefined:G4}. Give a finite value everywhere.");
        return history;
    }

    /// <summary>A break that is in the same place at two times is taken to stand.</summary>
    void KeepStandingBreaks(Shape first, List<Features> slices)
    {
        var repeated = slices.SelectMany(slice => slice.Breaks).GroupBy(jump => jump.Position).Where(place => place.Count() > 1);
        inventory.Shapes[inventory.Shapes.IndexOf(first)] = first with { Stands = false };
        inventory.Shapes.Add(new(name, _ => 0, Features.None with { Breaks = [.. repeated.Select(place => place.MaxBy(jump => jump.Size))] }));
    }

    (double Size, (double X, double T) At) LargestChange()
    {
        var (domain, duration) = (inventory.Domain, inventory.Duration);
        var largest = (Size: 0.0, At: (domain.Left, duration.Right));
        for (var i = 0; i < Scattered; i++)
        {
            var x = domain.Left + (domain.Right - domain.Left) * ((i + 1) * GoldenShare % 1);
            var time = duration.Right * (i + 0.5) / Scattered;
            var change = Math.Abs(source(x, time) - source(x, 0));
            if (!(change <= largest.Size))
                largest = (double.IsNaN(change) ? double.PositiveInfinity : change, (x, time));
        }

        return largest;
    }
}
