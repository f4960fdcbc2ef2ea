using System.Runtime.CompilerServices;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Search;

/// <summary>Looks at a run now and then for signs that its answer is wrong.</summary>
internal sealed class Watch
{
    /// <summary>How often a run is looked at, beside its output times.</summary>
    public const int Looks = 16;

    /// <summary>Jumps and highest modes are measured against the range of u, and drifts against the quantity's own size.</summary>
    const double JumpLimit = 1e-2, TopModeLimit = 1e-2, SpectralTailLimit = 1e-3, DriftLimit = 1e-3, StepErrorLimit = 1e-2;

    /// <summary>Past this share of its range, a negative damping coefficient is no mere undershoot.</summary>
    const double UndershootLimit = 0.05;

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
        var squares = Integrate(initial, aboutMean: false).Squares;
        (massScale, momentumScale) = (Math.Sqrt(initial.Length * squares), Math.Max(initialMomentum, 1e-16 * squares));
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
        if (!mayLoseDamping || WellPosedness.Check(problem.Equation, state, fixedOnly: false) is not { } fault)
            return null;
        Seen.Undershoot.Note(fault.Depth, state.Time, fault.Position);
        return fault.Depth > UndershootLimit ? fault : null;
    }

    /// <summary>
    /// Takes note of a fixed step. A wave that turns by the angle φ in a step gains an error of about C φ^(p+1) of its size, where
    /// the method gives C and p. Short waves turn faster than the whole, so this errs on the low side.
    /// </summary>
    public void LookAtStep(Snapshot before, Snapshot after, long steps, Stepper stepper)
    {
        var (order, constant) = stepper switch
        {
            Stepper.SemiImplicitEuler => (1, 0.5),
            Stepper.SemiImplicitCn or Stepper.CnLeapfrog => (2, 1.0 / 12),
            Stepper.SspRk3 or Stepper.Ars443 or Stepper.Ark3 => (3, 0.02),
            _ => (stepper == Stepper.Ark5 ? 5 : 4, 3e-4),
        };
        var (changes, largest) = (new double[after.Coefficients.Length], 0);
        for (var i = 0; i < changes.Length; i++)
        {
            changes[i] = after.Coefficients[i] - before.Coefficients[i];
            largest = Math.Abs(changes[i]) > Math.Abs(changes[largest]) ? i : largest;
        }

        double Size(Snapshot state) => Math.Sqrt(Integrate(state, aboutMean: true).Squares / state.Length);
        var (change, size) = (Size(new(after.Time, after.Edges, after.Degree, changes, after.IsPeriodic)), Math.Max(Size(before), Size(after)));

        // A change well above the wave's own size means a quarter turn or more, and then there is no telling how many whole turns.
        var added = (size <= 1e-8 * Math.Abs(after.Coefficients[0]) ? 0 : change > 1.3 * size ? 1 : constant * Math.Pow(change / size, order + 1)) * size * (steps - Seen.StepsCovered);
        Seen.StepError.Note(Seen.StepError.Size + added, after.Time, after.Position(largest / (after.Degree + 1), 0));
        Seen.StepsCovered = steps;
    }

    public IEnumerable<SolverWarning> Warnings(int degree, bool fixedStep)
    {
        var refine = isSpectral ? "a higher degree" : "more cells or a higher degree";
        if (Symptom(degree) is var (worst, symptom))
        {
            yield return new("under-resolved", Invariant(
                $"The solution is under-resolved at t = {worst.Time:G4} near x = {worst.Position:G4}: {symptom} {worst.Size / Seen.Range:0.#%} of the range of u. Use {refine}, or ask for an accuracy. A shock or a corner stays under-resolved on any mesh."));
        }

        if (Seen.StepError.Size > StepErrorLimit * Math.Max(Seen.Range, 1e-9 * problem.Amplitude))
        {
            yield return new("large-step", Invariant(
                $"The fixed step is too long for how fast the solution changes: by t = {Seen.StepError.Time:G4} it may have cost {Math.Min(1, Seen.StepError.Size / Seen.Range):0.#%} of the range of u, most near x = {Seen.StepError.Position:G4}. Use a smaller step, or leave it out."));
        }

        if (Seen.Undershoot.Size > 1e-6)
        {
            yield return new("undershoot", Invariant(
                $"At t = {Seen.Undershoot.Time:G4} near x = {Seen.Undershoot.Position:G4} the diffusion coefficient is below zero, by {Seen.Undershoot.Size:0.####%} of its range. A negative a(u) counts as zero. If u only undershoots there, {refine} will lessen it; otherwise the equation is ill-posed."));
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

        // The range of a uniform state is only round-off.
        Seen.Range = Math.Max(Seen.Range, Math.Max(most - least, 1e-8 * Math.Max(-least, most)));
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

    /// <summary>Momentum is taken about the mean, which is conserved with the mass, so that a high background does not hide the wave.</summary>
    (double Mass, double Momentum) Integrals(Snapshot state)
    {
        var (mass, squares) = Integrate(state, conservesMass);
        return (mass, problem.Equation.Mu == 0 ? squares : squares + problem.Equation.Mu * Integrate(state.Derivative(), aboutMean: false).Squares);
    }

    static (double Mass, double Squares) Integrate(Snapshot state, bool aboutMean)
    {
        double mass = 0, squares = 0;
        for (var cell = 0; cell < state.Cells; cell++)
            mass += state.Width(cell) * state.Modes(cell)[0];
        for (var cell = 0; cell < state.Cells; cell++)
        {
            var modes = state.Modes(cell);
            for (var m = 0; m < modes.Length; m++)
            {
                var mode = modes[m] - (m == 0 && aboutMean ? mass / state.Length : 0);
                squares += state.Width(cell) * mode * mode / (2 * m + 1);
            }
        }

        return (mass, squares);
    }
}
