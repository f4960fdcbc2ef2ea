namespace Undular;

/// <summary>A method of stepping in time.</summary>
public enum Stepper
{
    /// <summary>
    /// The likeliest stepper for the problem, unless another outruns it. With a step or a tolerance given it is
    /// the implicit stepper that suits the equation and its boundary data, or <see cref="Etd4"/> where that is exact.
    /// </summary>
    Auto,

    /// <summary>Explicit strong-stability-preserving Runge-Kutta, order 3.</summary>
    SspRk3,

    /// <summary>The IMEX pair ARS(4,4,3) of Ascher, Ruuth and Spiteri, order 3.</summary>
    Ars443,

    /// <summary>The IMEX pair ARK3(2)4L[2]SA of Kennedy and Carpenter, order 3.</summary>
    Ark3,

    /// <summary>The IMEX pair ARK4(3)6L[2]SA of Kennedy and Carpenter, order 4.</summary>
    Ark4,

    /// <summary>The IMEX pair ARK5(4)8L[2]SA₂ of Kennedy and Carpenter, order 5.</summary>
    Ark5,

    /// <summary>Steinebach's Rosenbrock method RODASP with the exact Jacobian, order 4.</summary>
    Rodasp,

    /// <summary>Linearised backward Euler, order 1.</summary>
    SemiImplicitEuler,

    /// <summary>Linearised Crank-Nicolson, order 2.</summary>
    SemiImplicitCn,

    /// <summary>Crank-Nicolson for the stiff terms and leapfrog for the rest, order 2, with fixed steps.</summary>
    CnLeapfrog,

    /// <summary>Krogstad's exponential Runge-Kutta method, order 4, for a uniform periodic mesh.</summary>
    Etd4,

    /// <summary>Lawson's integrating-factor Runge-Kutta method, order 4, for a uniform periodic mesh.</summary>
    Lawson4,

    /// <summary>An exponential Adams predictor and corrector, order 5, for a uniform periodic mesh.</summary>
    Adams5,

    /// <summary>Backward differentiation formulas of orders 1 to 5, which keep one Jacobian for many steps.</summary>
    Bdf,

    /// <summary>Adams's method on Lawson's integrating factor, order 5, for fast waves on a uniform periodic mesh.</summary>
    Lawson5,

    /// <summary>
    /// <see cref="SspRk3"/> with oscillation-eliminating damping and positivity, for a first-order law. It takes over by itself
    /// from <see cref="Auto"/> or <see cref="SspRk3"/> where a jump appears or a state dries out.
    /// </summary>
    SspRk3Oe,
}

internal static class StepperNames
{
    /// <summary>Their names in case files and messages, in the order of <see cref="Stepper"/>.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        "auto", "ssprk3", "ars443", "ark3", "ark4", "ark5", "rodasp", "semi-implicit-euler", "semi-implicit-cn", "cn-leapfrog",
        "etd4", "lawson4", "adams5", "bdf", "lawson5", "ssprk3-oe",
    ];

    public static string Name(this Stepper stepper) => All[(int)stepper];

    public static bool IsExponential(this Stepper stepper) =>
        stepper is Stepper.Etd4 or Stepper.Lawson4 or Stepper.Lawson5 or Stepper.Adams5;

    /// <summary>Its error over a run falls as the step to this power.</summary>
    public static int Order(this Stepper stepper) => stepper switch
    {
        Stepper.SemiImplicitEuler => 1,
        Stepper.SemiImplicitCn or Stepper.CnLeapfrog => 2,
        Stepper.SspRk3 or Stepper.SspRk3Oe or Stepper.Ars443 or Stepper.Ark3 => 3,
        Stepper.Ark5 or Stepper.Adams5 or Stepper.Lawson5 or Stepper.Bdf => 5,
        _ => 4,
    };

    /// <summary>Whether it factorises the Jacobian, and so takes every term implicitly.</summary>
    public static bool UsesJacobian(this Stepper stepper) =>
        stepper is Stepper.Rodasp or Stepper.Bdf or Stepper.SemiImplicitEuler or Stepper.SemiImplicitCn;
}
