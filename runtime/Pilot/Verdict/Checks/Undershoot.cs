using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Undershoot), rank: 80)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A solution that crosses the value beyond which a degenerate term is continued by its mirror image.</summary>
internal sealed class Undershoot : Check
{
    /// <summary>What matters when no accuracy is asked, as a share of the range of u.</summary>
    const double DefaultAllowed = 1e-6;

    /// <summary>
    /// When a whole cell's mean is across by this share of the range, it is the solution that crosses, and not a ripple.
    /// </summary>
    const double TrueCrossing = 0.05;

    const string LastInside = "undershoot.last_inside";

    public override string Code => "undershoot";

    public override bool Look(Sight sight)
    {
        var extensions = sight.Problem.Equation.Scheme.Extensions;
        for (var index = 0; index < extensions.Length; index++)
        {
            var deepest = Deepest(sight.Problem.Equation, extensions[index], sight.State, WellPosedness.Points).Depth;
            if (deepest.Size > sight.Notes["undershoot"])
                sight.Notes["undershoot.term"] = index;
            sight.Notes.Note("undershoot", deepest);
        }

        if (extensions.Length == 0)
            return true;
        var means = Means(sight.State);
        if (Array.TrueForAll(extensions, extension => Deepest(sight.Problem.Equation, extension, means, [0]).Depth.Size == 0))
            sight.Notes[LastInside] = sight.Elapsed;
        return FaultIn(sight.Problem, sight.State, sight.Notes) is null;
    }

    public override Fault? FaultIn(SurveyedProblem problem, Snapshot state, Notes notes)
    {
        var means = Means(state);
        foreach (var extension in problem.Equation.Scheme.Extensions)
        {
            // Beyond its zero, a dispersive term as written still has a solution. A root has no value, and diffusion
            // runs backward.
            var term = extension.Term;
            var isDamping = term.Order > 0 && term.Order % 2 == 0;
            if ((extension.Setting is not null && !isDamping) || !extension.Gauge.Has(Jet.Is))
                continue;
            var (depth, u) = Deepest(problem.Equation, extension, means, [0]);
            if (!(depth.Size > TrueCrossing * Roughness.Range(notes, state.Layout.Integral(state.Layout.Owner(extension.Field)))))
                continue;

            // The run goes on while the crossing could be a ripple, so it is halted some time after the cause.
            var fault = (isDamping ? WellPosedness.Check(problem.Posed, means) : null)
                ?? UndefinedTerm.At(term, depth.Position, Invariant($"{problem.Equation.Layout.NameOf(extension.Field)} = {u:G4}"));
            var onset = notes[LastInside] > 0
                ? Invariant($" It was last seen within bounds at t = {problem.StartTime + notes[LastInside]:G4}.")
                : "";
            return fault with { Description = fault.Description + onset };
        }

        return null;
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var depth = evidence.Notes.Worst("undershoot");
        var extensions = evidence.Problem.Equation.Scheme.Extensions;
        if (extensions.Length == 0)
            yield break;
        var extension = extensions[(int)evidence.Notes["undershoot.term"]];
        var unknown = evidence.Problem.Equation.Layout.Owner(extension.Field);
        if (!(depth.Size > (evidence.Findings.AccuracyOf(extension.Field) ?? DefaultAllowed * evidence.RangeOf(unknown))))
            yield break;
        var extent = extension.Gauge.Has(Jet.Is)
            ? Invariant($"{evidence.Problem.Equation.Layout.NameOf(extension.Field)} goes {depth.Size:G2} beyond the zero ")
                + Invariant($"of {extension.Gauge}")
            : $"{extension.Gauge} is below zero";
        yield return Invariant($"At t = {depth.Time:G4} near x = {depth.Position:G4}, {extent}. ")
            + $"There the term {extension.Term.Text} is continued by its mirror image, and is not as written. "
            + $"If {unknown.Name} only undershoots, {evidence.Refinement} will lessen it.";
    }

    static Snapshot Means(Snapshot state) =>
        new(
            state.Time,
            state.Edges,
            0,
            [.. state.Coefficients.Where((_, i) => i % (state.Degree + 1) == 0)],
            state.IsPeriodic,
            state.Layout);

    /// <summary>
    /// How far u is beyond the zero at worst, and its value there. A gauge that is free of u counts by its share of its
    /// own size.
    /// </summary>
    static (Worst Depth, double U) Deepest(BoundEquation equation, ParsedExtension extension, Snapshot state, double[] points)
    {
        var side = Math.Sign(equation.Evaluate(extension.Side));
        var (deepest, u, largest) = (default(Worst), 0.0, 0.0);
        if (side == 0)
            return (deepest, u);

        var hasU = extension.Gauge.Has(Jet.Is);
        equation.Visit(state, 0, points, (variables, _, _) =>
        {
            var gauge = side * extension.GaugeTape.Evaluate(variables);
            largest = Math.Max(largest, Math.Abs(gauge));
            var depth = gauge < 0 ? -gauge / (hasU ? Math.Abs(extension.Slope.Evaluate(variables)) : 1) : 0;
            if (depth > deepest.Size)
            {
                deepest = new(depth, state.Time, variables[ParsedScheme.X]);
                u = variables[ParsedScheme.JetVariable(extension.Field)];
            }
        });

        // Where the gauge is flat, its slope says nothing of the distance.
        if (deepest.Size == 0)
            return (deepest, u);
        var (least, most) = state.Fields[extension.Field].Extent();
        var size = Math.Max(-least, most);
        return (deepest with { Size = hasU ? Math.Min(deepest.Size, size + (most - least)) : deepest.Size / largest * size }, u);
    }
}
