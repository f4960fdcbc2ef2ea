using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Finds the jumps that a first-order law's data set moving: at the start, at an end, or at a change of material.</summary>
internal static class DataJumps
{
    /// <summary>The two sides of a break are read this many roundings from it.</summary>
    const double Grains = 256;

    /// <summary>Across those, a corner changes by less than this share of its data's size, even under a root.</summary>
    const double LeastJump = 1e-6;

    /// <summary>The largest, as a share of its field's scale.</summary>
    public static double Largest(SurveyedProblem problem)
    {
        var (left, right) = problem.Posed.Domain;
        var hair = Hair(problem);
        var inside = problem.Breaks(0).Select(x => Between(problem, x - hair, x + hair));
        double[] atEnds = problem.Posed.IsPeriodic
            ? [Between(problem, right - hair, left + hair)]
            : [AtEnd(problem, right: false), AtEnd(problem, right: true)];
        return inside.Concat(atEnds).Where(double.IsFinite).DefaultIfEmpty().Max();
    }

    /// <summary>Whether the bed has a step, which only the shock kernels feel.</summary>
    public static bool HasStep(SurveyedProblem problem) => problem.Posed.Law is { Bed: { } bed } law && Array.Exists(law.Jumps, x =>
        Math.Abs(bed.Function(x + Hair(problem)) - bed.Function(x - Hair(problem)))
            > LawSurvey.RoundOff * law.Sizes[problem.Equation.Scheme.Law!.Depth]);

    public static bool IsJump(SurveyedProblem problem, Shape shape, double x) =>
        Math.Abs(shape.Function(x + Hair(problem)) - shape.Function(x - Hair(problem))) > LeastJump * shape.Features.Largest;

    public static double AcrossSeam(SurveyedProblem problem, Shape shape) =>
        Math.Abs(shape.Function(problem.Posed.Domain.Left + Hair(problem)) - shape.Function(problem.Posed.Domain.Right - Hair(problem)));

    static double Hair(SurveyedProblem problem) => Grains * Rounding.Grain(problem.Posed.Domain);

    static double[] StateAt(SurveyedProblem problem, double x) => Array.ConvertAll(problem.Initial, shape => shape.Function(x));

    /// <summary>A field with no derivative in its equation keeps its jumps where they are.</summary>
    static double Share(SurveyedProblem problem, ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var share = 0.0;
        for (var field = 0; field < one.Length; field++)
            share = problem.Equation.OrderOf(field) > 0
                ? Math.Max(share, Math.Abs(one[field] - other[field]) / problem.ScaleOf(field))
                : share;
        return share;
    }

    /// <summary>Where a flux's coefficient jumps, it is the fluxes that must agree.</summary>
    static double Between(SurveyedProblem problem, double before, double after)
    {
        var (onLeft, onRight) = (StateAt(problem, before), StateAt(problem, after));
        double[] sizes = [.. onLeft.Select((_, field) => Features.GoldenShare * problem.SizeOf(field))];
        var typical = Fluxes(problem, before, sizes).Zip(Fluxes(problem, after, sizes)).ToList();
        if (typical.TrueForAll(flux => !(Math.Abs(flux.First - flux.Second) > LeastJump * Math.Abs(flux.First))))
            return Share(problem, onLeft, onRight);

        var gaps = Fluxes(problem, before, onLeft).Zip(Fluxes(problem, after, onRight), (a, b) => Math.Abs(a - b));
        return gaps.Zip(typical, (gap, flux) => gap / (Math.Abs(flux.First) + Math.Abs(flux.Second) + double.Epsilon)).Max();
    }

    static double[] Fluxes(SurveyedProblem problem, double x, double[] state)
    {
        var (variables, fluxes) = (States.AtRest(problem.Equation, x, problem.StartTime), new double[state.Length]);
        for (var field = 0; field < state.Length; field++)
            variables[ParsedScheme.JetVariable(field)] = state[field];
        foreach (var term in problem.Equation.Terms)
            fluxes[term.Row] += term.FluxTape.Evaluate(variables);
        return fluxes;
    }

    /// <summary>What the conditions send in at the start, and at each switch.</summary>
    static double AtEnd(SurveyedProblem problem, bool right)
    {
        var (ends, equation) = (problem.Posed.Ends!, problem.Equation);
        if (ends[right].State is not { } wanted)
            return 0;
        var variables = ends.NewVariables(equation, right);
        var inner = StateAt(problem, ends[right].Position + (right ? -Hair(problem) : Hair(problem)));
        double[] OuterAt(double time)
        {
            variables[ParsedScheme.Time] = time;
            for (var field = 0; field < inner.Length; field++)
                variables[ParsedScheme.JetVariable(field)] = inner[field];
            ends.Fill(right, DataMix.At(time), variables.AsSpan(equation.Scheme.VariableCount));
            var outer = new double[inner.Length];
            wanted.Evaluate(variables, outer);
            if (ends[right].FollowsWaves)
                new EnteringWaves(equation, variables, right).TryKeep(inner, outer, difference: 1);
            return outer;
        }

        var moment = Grains * Rounding.Grain(problem.Posed.Times);
        var atSwitches = problem.Stops.Where(stop => stop.IsSwitch)
            .Select(stop => Share(problem, OuterAt(stop.Time - moment), OuterAt(stop.Time + moment)));
        return atSwitches.Append(Share(problem, inner, OuterAt(problem.StartTime + moment))).Max();
    }
}
