using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Waves;

/// <summary>Checks that a problem can have the wave that is asked for, and poses it.</summary>
internal static class WaveSurvey
{
    public const int PreferredDegree = 7;

    /// <summary>A mesh that has room for any local scheme's reach on both sides of a cell, and more.</summary>
    const int ProbeCells = 32;

    /// <summary>So many surveys at other values of the parameter are kept, since a step comes back to the same few.</summary>
    const int SurveysKept = 16;

    /// <param name="family">The problem at each value of the parameter.</param>
    /// <param name="parameter">The value to begin at.</param>
    /// <param name="options">The wave that is wanted.</param>
    /// <param name="cancellation">Stops any later work on the problem.</param>
    public static (WaveProblem Problem, WaveEquations Equations, WaveState Guess) Pose(
        Func<double, Problem> family, double parameter, WaveOptions options, CancellationToken cancellation)
    {
        var surveyed = Survey(family(parameter), options);
        var known = new Dictionary<double, SurveyedProblem>();
        SurveyedProblem At(double value)
        {
            if (value == parameter)
                return surveyed;
            if (known.Count > SurveysKept)
                known.Clear();
            return known.TryGetValue(value, out var found) ? found : known[value] = Neighbour(surveyed, family, value, options);
        }

        var problem = new WaveProblem
        {
            Surveyed = surveyed,
            At = At,
            Options = options,
            Degree = options.Degree ?? NearestPreferred(surveyed.Equation.Compiled.Degrees),
            Cancellation = cancellation,
        };
        var leastDegree = Math.Max(1, surveyed.Posed.LeastDegree);
        Require.That(problem.Degree >= leastDegree, "Degree", $"A wave of this problem needs a degree of {leastDegree} or more.");
        problem = problem with { Reach = ReachOf(problem, parameter) };
        var mostCells = WaveMesh.MostCells(problem) / 2;
        Require.That(!(options.Cells > mostCells), "Cells", $"A wave of this equation can have {mostCells} cells at most. Give fewer.");

        using var system = new ComovingSystem(problem, WaveMesh.First(problem));
        var speed = options.FindsSpeed ? 0 : surveyed.Direction * options.Speed;
        var frequency = surveyed.Direction * options.Frequency;
        var guess = WithRates(system, new(system.Edges, [.. system.Start(parameter), speed, frequency, parameter]));
        var equations = EquationsFor(problem, guess);
        return (problem, equations, equations.Free.Aggregate(guess, (state, free) => LeastSquaresFit(system, state, free.Which)));
    }

    public static void RequireTravel(WaveProblem problem) => Require.That(
        Symmetries.IsHomogeneous(problem),
        "Speed",
        "The equation or its source varies with x, so no wave can travel through it unchanged. Give a speed of 0.");

    public static void RequireTurning(WaveProblem problem, WaveState guess)
    {
        Require.That(
            problem.Snapshot(guess).IsComplex, "Frequency", "Only complex unknowns have a frequency, and these are real. Remove it.");
        Require.That(
            Symmetries.HasGlobalPhase(problem, guess),
            "Frequency",
            "A term or an end fixes the phase of the complex unknowns, so they cannot turn as exp(i·frequency·t). Give a frequency of 0.");
    }

    /// <summary>Of two that are as near, the higher.</summary>
    static int NearestPreferred(IEnumerable<int> degrees) => degrees.OrderDescending().MinBy(degree => Math.Abs(degree - PreferredDegree));

    /// <summary>Frees the scalars that are to be found, and refuses a motion that the symmetries do not allow.</summary>
    static WaveEquations EquationsFor(WaveProblem problem, WaveState guess)
    {
        var options = problem.Options;
        var equations = new WaveEquations(Symmetries.Of(problem, guess), problem.Guess, []);
        if (options.FindsSpeed)
        {
            RequireTravel(problem);
            Require.That(equations.Symmetries.Translates, "Initial", "A flat guess has no speed to find. Give one with the wave's shape.");
            equations = equations with { Free = [(Scalar.Speed, 1)] };
        }

        if (options.Speed != 0)
            RequireTravel(problem);
        if (options.Frequency != 0 || options.FindsFrequency)
            RequireTurning(problem, guess);
        if (options.FindsFrequency)
        {
            Require.That(equations.Symmetries.Phases.Length > 0, "Initial", "A guess of zero has no frequency to find. Give another.");
            equations = equations with { Free = [.. equations.Free, (Scalar.Frequency, 1)] };
        }

        return equations;
    }

    static SurveyedProblem Survey(Problem problem, WaveOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Require.That(double.IsFinite(options.Speed), "Speed", $"The speed must be finite, not {options.Speed}.");
        Require.That(double.IsFinite(options.Frequency), "Frequency", $"The frequency must be finite, not {options.Frequency}.");
        var surveyed = Surveyor.Survey(WithDefaults(problem));
        var space = new DiscontinuousGalerkin { Degree = options.Degree, Cells = options.Cells };
        OptionCheck.Check(surveyed, new() { Accuracy = options.Accuracy, Space = space });
        var posed = surveyed.Posed;
        var setting = posed switch
        {
            { Equation.UsesTime: true } => "Equation",
            { Source.Varies: true } => "Source",
            _ => "Boundary",
        };
        Require.That(
            !posed.DependsOnTime,
            setting,
            "A wave that keeps its shape needs an equation, a source and ends that do not vary with t. Make them constant.");
        return surveyed;
    }

    /// <summary>A wave needs no end time, and its u_t follows from its shape.</summary>
    static Problem WithDefaults(Problem problem)
    {
        if (problem.Equation?.Compile().Scheme is not { } info || problem.Unknowns is null || problem.Unknowns.Contains(null))
            return problem;
        var (layout, unknowns) = (Schemes.ParsedScheme.Of(info).Layout, problem.Unknowns.ToList());
        foreach (var rate in layout.All.Where(unknown => unknown.IsRate))
        {
            var named = unknowns.FindAll(given => layout.Find(given.Name ?? "") == rate);
            if (named.TrueForAll(given => given is { Initial: null, ComplexInitial: null }))
                unknowns.Add(new(rate.Name) { Initial = Formula.Parse("0").AtTime(0) });
        }

        var endTime = problem.EndTime == problem.StartTime ? problem.StartTime + (info.IsBackward ? -1 : 1) : problem.EndTime;
        return problem with { Unknowns = unknowns, EndTime = endTime, StopWhen = null };
    }

    /// <summary>A value that the problem cannot take only ends a branch, but a change in its form is the user's to mend.</summary>
    static SurveyedProblem Neighbour(SurveyedProblem first, Func<double, Problem> family, double value, WaveOptions options)
    {
        if (!double.IsFinite(value))
            throw new WaveNotFoundException(WaveCodes.NoConvergence, "Newton's method took the parameter out of all bounds.");
        SurveyedProblem surveyed;
        try
        {
            surveyed = Survey(family(value), options);
        }
        catch (InvalidProblemException refusal)
        {
            throw new WaveNotFoundException(WaveCodes.NoConvergence, refusal.Message);
        }

        Require.That(
            surveyed.Posed.Domain == first.Posed.Domain, "Domain", "The domain must stay the same along a branch. Scale x instead.");
        Require.That(
            surveyed.Equation.Info == first.Equation.Info && surveyed.Posed.IsPeriodic == first.Posed.IsPeriodic,
            "Equation",
            "The equation must keep its form along a branch. Follow a parameter that is no constant of its scheme, as a power is.");
        return surveyed;
    }

    /// <summary>Changes one cell of a smooth state, and sees which others feel it.</summary>
    static int? ReachOf(WaveProblem problem, double parameter)
    {
        const int middle = ProbeCells / 2;
        var (edges, modes) = (problem.EqualCells(ProbeCells), problem.Degree + 1);
        var sizes = problem.Sizes(new(edges, [.. problem.Guess(edges), 0, 0, parameter]));
        double Ripple(double x) => 0.1 + 0.05 * Math.Sin(2 * Math.PI * (x - edges[middle]) / problem.Posed.Length);
        var smooth = problem.Project(edges, (field, x) => problem.Background(field) + sizes[field] * Ripple(x));
        using var system = new ComovingSystem(problem, edges);
        var change = Arrays.Irregular(system.Length, seed: 0)
            .Select((value, index) => index / modes % ProbeCells == middle ? value * sizes[index / system.FieldLength] : 0);
        var response = new Jacobian(system, new(edges, [.. smooth, 1, 0, parameter])).Times([.. change]);
        var reach = response.Select((value, index) => Math.Abs(value) > 0 ? Math.Abs(index / modes % ProbeCells - middle) : 1).Max();
        return reach < middle - 1 ? reach : null;
    }

    /// <summary>Gives each u_t the value that the motion implies.</summary>
    static WaveState WithRates(ComovingSystem system, WaveState guess)
    {
        var (problem, length) = (system.Problem, system.FieldLength);
        var moved = system.TimesI(guess.Values, [.. problem.PairsOf(problem.Layout.All)]).Times(guess[Scalar.Frequency])
            .Plus(-guess[Scalar.Speed], system.Slope(guess.Values));
        for (var field = 0; field < problem.Layout.Fields; field++)
        {
            if (problem.Scheme.RateOf(field) is >= 0 and var rate)
                Array.Copy(moved, field * length, guess.Values, rate * length, length);
        }

        return guess;
    }

    /// <summary>The value of a scalar that leaves the least rate.</summary>
    static WaveState LeastSquaresFit(ComovingSystem system, WaveState guess, Scalar scalar)
    {
        var jacobian = new Jacobian(system, guess);
        var slope = jacobian.By(scalar, scale: 1);
        var change = -jacobian.Weights.Inner(slope, system.Rate(guess)) / jacobian.Weights.Inner(slope, slope);
        return double.IsFinite(change) ? guess.With(scalar, guess[scalar] + change) : guess;
    }
}
