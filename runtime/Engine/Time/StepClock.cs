using System.Runtime.InteropServices;

namespace Undular.Engine.Time;

/// <summary>
/// Where a run is in time, and its step-size control. What is left of an output interval is always cut into equal steps, so the run
/// lands on each output time and keeps its factorisation while the step holds. A checkpoint stores it as it is,
/// so a change to its fields is a new format version.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct StepClock
{
    /// <summary>The number of output intervals that are finished.</summary>
    public long Interval;
    public long Accepted;
    public long Rejected;

    /// <summary>The equal steps that end the interval: where they began, their size and number, and how many are done.</summary>
    public double Start;
    public double Step;
    public long Planned;
    public long Taken;

    /// <summary>The largest step that error control allows.</summary>
    public double Proposal;

    /// <summary>Steps to go before the size may grow again.</summary>
    public long Hold;
    public double LargestStep;

    /// <summary>The solution's RMS, and the largest that it has been.</summary>
    public double Rms;
    public double PeakRms;

    /// <summary>The time at which progress was last judged, and how many times in a row it was too slow.</summary>
    public double Milestone;
    public long SlowSpells;

    public readonly double Time => Start + Taken * Step;

    public void Plan(double from, double length)
    {
        // A length that is a whole number of steps but for rounding must not gain one.
        Planned = (long)Math.Clamp(Math.Ceiling(length / Proposal * (1 - 1e-12)), 1, 1e18);
        (Start, Step, Taken) = (from, length / Planned, 0);
    }

    /// <summary>Takes note of a step's error, relative to the tolerance, and says whether the step size is to change.</summary>
    public bool Judge(double error, TimeStepper stepper, double largest)
    {
        var factor = double.IsNaN(error) ? 0.1 : Math.Clamp(0.9 * Math.Pow(error, -1.0 / stepper.EstimateOrder), 0.1, Accepted < 3 ? 30 : 5);
        if (!(error <= 1))
        {
            (Proposal, Hold) = (Step * factor, stepper.PrefersSteadySteps && Accepted > 3 ? 8 : 1);
            return true;
        }

        var mayGrow = Hold == 0;
        Hold = Math.Max(0, Hold - 1);
        if (stepper.PrefersSteadySteps ? factor < 1.15 || !mayGrow : factor > 1 && !mayGrow)
            return false;

        // A step that was cut short to land on an output time says nothing against the longer one.
        Proposal = Math.Min(largest, factor > 1 ? Math.Max(Proposal, Step * factor) : Step * factor);
        return true;
    }
}
