using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>
/// Backward differentiation formulas of orders 1 to 5, in the backward differences of m(u) at an even spacing, which is
/// changed by interpolation (Shampine and Reichelt, 1997). One factorised Jacobian serves for as long as Newton's method
/// converges with it, so most steps take one evaluation and one solve.
/// </summary>
internal sealed class Bdf : TimeStepper
{
    const int MostOrder = 5, MostIterations = 4;

    /// <summary>After so many shorter tries the differences are not those of the solution, and the method starts afresh.</summary>
    const int MostShortenings = 3;

    /// <summary>Newton's method stops when the error that it leaves is this share of the tolerance.</summary>
    const double NewtonShare = 0.3;

    /// <summary>The same under a lagging constraint, whose noise the differences of a high order would magnify.</summary>
    const double LaggingShare = 0.01;
    const int MostLaggingIterations = 16;

    /// <summary>A Jacobian under which corrections shrink more slowly than this is taken anew.</summary>
    const double SlowContraction = 0.2;

    /// <summary>
    /// A contraction that was measured is trusted down to the first of these, and less by the second with each step since.
    /// </summary>
    const double LeastContraction = 3e-3, Ageing = 1.1;

    /// <summary>A step that differs by less than this share keeps its factorisation and its count of equal steps.</summary>
    const double SameStep = 0.02;

    /// <summary>Another order costs a factorisation, so it must allow a step that is this much longer.</summary>
    const double OrderGain = 1.2;

    /// <summary>A difference that is more than this share of the one below it does not fall.</summary>
    const double SlowFall = 0.6;

    /// <summary>1 + 1/2 + … + 1/k.</summary>
    static readonly double[] Harmonic = [0, 1, 3.0 / 2, 11.0 / 6, 25.0 / 12, 137.0 / 60];

    readonly Semidiscrete system;

    /// <summary>m(u), and then its backward differences. The one above the order is the last correction.</summary>
    readonly Vec[] differences = new Vec[MostOrder + 2];

    /// <summary>The state at which the Jacobian was taken.</summary>
    readonly Vec anchor;
    readonly Vec predicted, target, correction, residual, stiff, increment, mass;
    bool isFactored;
    int nextOrder = 1;

    public Bdf(Semidiscrete system)
    {
        this.system = system;
        for (var k = 1; k < differences.Length; k++)
            differences[k] = system.NewState();
        anchor = system.NewState();
        (predicted, target, correction) = (system.NewState(), system.NewState(), system.NewState());
        (residual, stiff, increment) = (system.NewState(), system.NewState(), system.NewState());
        mass = system.HasMass ? system.NewState() : default;
        Memory = [.. differences[1..], anchor];
    }

    public override int EstimateOrder => nextOrder + 1;

    public override bool PrefersSteadySteps => true;

    public override double LeastWorthwhileGrowth => 1.4;

    /// <summary>The differences must all come from steps of one size before that size changes again.</summary>
    public override double MostGrowth => EqualSteps >= Order ? 10 : 1;

    public override Vec[] Memory { get; }

    public override double[] PastSteps { get; } = new double[7];

    ref double Spacing => ref PastSteps[0];

    int Order { get => (int)PastSteps[1]; set => PastSteps[1] = value; }

    int EqualSteps { get => (int)PastSteps[2]; set => PastSteps[2] = value; }

    /// <summary>The θ of the factorisation, or 0 if there is none, and the time at which it was made.</summary>
    ref double FactoredTheta => ref PastSteps[3];

    ref double FactoredTime => ref PastSteps[4];

    ref double Contraction => ref PastSteps[5];

    /// <summary>The times that the step has been shortened since one was last kept.</summary>
    ref double Shortenings => ref PastSteps[6];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        differences[0] = system.MassOf(DataMix.At(time), u, mass);
        Shortenings += step < Spacing ? 1 : 0;
        if (Spacing == 0 || Shortenings > MostShortenings)
            Start(time, step, u);
        else if (step != Spacing)
            Respace(step);

        nextOrder = Order;
        Refactorings = 0;
        Predict();
        var theta = step / Harmonic[Order];
        var mayReuse = Math.Abs(theta - FactoredTheta) <= SameStep * theta;
        if ((mayReuse && Correct(time + step, theta, next, isFresh: false)) || Correct(time + step, theta, next, isFresh: true))
        {
            system.Workspace.Combine(correction, [1, -1], [system.MassOf(DataMix.At(time + step), next, mass), predicted]);
            Estimate(time, error);
            return;
        }

        // Error control takes an error that is not a number as a step that was far too long.
        FactoredTheta = 0;
        system.Workspace.Combine(error, [double.NaN], [u]);
    }

    /// <summary>The polynomial through the last steps gives the state, with no solve. At a start there is none.</summary>
    public override void Peek(double time, double step, Vec u, Vec result, Vec error)
    {
        system.Workspace.Combine(error, [Spacing == 0 ? double.NaN : 0], [u]);
        differences[0] = system.MassOf(DataMix.At(time), u, mass);
        Span<double> weights = stackalloc double[MostOrder + 1];
        weights[0] = 1;
        for (var k = 1; k <= Order; k++)
            weights[k] = weights[k - 1] * (step / Spacing + k - 1) / k;
        system.RecoverSum(DataMix.At(time + step), result, weights, differences, residual);
    }

    public override void Interpolate(double time, double step, Vec u, Vec result, Vec error)
    {
        if (Spacing != 0)
        {
            Peek(time, step, u, result, error);
            return;
        }

        double[] start = [.. PastSteps];
        Step(time, step, u, result, error);
        start.CopyTo(PastSteps, 0);
        FactoredTheta = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double step)
    {
        system.Workspace.Copy(correction, differences[Order + 1]);
        for (var k = Order; k > 0; k--)
            system.Workspace.Combine(differences[k], [1, 1], [differences[k], differences[k + 1]]);
        EqualSteps = nextOrder == Order ? EqualSteps + 1 : 0;
        Order = nextOrder;
        Shortenings = 0;
    }

    /// <summary>The differences of u carry over to a new mesh. Those of a mass operator's m(u) do not.</summary>
    public override void Remeshed()
    {
        FactoredTheta = 0;
        if (system.HasMass)
            Spacing = 0;
    }

    void Start(double time, double step, Vec u)
    {
        PastSteps.AsSpan().Clear();
        Order = nextOrder = 1;
        Spacing = step;
        system.Rate(time, u, residual, stiff);
        system.CopyResiduals(default, residual);
        system.Workspace.Combine(differences[1], [step], [residual]);
        system.Workspace.Combine(differences[2], [], []);
    }

    /// <summary>Each new difference is that of the old polynomial's values, at the new spacing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Respace(double step)
    {
        var ratio = step / Spacing;
        Span<double> weights = stackalloc double[MostOrder + 1];
        for (var k = 1; k <= Order; k++)
        {
            weights.Clear();
            var binomial = 1.0;
            for (var back = 1; back <= k; back++)
            {
                binomial *= (back - 1.0 - k) / back;
                var newton = binomial;
                for (var j = 1; j <= Order; j++)
                {
                    newton *= (j - 1 - back * ratio) / j;
                    weights[j] += newton;
                }
            }

            system.Workspace.Combine(differences[k], weights[k..(Order + 1)], differences.AsSpan(k));
        }

        Spacing = step;
        EqualSteps = Math.Abs(ratio - 1) <= SameStep ? EqualSteps : 0;
    }

    /// <summary>The step solves m(u) − θ(L + N) = target, starting from the predicted m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Predict()
    {
        Span<double> weights = stackalloc double[MostOrder + 1];
        weights.Fill(1);
        system.Workspace.Combine(predicted, weights[..(Order + 1)], differences);
        for (var k = 1; k <= Order; k++)
            weights[k] = 1 - Harmonic[k] / Harmonic[Order];
        system.Workspace.Combine(target, weights[..Order], differences);
    }

    /// <returns>Whether Newton's method converged.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    bool Correct(double time, double theta, Vec next, bool isFresh)
    {
        var data = DataMix.At(time);
        system.RecoverSum(data, next, [1], [predicted], residual);
        if (isFresh)
        {
            system.Workspace.Copy(next, anchor);
            Refactorings++;
            FactoredTheta = theta;
            FactoredTime = time;
            Contraction = SlowContraction;
        }

        if (isFresh || !isFactored)
            system.FactorJacobian(FactoredTheta, FactoredTime, anchor);
        isFactored = true;

        // No correction reaches a constant that the constraints leave free, so prediction alone would magnify its round-off.
        system.Centre(next);
        if (system.ConstraintsLag)
            return CorrectWithLag(data, theta, next);

        Contraction = Math.Min(Ageing * Contraction, SlowContraction);
        var before = 0.0;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var size = Iterate(data, theta, next);
            if (iteration > 0)
                Contraction = Math.Max(LeastContraction, size / before);
            if (!double.IsFinite(size) || (Contraction > 1 && size > NewtonShare))
                return false;
            if (size * Math.Min(1, Contraction) <= NewtonShare)
            {
                FactoredTheta = Contraction > SlowContraction && !isFresh ? 0 : FactoredTheta;
                return true;
            }

            before = size;
        }

        return false;
    }

    /// <summary>A lagging constraint is left as wrong as the last correction was large, however fast the corrections shrink.</summary>
    bool CorrectWithLag(DataMix data, double theta, Vec next)
    {
        Iterate(data, theta, next);
        for (var iteration = 0; iteration < MostLaggingIterations; iteration++)
        {
            if (Iterate(data, theta, next) <= LaggingShare)
                return true;
        }

        return false;
    }

    /// <returns>The size of the change, as a share of the tolerance.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double Iterate(DataMix data, double theta, Vec next)
    {
        system.NonStiff(data.Time, next, residual);
        if (system.HasStiffPart)
            system.Stiff(data.Time, next, stiff);
        var m = system.MassOf(data, next, mass);
        system.CopyResiduals(residual, increment);
        system.Workspace.Combine(residual, [1, -1, theta, system.HasStiffPart ? theta : 0], [target, m, residual, stiff]);
        system.CopyResiduals(increment, residual);
        system.Solve(DataMix.Zero(data.Time), residual, increment);
        system.Workspace.Combine(next, [1, 1], [next, increment]);
        return Norm(increment);
    }

    /// <summary>Writes the error of the order that the next step is to have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Estimate(double time, Vec error)
    {
        var own = ErrorAt(Order, time, error);
        if (own > 1 && !system.ConstraintsLag)
        {
            // The step damps its stiff errors, such as those that a new mesh leaves, and so should the estimate. That needs the
            // whole Jacobian of the constraints.
            system.Workspace.Combine(residual, [1.0 / (Order + 1)], [correction]);
            system.CopyResiduals(default, residual);
            system.Solve(DataMix.Zero(time), residual, error);
            return;
        }

        if (EqualSteps % (Order + 1) != Order)
            return;
        nextOrder = BestOrder(own, time);
        if (nextOrder != Order)
            ErrorAt(nextOrder, time, error);
    }

    /// <summary>
    /// Differences that do not fall with their order are those of a wave at the formula's stability limit, which a lower order
    /// damps (Brenan, Campbell and Petzold, 1989). Otherwise the order that allows the longest step is best.
    /// </summary>
    int BestOrder(double own, double time)
    {
        double Reach(double error, int order) => Math.Pow(error, -1.0 / (order + 1));

        var lower = Order > 1 ? ErrorAt(Order - 1, time, increment) : double.PositiveInfinity;
        var isUnstable = Order > 2 && lower < 1 && (Order + 1) * own > SlowFall * Order * lower;
        if (isUnstable || Reach(lower, Order - 1) > OrderGain * Reach(own, Order))
            return Order - 1;
        var higher = Order < MostOrder ? ErrorAt(Order + 1, time, increment) : double.PositiveInfinity;
        return Reach(higher, Order + 1) > OrderGain * Reach(own, Order) ? Order + 1 : Order;
    }

    /// <summary>The error of an order is the new state's next difference, over one more than the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double ErrorAt(int order, double time, Vec error)
    {
        var scale = 1.0 / (order + 1);
        var other = differences[order < Order ? Order : Order + 1];
        system.RecoverSum(DataMix.Zero(time), error, [scale, (Order - order) * scale], [correction, other], residual);
        return Norm(error);
    }
}
