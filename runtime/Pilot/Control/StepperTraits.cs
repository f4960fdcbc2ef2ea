namespace Undular.Pilot.Control;

/// <summary>The problems that <c>auto</c> offers a stepper.</summary>
internal enum Suits
{
    None,

    /// <summary>Periodic, with a stiff part whose coefficients are constant, on a uniform mesh.</summary>
    Diagonal,

    /// <summary>The same, where waves travel: an integrating factor loses its order under strong damping.</summary>
    DiagonalWaves,

    /// <summary>Those whose short waves are damped, since it is not stable for fast waves that last.</summary>
    Parabolic,

    /// <summary>The others whose stiff part is linear and constant in time, and whose boundary data are steady.</summary>
    LinearStiffPart,

    /// <summary>The same where the boundary data vary. Every additive pair then falls to order 2, so the cheapest is best.</summary>
    VaryingEnds,
    Any,
}

/// <summary>What the pilot knows of a stepper.</summary>
/// <param name="Stepper">The stepper.</param>
/// <param name="Suits">The problems for which it is a candidate.</param>
/// <param name="Stages">The cost of a step under error control, in evaluations.</param>
/// <param name="Factorisations">The Jacobians that every step takes.</param>
/// <param name="ToleranceShare">The tolerance at which its error over a run is about that of a cell, as a share of the latter.</param>
/// <param name="StabilityRadius">The most that a step times an explicit term's fastest rate may be, on upwind DG's spectrum.</param>
internal sealed record StepperTraits(
    Stepper Stepper, Suits Suits, double Stages, double Factorisations, double ToleranceShare, double StabilityRadius)
{
    const double Unlimited = double.PositiveInfinity;

    /// <summary>
    /// On a mesh that changes, the most that the tolerance in space is as a multiple of that in time. What a coarse cell got wrong
    /// is a transient on its halves, which a multistep method feels for several steps.
    /// </summary>
    public double MostCellTolerance { get; init; } = 300;

    /// <summary>Where boundary data vary, it estimates an error at the ends that does not add up, and may be this much larger.</summary>
    public double EndSlack { get; init; } = 1;

    /// <summary>The likeliest to be fastest come first.</summary>
    public static IReadOnlyList<StepperTraits> All { get; } =
    [
        new(Stepper.Adams5, Suits.Diagonal, 2.3, 0, 0.05, Unlimited),
        new(Stepper.Lawson5, Suits.DiagonalWaves, 1.25, 0, 0.5, Unlimited),
        new(Stepper.Etd4, Suits.Diagonal, 11, 0, 0.01, Unlimited),
        new(Stepper.Bdf, Suits.Parabolic, 1.5, 0, 0.02, Unlimited) { MostCellTolerance = 3 },
        new(Stepper.Ark5, Suits.LinearStiffPart, 8, 0, 0.05, 3.4),
        new(Stepper.Ark4, Suits.VaryingEnds, 6, 0, 0.05, 4.2) { EndSlack = 10 },
        new(Stepper.Rodasp, Suits.Any, 6, 1, 0.05, Unlimited),
        new(Stepper.Lawson4, Suits.None, 11, 0, 0.05, Unlimited),
        new(Stepper.Ark3, Suits.None, 4, 0, 0.05, 3.5),
        new(Stepper.Ars443, Suits.None, 4, 0, 0.05, 2),
        new(Stepper.SspRk3, Suits.None, 3, 0, 0.05, 2.4),
        new(Stepper.SspRk3Oe, Suits.None, 3, 0, 1, Unlimited) { MostCellTolerance = 1 },
        new(Stepper.SemiImplicitCn, Suits.None, 4, 3, 0.003, Unlimited),
        new(Stepper.SemiImplicitEuler, Suits.None, 4, 3, 0.003, Unlimited),
        new(Stepper.CnLeapfrog, Suits.None, 2, 0, 0, Unlimited),
    ];

    public static StepperTraits Of(Stepper stepper) => All.First(traits => traits.Stepper == stepper);
}
