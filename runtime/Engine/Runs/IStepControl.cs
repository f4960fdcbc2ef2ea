using Undular.Numerics;

namespace Undular.Engine.Runs;

/// <summary>Judges the steps of a run whose mesh follows its solution, in place of the RMS norm.</summary>
internal interface IStepControl
{
    /// <summary>The size of an error in time, as a share of what is allowed.</summary>
    double Norm(Vec error);

    /// <summary>Whether a step may stand though its error is this many times what is allowed.</summary>
    bool Excuses(double share) => false;

    /// <summary>Whether the mesh holds the state that a step has come to. If not, the run stays where it was.</summary>
    bool Holds(Vec next);
}
