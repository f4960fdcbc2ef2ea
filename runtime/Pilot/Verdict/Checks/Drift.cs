using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Drift), rank: 100)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A quantity that the PDE conserves has changed. No step is rescaled to keep one, which would hide this sign.</summary>
internal sealed class Drift : Check
{
    /// <summary>As a share of the quantity's own size.</summary>
    const double Allowed = 1e-3;

    static readonly string[] Names = ["mass", "momentum", "energy"];

    public override string Code => "drift";

    public override bool IsIndirect => true;

    public override bool Look(Sight sight)
    {
        if (sight.Problem.IsClosed && IsScalar(sight.Problem.Equation))
            LookAtScalar(sight);
        return true;
    }

    /// <summary>
    /// A system's integrals are dear, so they are taken only now, from its outputs. A density with derivatives converges more slowly
    /// than the solution. One that starts at zero, as a wave's mass may, is measured against its magnitude.
    /// </summary>
    static Worst OfSystem(Evidence evidence, ParsedInvariant invariant)
    {
        const int leastDegreeForSlopes = 3;
        var (equation, states) = (evidence.Problem.Equation, evidence.Run.Thinned().Snapshots);
        var isSmooth = states[0].Degree >= leastDegreeForSlopes;
        var hasSlopes = Jet.Order(invariant.Density) > 0;
        if (!evidence.Problem.IsClosed || equation.Evaluate(invariant.Leak) != 0
            || (hasSlopes && (invariant.Name == "momentum" || !isSmooth)))
            return default;

        var start = equation.Integrate(invariant, states[0], roughly: isSmooth);
        var position = Roughness.Jump(evidence.Notes, Roughness.Roughest(evidence.Notes, states[0].Layout)).Position;
        Worst At(Snapshot state)
        {
            var change = Math.Abs(equation.Integrate(invariant, state, roughly: isSmooth) - start);
            double Magnitude(Snapshot of) => equation.Integrate(invariant, of, magnitude: true);
            return change <= Allowed * Math.Abs(start)
                ? default
                : new(change / Math.Max(Magnitude(states[0]), Magnitude(state)), state.Time, position);
        }

        return states.Select(At).MaxBy(drift => drift.Size);
    }

    /// <summary>One unknown's integrals come straight from its modes, so they are cheap enough for every look.</summary>
    static void LookAtScalar(Sight sight)
    {
        var (equation, notes) = (sight.Problem.Equation, sight.Notes);
        if (!notes.All.TryGetValue("drift.start", out var start))
            notes.All["drift.start"] = start = Start(equation, sight.Initial);
        var now = Measure(equation, sight.State, name => start[Names.Length + Array.IndexOf(Names, name)] > 0);
        for (var i = 0; i < Names.Length; i++)
        {
            if (start[Names.Length + i] is > 0 and var scale)
                notes.Note(
                    "drift." + Names[i],
                    new(Math.Abs(now[i] - start[i]) / scale, sight.State.Time, Roughest(sight)));
        }
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        // A shock keeps only what the equations conserve as they stand, and the scheme keeps that exactly.
        foreach (var invariant in ShockSigns.HoldsJump(evidence.Run) ? [] : evidence.Problem.Equation.Scheme.Invariants)
        {
            var name = invariant.Name;
            var drift = IsScalar(evidence.Problem.Equation) ? evidence.Notes.Worst("drift." + name) : OfSystem(evidence, invariant);
            if (!(drift.Size > Allowed))
                continue;
            yield return Invariant($"The PDE conserves {name} while the solution for {evidence.Names} is smooth, ")
                + Invariant($"but by t = {drift.Time:G4} it has drifted by {drift.Size:0.##%}; ")
                + Invariant($"the solution is roughest near x = {drift.Position:G4}. ")
                + $"Use {evidence.Refinement}, or a smaller {(evidence.Run.Settings.Step is null ? "tolerance" : "step")}.";
        }
    }

    static bool IsScalar(BoundEquation equation) => equation is { Fields: 1, IsExplicit: true };

    static double Roughest(Sight sight) => Roughness.Jump(sight.Notes, Roughness.Roughest(sight.Notes, sight.State.Layout)).Position;

    static ParsedInvariant? Conserved(BoundEquation equation, string name) =>
        Array.Find(equation.Scheme.Invariants, invariant => invariant.Name == name && equation.Evaluate(invariant.Leak) == 0);

    /// <summary>The quantities at the start, and then the size of each, which is zero for one that is not watched.</summary>
    static double[] Start(BoundEquation equation, Snapshot initial)
    {
        // An energy with derivatives converges more slowly than the solution, and would raise false alarms.
        bool IsWatched(string name) => Conserved(equation, name) is { } invariant
            && (name != "energy" || (Conserved(equation, "momentum") is null && Jet.Order(invariant.Density) == 0 && equation.IsLocal));
        var values = Measure(equation, initial, IsWatched);
        var squares = Integrals.Of(initial, aboutMean: false).Squares;
        double[] sizes = [Math.Sqrt(initial.Length * squares), Math.Max(values[1], 1e-16 * squares), Math.Abs(values[2])];
        return [.. values, .. sizes.Select((size, i) => IsWatched(Names[i]) ? size : 0)];
    }

    /// <summary>
    /// Momentum is taken about the mean, which is conserved with the mass, so that a high background does not hide the wave.
    /// </summary>
    static double[] Measure(BoundEquation equation, Snapshot state, Func<string, bool> isWatched)
    {
        var (mass, momentum) = Integrals.Of(state, aboutMean: isWatched("mass"));
        var (mu, nu) = equation.Masses[0];
        if (mu != 0)
            momentum += mu * Integrals.Of(state.Derivative(), aboutMean: false).Squares;
        if (nu != 0)
            momentum += nu * Integrals.Of(state.Jets(2)[2], aboutMean: false).Squares;
        return [mass, momentum, isWatched("energy") ? equation.Integrate(Conserved(equation, "energy")!, state) : 0];
    }
}
