using Undular.Engine.Time;

namespace Undular.Engine.Runs;

/// <summary>The times on which a run's steps must land: its outputs, and the stops of its data.</summary>
/// <param name="settings">They hold both.</param>
/// <param name="slack">Times that are closer than this are the same but for rounding.</param>
internal sealed class Landings(RunSettings settings, double slack)
{
    int nextStop;

    /// <summary>The times within which data are read, between the switches on either side.</summary>
    public (double From, double To) Window
    {
        get
        {
            var stops = settings.Stops;
            var from = nextStop > 0 && stops[nextStop - 1].IsSwitch ? stops[nextStop - 1].Time + slack : double.NegativeInfinity;
            var to = nextStop < stops.Length && stops[nextStop].IsSwitch ? stops[nextStop].Time - slack : double.PositiveInfinity;
            return (from, to);
        }
    }

    public bool IsStopNext(in StepClock clock) =>
        nextStop < settings.Stops.Length && settings.Stops[nextStop].Time < NextOutput(clock) - slack;

    public double Next(in StepClock clock) => IsStopNext(clock) ? settings.Stops[nextStop].Time : NextOutput(clock);

    /// <summary>Cuts what is left before the next landing into equal steps.</summary>
    public void Plan(ref StepClock clock, double time)
    {
        // Whole intervals get the same bits, so that they share a factorisation.
        var isWhole = settings.OutputTimes is null && time == settings.OutputTime(clock.Interval) && !IsStopNext(clock);
        var intervals = settings.OutputAfter(clock.Interval) - clock.Interval;
        clock.Plan(time, isWhole ? settings.Duration / settings.Snapshots * intervals : Next(clock) - time);
    }

    /// <returns>Whether one of the stops that it passed is a switch.</returns>
    public bool Pass(double time)
    {
        var hasSwitched = false;
        for (; nextStop < settings.Stops.Length && settings.Stops[nextStop].Time <= time + slack; nextStop++)
            hasSwitched |= settings.Stops[nextStop].IsSwitch;
        return hasSwitched;
    }

    double NextOutput(in StepClock clock) => settings.OutputTime(settings.OutputAfter(clock.Interval));
}
