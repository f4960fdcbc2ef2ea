using Undular.Pilot.Search;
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
        if (!sight.Problem.IsClosed)
            return true;
        var (equation, notes) = (sight.Problem.Equation, sight.Notes);
        if (!notes.All.TryGetValue("drift.start", out var start))
            notes.All["drift.start"] = start = Start(equation, sight.Initial);
        var now = Measure(equation, sight.State, name => start[Names.Length + Array.IndexOf(Names, name)] > 0);
        for (var i = 0; i < Names.Length; i++)
        {
            if (start[Names.Length + i] is > 0 and var scale)
                notes.Note("drift." + Names[i], new(Math.Abs(now[i] - start[i]) / scale, sight.State.Time, Roughness.Jump(notes).Position));
        }

        return true;
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        foreach (var name in Names)
        {
            var drift = evidence.Notes.Worst("drift." + name);
            if (!(drift.Size > Allowed))
                continue;
            yield return Invariant($"The PDE conserves {name} while u is smooth, but by t = {drift.Time:G4} it has drifted by {drift.Size:0.##%}; ")
                + Invariant($"the solution is roughest near x = {drift.Position:G4}. ")
                + $"Use {evidence.Refinement}, or a smaller {(evidence.Run.Settings.Step is null ? "tolerance" : "step")}.";
        }
    }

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

    /// <summary>Momentum is taken about the mean, which is conserved with the mass, so that a high background does not hide the wave.</summary>
    static double[] Measure(BoundEquation equation, Snapshot state, Func<string, bool> isWatched)
    {
        var (mass, momentum) = Integrals.Of(state, aboutMean: isWatched("mass"));
        if (equation.Mu != 0)
            momentum += equation.Mu * Integrals.Of(state.Derivative(), aboutMean: false).Squares;
        return [mass, momentum, isWatched("energy") ? equation.Integrate(Conserved(equation, "energy")!, state) : 0];
    }
}
