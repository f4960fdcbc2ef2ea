using System.Runtime.InteropServices;

namespace Undular.Pilot.Search;

/// <summary>The worst of something so far, with when and where.</summary>
[StructLayout(LayoutKind.Sequential)]
internal record struct Worst(double Size, double Time, double Position)
{
    public void Note(double size, double time, double position)
    {
        if (size > Size)
            this = new(size, time, position);
    }
}

/// <summary>What a <see cref="Watch"/> has seen. It is plain data, which a checkpoint stores as it is: a change to it is a new format version.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Observations
{
    public long Looks;

    /// <summary>The widest that the range of u has been.</summary>
    public double Range;
    public Worst Jump;
    public Worst TopMode;
    public Worst MassDrift;
    public Worst MomentumDrift;
    public Worst EnergyDrift;

    /// <summary>The inward speed at an end of a first-order equation that is given no condition.</summary>
    public Worst Inflow;

    /// <summary>How far a damping coefficient has undershot zero, as a share of its range.</summary>
    public Worst Undershoot;

    /// <summary>The error that fixed steps have added up to, by a rough model, and the steps that it covers.</summary>
    public Worst StepError;
    public long StepsCovered;
}
