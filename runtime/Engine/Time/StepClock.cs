namespace Undular.Engine.Time;

/// <summary>
/// Where a run is in time, and its step-size control. What is left before the next output or stop is always cut into equal steps,
/// so the run lands on it, and keeps its factorisation while the step holds.
/// </summary>
internal struct StepClock
{
    const double Safety = 0.9;
    const double MostShrinking = 0.1;

    /// <summary>The first step is a guess, so the first few may grow faster.</summary>
    const int FirstSteps = 3;
    const double MostFirstGrowth = 30;

    const int SteadyHold = 8;
    const int StepsPerRejection = 500;

    /// <summary>The number of output intervals that are finished.</summary>
    public long Interval;
    public long Accepted;
    public long Rejected;

    /// <summary>The equal steps that are under way: where they began, their size and number, and how many are done.</summary>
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

    /// <summary>The estimated errors of the steps, added up, in units of the tolerance.</summary>
    public double ErrorSum;

    /// <summary>The number of frames whose time has passed, and the steps that had been taken at the last one kept.</summary>
    public long Frame;
    public long StepsAtFrame;

    /// <summary>Whether a condition has ended the run before its end time.</summary>
    public bool HasStopped;

    public readonly double Time => Start + Taken * Step;

    public readonly long Attempts => Accepted + Rejected;

    /// <summary>Whether planning anew would change the number of steps that are left.</summary>
    public readonly bool PlanIsStale => Proposal < Step || (Planned - Taken - 1) * Proposal >= (Planned - Taken) * Step;

    /// <summary>
    /// Whether the next step may go unchecked. Past a stability limit that would do harm, and rejections are the sign of one.
    /// </summary>
    public readonly bool MayCoast(int stride) =>
        Taken > stride && Taken % stride != 0 && Rejected <= FirstSteps + Accepted / StepsPerRejection;

    public void Plan(double from, double length)
    {
        // A length that is a whole number of steps but for rounding must not gain one.
        Planned = (long)Math.Clamp(Math.Ceiling(length / Proposal * (1 - 1e-12)), 1, 1e18);
        Start = from;
        Step = length / Planned;
        Taken = 0;
    }

    /// <summary>Takes note of a step's error, relative to the tolerance, and says whether the step size is to change.</summary>
    public bool Control(double error, TimeStepper stepper, double largest)
    {
        var mayGrow = Hold == 0;
        var isSteady = stepper.PrefersSteadySteps;
        if (error <= 1 && isSteady
            && (!mayGrow || error > stepper.ErrorBefore(stepper.LeastWorthwhileGrowth / Safety) || Proposal >= largest))
        {
            Hold = Math.Max(0, Hold - 1);
            return false;
        }

        var mostGrowth = Accepted < FirstSteps && stepper.Memory.Length == 0 ? MostFirstGrowth : stepper.MostGrowth;
        var wanted = Safety * Math.Pow(error, -1.0 / stepper.EstimateOrder);
        var factor = double.IsNaN(error) ? MostShrinking : Math.Clamp(wanted, MostShrinking, mostGrowth);
        if (!(error <= 1))
        {
            Proposal = Step * factor;
            Hold = isSteady && Accepted > FirstSteps ? SteadyHold : 1;
            return true;
        }

        Hold = Math.Max(0, Hold - 1);
        if (factor > 1 && !mayGrow)
            return false;

        // A step that was cut short to land on an output time says nothing against the longer one.
        Proposal = Math.Min(largest, factor > 1 ? Math.Max(Proposal, Step * factor) : Step * factor);
        return true;
    }
}
