using Undular.Engine.Runs;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Control;

/// <summary>Watches a first-order law for jumps. It notes where a captured run holds them, and when another run meets one.</summary>
/// <param name="halts">Whether a run that meets one is to end, so that it can be captured.</param>
/// <param name="formsShock">Asked when a mesh that cannot narrow turns rough, which may only mean that it is too coarse.</param>
internal sealed class ShockSigns(bool halts, Func<bool> formsShock) : IProbe
{
    /// <summary>A jump counts from so many times the tolerance, and on a fixed mesh from this share of its field's range.</summary>
    const double LeastInTolerances = 10, LeastShare = 1e-2;

    /// <summary>A fixed mesh is rough when its cells' edges differ by this share of a range.</summary>
    const double RoughShare = 1e-3;

    /// <summary>A jump in the data may open into a fan, which looks like one until this share of the run has passed.</summary>
    const double EarlyShare = 0.05;

    /// <summary>It must also have had the steps to outgrow the widest jump that is looked for.</summary>
    const int EarlySteps = 1500;

    /// <summary>A jump lies in cells that are within this factor of the narrowest that there may be. Damping spreads a low one.</summary>
    const double Narrow = 5, NarrowIfCaptured = 50;

    /// <summary>A product has no meaning at a jump if both its factors change there by this share.</summary>
    const double NotableChange = 0.02;

    const string Met = "shock.met", Jumps = "shock.jumps", Undetermined = "shock.undetermined";

    /// <summary>Whether a run that does not capture shocks met one, or dried out.</summary>
    public static bool WereMetBy(RunRecord run) => run.Notes[Met] > 0;

    public static bool HoldsJump(RunRecord run) => run.Notes.All.ContainsKey(Jumps);

    /// <summary>The last time at which a captured run held jumps, and their places, the highest first.</summary>
    public static (double Time, double[] Positions) LastJumps(RunRecord run) => (run.Notes.All[Jumps][0], run.Notes.All[Jumps][1..]);

    /// <summary>The highest jump across which the equations hold a product that has no meaning.</summary>
    public static Worst WorstUndetermined(RunRecord run) => run.Notes.Worst(Undetermined);

    public bool Look(Sight sight)
    {
        if (sight.Elapsed == 0 || sight.Notes[Met] > 0)
            return true;
        if (sight.Run.Settings.Stepper == Stepper.SspRk3Oe)
        {
            if (sight.IsOutput || sight.Elapsed > EarlyShare * sight.Problem.Duration)
                NoteJumps(sight);
            return true;
        }

        if (!MeetsShock(sight) && !DriesOut(sight))
            return true;
        sight.Notes[Met] = 1;
        return !halts;
    }

    static double[] Scales(Sight sight) =>
    [
        .. sight.Problem.Posed.Law!.LeastRanges
            .Select((least, field) => Math.Max(least, Roughness.Range(sight.Notes, sight.State.Layout.Owner(field)))),
    ];

    static JumpFinder Finder(Sight sight)
    {
        if (sight.Run.Settings is not { SpaceTolerance: { } tolerance } settings)
            return new(sight.Problem, sight.State, sight.State.Length, LeastShare);
        var widest = (settings.Stepper == Stepper.SspRk3Oe ? NarrowIfCaptured : Narrow) * settings.LeastWidth;
        return new(sight.Problem, sight.State, widest, Math.Min(LeastInTolerances * tolerance, LeastShare));
    }

    static bool DriesOut(Sight sight) => sight.Problem.Posed.Law!.PositiveSizes.Length > 0
        && LawSurvey.IsDry(sight.Problem, States.Of(sight.Problem.Equation, sight.State, Math.Min(3 * sight.State.Cells, 1024)));

    static void NoteJumps(Sight sight)
    {
        var (finder, scales) = (Finder(sight), Scales(sight));
        var jumps = finder.Find(scales).FindAll(jump => !IsInStillWater(sight, finder, jump, scales));
        if (jumps.Count > 0 && (sight.IsOutput || sight.Run.Clock.Accepted > EarlySteps))
            sight.Notes.All[Jumps] = [sight.State.Time, .. jumps.Select(jump => jump.Position)];
        foreach (var jump in sight.Problem.Equation.Scheme.Law!.Info.IsConservative ? [] : jumps)
        {
            if (IsUndetermined(sight, finder, jump, scales))
                sight.Notes.Note(Undetermined, new(jump.Share, sight.State.Time, jump.Position));
        }
    }

    /// <summary>On a fixed mesh, a step or a shore may lie within a cell.</summary>
    static bool IsInStillWater(Sight sight, JumpFinder finder, FoundJump jump, double[] scales)
    {
        var law = sight.Problem.Equation.Scheme.Law!;
        bool IsStill(int field) => Array.TrueForAll([-jump.Reach, 0, jump.Reach], offset =>
            Math.Abs(finder.Value(sight.State.Fields[field], jump.Position + offset)) < LawSurvey.DryShare * scales[field]);
        return law.Bed is not null && Enumerable.Range(0, scales.Length).Where(law.IsMomentum).All(IsStill);
    }

    static bool IsUndetermined(Sight sight, JumpFinder finder, FoundJump jump, double[] scales)
    {
        var equation = sight.Problem.Equation;
        double[] Side(int sign)
        {
            var variables = States.AtRest(equation, jump.Position, sight.State.Time);
            foreach (var (field, values) in sight.State.Fields.Index())
                variables[ParsedScheme.JetVariable(field)] = finder.Value(values, jump.Position + sign * 2 * jump.Reach);
            return variables;
        }

        var (before, after) = (Side(-1), Side(1));
        bool BothJump(ParsedTerm term, int field)
        {
            var factor = equation.Scheme.Compile(term.Rest.Derivative(Jet.Of(equation.Scheme.Unknowns[field], 1)));
            var (one, other) = (factor.Evaluate(before), factor.Evaluate(after));
            var change = Math.Abs(after[ParsedScheme.JetVariable(field)] - before[ParsedScheme.JetVariable(field)]);
            return change > NotableChange * scales[field] && Math.Abs(one - other) > NotableChange * (Math.Abs(one) + Math.Abs(other));
        }

        // A lone c(u) u_x is the derivative of something.
        return equation.Terms.Any(term => term.IsCoupling && Enumerable.Range(0, equation.Fields).Any(field => BothJump(term, field)));
    }

    bool MeetsShock(Sight sight)
    {
        if (sight.Run.Settings.Roots is not null)
            return SpaceControl.AtFloor(sight.Notes).Size > 0 && Finder(sight).Find(Scales(sight)).Count > 0;
        bool IsRough(NamedUnknown unknown) => Roughness.Jump(sight.Notes, unknown).Size > RoughShare * Scales(sight)[unknown.Field];
        return !sight.Problem.Equation.IsLinear && Array.Exists(sight.State.Layout.Counted, IsRough) && formsShock();
    }
}
