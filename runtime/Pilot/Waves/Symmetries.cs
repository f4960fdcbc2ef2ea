using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Pilot.Waves;

/// <summary>The ways in which a wave can change and still be one, with its speed and frequency as they are.</summary>
/// <param name="Translates">Whether it can stand anywhere.</param>
/// <param name="Phases">Each set of complex fields that can turn together.</param>
/// <param name="Levels">A field for each constant that a conservation law leaves free.</param>
internal sealed record Symmetries(bool Translates, (int Real, int Imaginary)[][] Phases, int[] Levels)
{
    /// <summary>The scheme on the guess's mesh keeps a symmetry of the equation to within this share of its terms.</summary>
    const double Broken = 1e-3;

    /// <summary>A guess is clear of an end if it varies by less than this share of its range, over as much of the domain.</summary>
    const double EndShare = 0.03;

    /// <summary>By the same measure, a guess below the first share was meant to be solitary, and a wave above the second is not.</summary>
    const double Solitary = 1e-4, Extended = 1e-3;

    public bool IsNone => !Translates && Phases.Length == 0 && Levels.Length == 0;

    public static Symmetries Of(WaveProblem problem, WaveState guess)
    {
        using var system = new ComovingSystem(problem, guess.Edges);
        var jacobian = JacobianAtRest(system, guess);
        var weights = WaveEquations.GivenWeights(problem, guess.Edges);
        var all = problem.PairsOf(problem.Layout.All).ToArray();
        (int, int)[] PairsOf(NamedUnknown unknown) =>
            [.. problem.PairsOf(problem.Layout.All.Where(each => problem.Layout.Integral(each) == unknown))];
        var phases = problem.Layout.Counted.Select(PairsOf)
            .Where(pairs => pairs.Length > 0 && IsPhaseInvariant(jacobian, pairs)).ToList();
        (int, int)[] rest = [.. all.Except(phases.SelectMany(pairs => pairs))];
        if (rest.Length > 0 && IsPhaseInvariant(jacobian, rest))
            phases.Add(rest);
        phases.RemoveAll(pairs => weights.Norm(system.TimesI(guess.Values, pairs)) == 0);

        // To move a plane wave is only to turn it.
        var slope = system.Slope(guess.Values);
        var unexplained = phases.Select(pairs => system.TimesI(guess.Values, pairs)).Aggregate(
            slope, (left, turned) => left.Plus(-weights.Inner(left, turned) / weights.Inner(turned, turned), turned));
        var translates = IsHomogeneous(problem) && !problem.IsFlat(guess) && weights.Norm(unexplained) > Broken * weights.Norm(slope)
            && (problem.Posed.IsPeriodic || problem.Options.FindsSpeed || IsClearOfEnds(problem, guess, EndShare));
        return new(translates, [.. phases], FreeLevels.Of(problem, guess));
    }

    /// <summary>Whether the equation is the same at every x.</summary>
    public static bool IsHomogeneous(WaveProblem problem) =>
        !Array.Exists(problem.Posed.Equation.Terms, term => term.Value.Has(Jet.X))
        && !Array.Exists(problem.Scheme.Inertias, inertia => inertia?.Value.Has(Jet.X) == true)
        && !problem.Posed.Equation.NonlocalTermHas(name => name == "x")
        && problem.Surveyed.Shapes.All(shape => shape.Drives is null || shape.Features.Least == shape.Features.Most);

    /// <summary>Whether the equation is the same when all its complex unknowns turn together.</summary>
    public static bool HasGlobalPhase(WaveProblem problem, WaveState guess)
    {
        using var system = new ComovingSystem(problem, guess.Edges);
        return IsPhaseInvariant(JacobianAtRest(system, guess), [.. problem.PairsOf(problem.Layout.All)]);
    }

    /// <summary>Whether the guess is level at the ends, and a state that should be so too is not.</summary>
    public bool ReachesEnds(WaveProblem problem, WaveState guess, WaveState state) => Translates
        && IsClearOfEnds(problem, guess, Solitary)
        && !IsClearOfEnds(problem, state, Math.Max(Extended, problem.Accuracy(state) / problem.Scale(state)));

    /// <summary>Whether, next to each end, the state varies by less than a share of its range.</summary>
    public static bool IsClearOfEnds(WaveProblem problem, WaveState state, double share)
    {
        var ((left, right), stretch) = (problem.Posed.Domain, EndShare * problem.Posed.Length);
        var allowed = share * problem.Range(state);
        bool IsLevel(Snapshot field, double end, double inward) =>
            Enumerable.Range(1, 8).All(point => Math.Abs(field.Evaluate(end + inward * point / 8) - field.Evaluate(end)) <= allowed);
        return problem.Snapshot(state).Counted.All(field => IsLevel(field, left, stretch) && IsLevel(field, right, -stretch));
    }

    static Jacobian JacobianAtRest(ComovingSystem system, WaveState guess) =>
        new(system, guess.With(Scalar.Speed, 0).With(Scalar.Frequency, 0));

    /// <summary>Whether the rate turns with some fields: J·iu = i·rate. An end that fixes their phase breaks that in its cell.</summary>
    static bool IsPhaseInvariant(Jacobian jacobian, (int, int)[] pairs)
    {
        var (system, state) = (jacobian.System, jacobian.State);
        var miss = jacobian.Times(system.TimesI(state.Values, pairs)).Plus(-1, system.TimesI(system.Rate(state), pairs));
        var means = miss.Select((value, index) => index % (system.Problem.Degree + 1) == 0 ? value : 0).ToArray();
        return system.Largest(means, jacobian.Sizes) <= Broken * jacobian.TypicalRate;
    }
}
