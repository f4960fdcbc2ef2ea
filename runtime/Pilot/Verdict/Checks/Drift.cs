using Undular.Pilot.Control;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Drift), rank: 100)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A quantity that the PDE conserves has changed.</summary>
internal sealed class Drift : Check
{
    /// <summary>As a share of the quantity's own size.</summary>
    const double Allowed = 1e-3;

    static readonly string[] Names = ["mass", "momentum", "energy"];

    public override string Code => "drift";

    public override bool IsIndirect => true;

    public override bool Look(Sight sight)
    {
        if (sight.Problem.IsClosed && sight.Problem.Equation.Fields == 1)
            LookAtScalar(sight);
        else if (sight.Problem.IsClosed && sight.IsOutput)
            LookAtSystem(sight);
        return true;
    }

    /// <summary>
    /// A density with derivatives converges more slowly than the solution, so it is watched only from this degree on. One that
    /// starts at zero, as a wave's mass may, is measured against the largest that its magnitude has been.
    /// </summary>
    static void LookAtSystem(Sight sight)
    {
        const int leastDegreeForSlopes = 3;
        var (equation, notes) = (sight.Problem.Equation, sight.Notes);
        foreach (var invariant in equation.Scheme.Invariants.Where(invariant => equation.Evaluate(invariant.Leak) == 0))
        {
            var hasSlopes = Jet.Order(invariant.Density) > 0;
            if (hasSlopes && (invariant.Name == "momentum" || sight.State.Degree < leastDegreeForSlopes))
                continue;
            var start = notes.Array($"drift.{invariant.Name}.start", 1);
            var value = equation.Integrate(invariant, sight.State, roughly: sight.State.Degree >= leastDegreeForSlopes);
            start[0] = sight.Elapsed == 0 ? value : start[0];
            if (Math.Abs(value - start[0]) <= Allowed * Math.Abs(start[0]))
                continue;
            var scale = Math.Max(
                equation.Integrate(invariant, sight.Initial, magnitude: true),
                equation.Integrate(invariant, sight.State, magnitude: true));
            notes.Note(
                "drift." + invariant.Name,
                new(Math.Abs(value - start[0]) / scale, sight.State.Time, Roughest(sight)));
        }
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
        foreach (var name in evidence.Problem.Equation.Scheme.Invariants.Select(invariant => invariant.Name))
        {
            var drift = evidence.Notes.Worst("drift." + name);
            if (!(drift.Size > Allowed))
                continue;
            yield return Invariant($"The PDE conserves {name} while the solution for {evidence.Names} is smooth, ")
                + Invariant($"but by t = {drift.Time:G4} it has drifted by {drift.Size:0.##%}; ")
                + Invariant($"the solution is roughest near x = {drift.Position:G4}. ")
                + $"Use {evidence.Refinement}, or a smaller {(evidence.Run.Settings.Step is null ? "tolerance" : "step")}.";
        }
    }

    static double Roughest(Sight sight) => Roughness.Jump(sight.Notes, Roughness.Roughest(sight.Notes, sight.State.Layout)).Position;

    static ParsedInvariant? Conserved(BoundEquation equation, string name) =>
        Array.Find(equation.Scheme.Invariants, invariant => invariant.Name == name && equation.Evaluate(invariant.Leak) == 0);

    /// <summary>The quantities at the start, and then the size of each, which is zero for one that is not watched.</summary>
    static double[] Start(BoundEquation equation, Snapshot initial)
    {
        // An energy with derivatives converges more slowly than the solution, and would raise false alarms.
        bool IsWatched(string name) => Conserved(equation, name) is { } invariant
            && (name != "energy" || (Conserved(equation, "momentum") is null && Jet.Order(invariant.Density) == 0));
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
