using Undular.Data;
using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Numerics;

namespace Undular.Pilot.Survey;

/// <summary>A function of x that a mesh must hold.</summary>
/// <param name="Name">What it is part of, as messages say it.</param>
/// <param name="Function">The function.</param>
/// <param name="Features">What it holds.</param>
/// <param name="Stands">Whether its breaks stay where they are, so that edges on them are of use.</param>
internal sealed record Shape(string Name, Func<double, double> Function, Features Features, bool Stands = true)
{
    public Profile Profile => new(Function, Features.Panels);

    /// <summary>For a part of a source, the field that it drives.</summary>
    public int? Drives { get; init; }

    /// <summary>The most that its factor in t comes to.</summary>
    public double Strength { get; init; } = 1;

    /// <summary>For data that a constraint was solved for, how far they may be off.</summary>
    public double Error { get; init; }
}

/// <summary>Gathers what a problem's data hold, in x and in t.</summary>
internal sealed class Inventory((double Left, double Right) domain, (double Left, double Right) duration)
{
    /// <summary>Switches that are closer than this share of the run are one.</summary>
    const double SameTime = 256 * Rounding.Unit;

    /// <summary>Only a panel over which data cross this share of their range counts towards their time scale.</summary>
    const double NotableChange = 0.05;

    readonly List<Stop> stops = [];

    public (double Left, double Right) Domain => domain;

    public (double Left, double Right) Duration => duration;

    double Latest => Math.Max(Math.Abs(duration.Left), Math.Abs(duration.Right));

    public List<Shape> Shapes { get; } = [];

    /// <summary>Twice the least time in which any of the data cross their range without a jump.</summary>
    public double TimeScale { get; private set; } = double.PositiveInfinity;

    public Shape AddShape(string name, Func<double, double> function, bool stands = true, double strength = 1)
    {
        Shapes.Add(new(name, function, LineSurvey.InSpace(function, domain), stands) { Strength = strength });
        return Shapes[^1];
    }

    /// <summary>Takes note of a field's source by the given survey, and returns it.</summary>
    public Source AddSource(int field, Func<Source> survey)
    {
        var first = Shapes.Count;
        var source = survey();
        for (var shape = first; shape < Shapes.Count; shape++)
            Shapes[shape] = Shapes[shape] with { Drives = field };
        return source.In(field);
    }

    public Features AddHistory(Func<double, double> function) => AddHistory(function, LineSurvey.InTime(function, Duration));

    public Features AddHistory(Func<double, double> function, Features features)
    {
        AddStops(features.Panels);
        stops.AddRange(features.Breaks.Select(jump => new Stop(jump.Position, IsSwitch: true)));
        double[] edges = [duration.Left, .. features.Panels, duration.Right];
        var range = features.Most - features.Least;
        for (var panel = 0; panel + 1 < edges.Length && range > 1e-9 * features.Largest; panel++)
            NoteTimeScale(function, edges[panel], edges[panel + 1], range);
        return features;
    }

    public void AddStops(IEnumerable<double> times) => stops.AddRange(times.Select(time => new Stop(time, IsSwitch: false)));

    /// <summary>In increasing order.</summary>
    public Stop[] Stops()
    {
        if (stops.Count == 0)
            return [];
        var distinct = new List<Stop>();
        foreach (var stop in stops.OrderBy(stop => stop.Time))
        {
            if (distinct.Count == 0 || stop.Time - distinct[^1].Time > SameTime * Latest)
                distinct.Add(stop);
            else if (stop.IsSwitch)
                distinct[^1] = stop;
        }

        return [.. distinct];
    }

    void NoteTimeScale(Func<double, double> function, double from, double to, double range)
    {
        const int intervals = 8;
        var step = (to - from) / (intervals + 1);
        double previous = function(from + step / 2), steepest = 0, travel = 0;
        for (var i = 1; i <= intervals; i++)
        {
            var value = function(from + (i + 0.5) * step);
            steepest = Math.Max(steepest, Math.Abs(value - previous));
            travel += Math.Abs(value - previous);
            previous = value;
        }

        if (travel > NotableChange * range && step > SameTime * Latest)
            TimeScale = Math.Min(TimeScale, 2 * range / steepest * step);
    }
}
