using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Planning;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.LargeStep), rank: 71)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>
/// A fixed step that is too long for how fast u changes. A wave that turns by the angle φ in a step gains an error of about
/// C φ^(p+1) of its size, where the method gives C and p. Short waves turn faster than the whole, so this errs on the low side.
/// </summary>
internal sealed class LargeStep : Check
{
    /// <summary>As a share of the range of u.</summary>
    const double Allowed = 1e-2;

    /// <summary>
    /// A change of this many times the wave's size is a quarter turn or more, and then there is no telling how many
    /// whole turns.
    /// </summary>
    const double QuarterTurn = 1.3;

    public override string Code => "large-step";

    public override bool IsIndirect => true;

    public override bool Look(Sight sight)
    {
        var (run, after, notes) = (sight.Run, sight.State, sight.Notes);
        if (run.Settings is { Step: null } or { Stepper: Stepper.SspRk3Oe }
            || sight.Elapsed == 0 || Steppers.IsExact(sight.Problem, run.Settings.Stepper))
            return true;

        var before = run.Previous();
        foreach (var unknown in after.Layout.Counted)
            AddError(sight, before[unknown.Name], after[unknown.Name], Roughness.Key("step_error", unknown));
        notes["steps_covered"] = run.Clock.Accepted;
        return true;
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        Worst Error(NamedUnknown unknown) => evidence.Notes.Worst(Roughness.Key("step_error", unknown));
        double Share(NamedUnknown unknown) => Error(unknown).Size / evidence.RangeOf(unknown);
        var worst = evidence.Problem.Equation.Layout.Counted.MaxBy(Share)!;
        if (!(Share(worst) > Allowed))
            yield break;
        yield return "The fixed step is too long for how fast the solution changes: "
            + Invariant($"by t = {Error(worst).Time:G4} it may have cost ")
            + Invariant($"{Math.Min(1, Share(worst)):0.#%} of the range of {worst.Name}, most near x = {Error(worst).Position:G4}. ")
            + "Use a smaller step, or leave it out.";
    }

    static void AddError(Sight sight, Snapshot before, Snapshot after, string note)
    {
        var (changes, largest) = (new double[after.Coefficients.Length], 0);
        for (var i = 0; i < changes.Length; i++)
        {
            changes[i] = after.Coefficients[i] - before.Coefficients[i];
            largest = Math.Abs(changes[i]) > Math.Abs(changes[largest]) ? i : largest;
        }

        var change = SizeOf(new(after.Time, after.Edges, after.Degree, changes, after.IsPeriodic, after.Layout));
        var size = Math.Max(SizeOf(before), SizeOf(after));
        var isUniform = size <= 1e-8 * Math.Abs(after.Coefficients[0]);
        var steps = sight.Run.Clock.Accepted - sight.Notes["steps_covered"];
        var added = isUniform ? 0 : ErrorShare(sight.Run.Settings.Stepper, change / size) * size * steps;
        sight.Notes.Note(note, new(sight.Notes[note] + added, after.Time, after.Position(largest / (after.Degree + 1) % after.Cells, 0)));
    }

    static double SizeOf(Snapshot state) =>
        Math.Sqrt(state.Counted.Sum(field => Integrals.Of(field, aboutMean: true).Squares) / state.Length);

    static double ErrorShare(Stepper stepper, double turn)
    {
        var constant = stepper.Order() switch { 1 => 0.5, 2 => 1.0 / 12, 3 => 0.02, _ => 3e-4 };
        return turn > QuarterTurn ? 1 : constant * Math.Pow(turn, stepper.Order() + 1);
    }
}
