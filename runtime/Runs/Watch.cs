using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Undular.Setup;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Runs;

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
}

/// <summary>Looks at a run now and then for signs that its answer is wrong.</summary>
internal sealed class Watch
{
    /// <summary>How often a run is looked at, beside its output times.</summary>
    public const int Looks = 16;

    /// <summary>Jumps and highest modes are measured against the range of u, and drifts against the quantity's own size.</summary>
    const double JumpLimit = 1e-2, TopModeLimit = 1e-2, SpectralTailLimit = 1e-3, DriftLimit = 1e-3;

    public Observations Seen;

    readonly PreparedProblem problem;
    readonly bool isSpectral, conservesMass, conservesMomentum, mayLoseDamping;
    readonly ParsedInvariant? energy;
    readonly double initialMass, initialMomentum, initialEnergy, massScale, momentumScale;

    public Watch(PreparedProblem problem, SolverOptions options, Snapshot initial)
    {
        (this.problem, isSpectral) = (problem, options.Space is JacobiSpectral);
        var equation = problem.Equation;
        ParsedInvariant? Conserved(string name) =>
            problem.IsClosed ? Array.Find(equation.Scheme.Invariants, invariant => invariant.Name == name && equation.Evaluate(invariant.Leak) == 0) : null;
        (conservesMass, conservesMomentum) = (Conserved("mass") is not null, Conserved("momentum") is not null);

        // An energy with derivatives converges more slowly than the solution, and would raise false alarms.
        energy = !conservesMomentum && Conserved("energy") is { } candidate && Jet.Order(candidate.Density) == 0 ? candidate : null;
        (initialMass, initialMomentum) = Integrals(initial);
        initialEnergy = energy is null ? 0 : equation.Integrate(energy, initial);
        massScale = Math.Sqrt(initial.Length * initialMomentum);
        momentumScale = Math.Max(initialMomentum - initialMass * initialMass / initial.Length, 1e-8 * initialMomentum);
        mayLoseDamping = Array.Exists(WellPosedness.Damping(equation), term => term.Leading.Has(name => name == "t" || Jet.Is(name)));
    }

    /// <summary>Takes note of a state, and returns a fault if the equation has turned ill-posed in it.</summary>
    public Fault? Look(Snapshot state)
    {
        Scan(state);
        var (mass, momentum) = conservesMass || conservesMomentum ? Integrals(state) : default;
        var where = Seen.Jump.Position;
        if (conservesMass)
            Seen.MassDrift.Note(Math.Abs(mass - initialMass) / massScale, state.Time, where);
        if (conservesMomentum)
            Seen.MomentumDrift.Note(Math.Abs(momentum - initialMomentum) / momentumScale, state.Time, where);
        if (energy is not null)
            Seen.EnergyDrift.Note(Math.Abs(problem.Equation.Integrate(energy, state) / initialEnergy - 1), state.Time, where);
        if (problem.Equation is { Order: 1, Mu: 0 } && !problem.IsPeriodic)
            LookAtOpenEnds(state);
        return mayLoseDamping ? WellPosedness.Check(problem.Equation, state, fixedOnly: false) : null;
    }

    public IEnumerable<SolverWarning> Warnings(int degree, bool fixedStep)
    {
        var refine = isSpectral ? "a higher degree" : "more cells or a higher degree";
        if (Symptom(degree) is var (worst, symptom))
        {
            yield return new("under-resolved", Invariant(
                $"The solution is under-resolved at t = {worst.Time:G4} near x = {worst.Position:G4}: {symptom} {worst.Size / Seen.Range:0.#%} of the range of u. Use {refine}, or ask for an accuracy. A shock or a corner stays under-resolved on any mesh."));
        }

        if (Seen.Inflow.Size * problem.Problem.EndTime > DriftLimit * problem.Probe.Length)
        {
            yield return new("inflow", Invariant(
                $"At t = {Seen.Inflow.Time:G4} the flow enters at x = {Seen.Inflow.Position:G4}, where no condition is given, so the problem no longer determines the solution. Move that end further away."));
        }

        foreach (var (name, drift) in ((string, Worst)[])[("mass", Seen.MassDrift), ("momentum", Seen.MomentumDrift), ("energy", Seen.EnergyDrift)])
        {
            if (drift.Size > DriftLimit)
            {
                yield return new("drift", Invariant(
                    $"The PDE conserves {name} while u is smooth, but by t = {drift.Time:G4} it has drifted by {drift.Size:0.##%}; the solution is roughest near x = {drift.Position:G4}. Use {refine}, or a smaller {(fixedStep ? "step" : "tolerance")}."));
            }
        }
    }

    void LookAtOpenEnds(Snapshot state)
    {
        foreach (var right in (bool[])[false, true])
        {
            if (!problem.Ends!.GivesU(right))
                Seen.Inflow.Note(BoundaryNeeds.Inflow(problem.Equation, problem.Equation.AtEnd(state, right), right), state.Time, problem.Ends.Position(right));
        }
    }

    (Worst Worst, string Symptom)? Symptom(int degree)
    {
        var range = Math.Max(Seen.Range, 1e-9 * problem.Amplitude);

        // Below degree 3 the highest mode is the slope or the curvature, which a resolved wave has too.
        var modeLimit = isSpectral ? SpectralTailLimit : degree >= 3 ? TopModeLimit : degree == 2 ? 5 * TopModeLimit : double.PositiveInfinity;
        return Seen.Jump.Size > JumpLimit * range ? (Seen.Jump, "the jump between two cells is")
            : Seen.TopMode.Size > modeLimit * range ? (Seen.TopMode, "the modes decay slowly, and the highest is")
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Scan(Snapshot state)
    {
        double least = double.MaxValue, most = double.MinValue, previous = state.IsPeriodic ? state.Value(state.Cells - 1, 1) : state.Value(0, -1);
        for (var cell = 0; cell < state.Cells; cell++)
        {
            var modes = state.Modes(cell);
            double even = 0, odd = 0;
            for (var m = 0; m < modes.Length; m++)
                (even, odd) = m % 2 == 0 ? (even + modes[m], odd) : (even, odd + modes[m]);
            (least, most) = (Math.Min(least, Math.Min(modes[0], even - Math.Abs(odd))), Math.Max(most, Math.Max(modes[0], even + Math.Abs(odd))));

            // A jump in the initial data may be meant, and may fall on an edge.
            if (state.Time > 0)
                Seen.Jump.Note(Math.Abs(even - odd - previous), state.Time, state.Edges[cell]);
            if (Math.Abs(modes[^1]) > Seen.TopMode.Size && !isSpectral)
                Seen.TopMode = new(Math.Abs(modes[^1]), state.Time, state.Position(cell, 0));
            previous = even + odd;
        }

        if (isSpectral)
            ScanSpectrum(state, ref least, ref most);
        Seen.Range = Math.Max(Seen.Range, most - least);
    }

    /// <summary>One polynomial has no worst cell, so the place given is where it is steepest. Symmetry may empty every other mode.</summary>
    void ScanSpectrum(Snapshot state, ref double least, ref double most)
    {
        var (steepest, previous) = (default(Worst), state.Value(0, -1));
        for (var sample = 1; sample <= 2 * state.Degree; sample++)
        {
            var xi = (double)sample / state.Degree - 1;
            var value = state.Value(0, xi);
            steepest.Note(Math.Abs(value - previous), state.Time, state.Position(0, xi));
            (least, most, previous) = (Math.Min(least, value), Math.Max(most, value), value);
        }

        Seen.TopMode.Note(Math.Max(Math.Abs(state.Coefficients[^1]), Math.Abs(state.Coefficients[^2])), state.Time, steepest.Position);
    }

    (double Mass, double Momentum) Integrals(Snapshot state)
    {
        var (mass, squares) = Integrate(state);
        return (mass, problem.Equation.Mu == 0 ? squares : squares + problem.Equation.Mu * Integrate(state.Derivative()).Squares);
    }

    static (double Mass, double Squares) Integrate(Snapshot state)
    {
        double mass = 0, squares = 0;
        for (var cell = 0; cell < state.Cells; cell++)
        {
            var modes = state.Modes(cell);
            mass += state.Width(cell) * modes[0];
            for (var m = 0; m < modes.Length; m++)
                squares += state.Width(cell) * modes[m] * modes[m] / (2 * m + 1);
        }

        return (mass, squares);
    }
}
