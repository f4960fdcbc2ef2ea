using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>One method's step. Its vectors are made once, so a step allocates nothing.</summary>
internal abstract class TimeStepper
{
    /// <summary>The error estimate falls as the step to this power.</summary>
    public abstract int EstimateOrder { get; }

    /// <summary>Whether a new step size costs a factorisation that the old one would not.</summary>
    public virtual bool PrefersSteadySteps => false;

    /// <summary>Less growth than this does not pay for that factorisation.</summary>
    public virtual double LeastWorthwhileGrowth => 1.15;

    /// <summary>The most by which one step may exceed the last.</summary>
    public virtual double MostGrowth => 5;

    /// <summary>The vectors that a multistep method carries from one step to the next.</summary>
    public virtual Vec[] Memory => [];

    /// <summary>The numbers that go with its memory, such as the sizes of earlier steps. Zeros make it start afresh.</summary>
    public virtual double[] PastSteps => [];

    /// <summary>Whether the run has so many steps that a slow growth of waves matters more than each step's error.</summary>
    public bool IsLongRun { get; set; }

    /// <summary>How often the last step took a new Jacobian or new weights, for a method that does so only now and then.</summary>
    public int Refactorings { get; protected set; }

    /// <summary>The size of an error, as a share of what error control allows.</summary>
    public Func<Vec, double> Norm { get; set; } = _ => double.NaN;

    /// <param name="method">The method.</param>
    /// <param name="system">What it steps.</param>
    /// <param name="dependsOnTime">Whether t appears in the right-hand side or the boundary data.</param>
    /// <param name="isLinear">Whether the non-stiff part is free of u.</param>
    public static TimeStepper Create(Stepper method, Semidiscrete system, bool dependsOnTime, bool isLinear) => method switch
    {
        Stepper.SspRk3 => new SspRk3(system),
        Stepper.Ars443 => new Imex(system, ImexTableaux.Ars443),
        Stepper.Ark3 => new Imex(system, ImexTableaux.Ark3),
        Stepper.Ark4 => new Imex(system, ImexTableaux.Ark4),
        Stepper.Ark5 => new Imex(system, ImexTableaux.Ark5),
        Stepper.Rodasp => new Rodasp(system, dependsOnTime),
        Stepper.Bdf => new Bdf(system),
        Stepper.SemiImplicitEuler => new SemiImplicit(system, 1),
        Stepper.SemiImplicitCn => new SemiImplicit(system, 0.5),
        Stepper.CnLeapfrog => new CnLeapfrog(system, isLinear),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };

    /// <summary>The share of the tolerance that a step uses, if one that is longer by a factor would use all of it.</summary>
    public double ErrorBefore(double growth)
    {
        var error = 1.0;
        for (var i = EstimateOrder; i > 0; i--)
            error *= growth;
        return 1 / error;
    }

    /// <summary>
    /// Advances u to <paramref name="next"/>, leaving u as it is, and estimates the error if there is a vector for it.
    /// </summary>
    public abstract void Step(double time, double step, Vec u, Vec next, Vec error);

    /// <summary>The same step as one under error control, with none of the work that only its estimate needs.</summary>
    public virtual void Coast(double time, double step, Vec u, Vec next) => Step(time, step, u, next, default);

    /// <summary>A step that leaves no trace on those that follow.</summary>
    public virtual void Peek(double time, double step, Vec u, Vec result, Vec error) => Step(time, step, u, result, error);

    /// <summary>The same, where a state is needed whatever its estimate says.</summary>
    public virtual void Interpolate(double time, double step, Vec u, Vec result, Vec error) => Peek(time, step, u, result, error);

    /// <summary>Its memory has been carried over from another mesh.</summary>
    public virtual void Remeshed() => PastSteps.AsSpan().Clear();

    /// <summary>The last step was kept.</summary>
    public virtual void Accept(double step)
    {
    }
}
