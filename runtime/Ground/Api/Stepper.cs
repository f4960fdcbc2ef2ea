using Undular.Engine.Time;

namespace Undular;

/// <summary>A method of stepping in time.</summary>
public enum Stepper
{
    /// <summary>Chosen from the equation and its boundary data.</summary>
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
}

internal static class StepperNames
{
    /// <summary>Their names in case files and messages, in the order of <see cref="Stepper"/>.</summary>
    public static IReadOnlyList<string> All { get; } =
        ["auto", "ssprk3", "ars443", "ark3", "ark4", "ark5", "rodasp", "semi-implicit-euler", "semi-implicit-cn", "cn-leapfrog"];

    public static string Name(this Stepper stepper) => All[(int)stepper];

    /// <summary>Whether it factorises the Jacobian at every step.</summary>
    public static bool UsesJacobian(this Stepper stepper) => stepper is Stepper.Rodasp or Stepper.SemiImplicitEuler or Stepper.SemiImplicitCn;
}
