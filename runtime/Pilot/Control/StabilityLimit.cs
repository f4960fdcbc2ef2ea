using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Control;

/// <summary>
/// The longest step with which a stepper's explicit part is stable. Error control would find it too, but only by letting noise
/// grow to the tolerance, and noise asks for narrower cells.
/// </summary>
internal static class StabilityLimit
{
    /// <summary>The state is sampled in a few cells only, and speeds vary.</summary>
    const double Safety = 0.85;
    const int MostSamples = 6;

    /// <summary>An even mesh has no narrowest cells to which the samples could keep.</summary>
    const int EvenSamples = 24;

    /// <summary>About how far each kind of stepper is stable along the imaginary axis, where a multiplier's rates lie.</summary>
    const double RungeKuttaReach = 2.5, MultistepReach = 0.8;

    public static double Of(SurveyedProblem problem, Integration run)
    {
        var radius = StepperTraits.Of(run.Settings.Stepper).StabilityRadius;
        var equation = problem.Equation;
        if (double.IsInfinity(radius) || !Array.Exists(equation.Terms, term => !term.IsStiff && term.Order > 0))
            return double.PositiveInfinity;

        var grid = ((ICellSystem)run.System).Indicator.Grid;
        var narrowest = grid.Widths.Min();
        var narrow = Enumerable.Range(0, grid.Layout.Cells).Where(cell => grid.Widths[cell] < 1.5 * narrowest).ToList();
        var modes = grid.Export(run.State);
        var variables = equation.NewVariables();
        variables[ParsedScheme.Time] = run.System.Within(run.Clock.Time);

        var fastest = 0.0;
        for (var sample = 0; sample < Math.Min(MostSamples, narrow.Count); sample++)
        {
            var cell = narrow[narrow.Count <= MostSamples ? sample : sample * (narrow.Count - 1) / (MostSamples - 1)];
            variables[ParsedScheme.X] = DyadicMesh.Middle(grid.Edges[cell], grid.Edges[cell + 1]);
            for (var field = 0; field < equation.Fields; field++)
                variables[ParsedScheme.JetVariable(field)] = modes[(field * grid.Layout.Cells + cell) * grid.Modes];
            fastest = Math.Max(fastest, ExplicitRate(equation, variables, ShortestWave(grid.Degree) / grid.Widths[cell]));
        }

        return Safety * radius / fastest;
    }

    /// <summary>The same for the nonlocal terms that a stepper takes explicitly, on a uniform mesh.</summary>
    public static double OfNonlocal(SurveyedProblem problem, RunSettings settings, Snapshot state)
    {
        var (equation, isExponential) = (problem.Equation, settings.Stepper.IsExponential());
        if (isExponential && !equation.Scheme.HasNonlocalStage)
            return double.PositiveInfinity;
        var shortest = Math.PI * (2 * state.Degree + 3) / state.Width(0);
        double Radius(double[] variables, Func<ParsedTerm, bool> counts, bool hasMultipliers)
        {
            var symbol =
                LinearSymbol.Of(equation, variables, counts) with { Nonlocal = new(equation.Symbols!, variables, counts, hasMultipliers) };
            return symbol.IsFinite ? symbol.At(shortest).Radius : 0;
        }

        // A Jacobian holds the local terms, and an exponential stepper's own control keeps them quiet.
        var limitsLocalTerms = !isExponential && !settings.Stepper.UsesJacobian();
        bool IsExplicit(ParsedTerm term) => term.Order == 0 || (!term.IsStiff && (limitsLocalTerms || Nonlocals.In(term.Value).Count > 0));
        double Rate(double[] variables)
        {
            var rate = Radius(variables, IsExplicit, hasMultipliers: !isExponential);
            return rate > Radius(variables, term => term.IsStiff, hasMultipliers: isExponential) ? rate : 0;
        }

        var reach = settings.Stepper is Stepper.Adams5 or Stepper.Lawson5 or Stepper.Bdf ? MultistepReach : RungeKuttaReach;
        return Safety * reach / States.Of(equation, state, EvenSamples).Max(Rate);
    }

    /// <summary>The spectral radius of upwind DG for u_t + u_x = 0 on unit cells, to 5% for degrees 0 to 9.</summary>
    static double ShortestWave(int degree) => 2 * Math.Pow(degree + 1, 1.65);

    /// <summary>Zero where the implicit part is the larger, and so holds the shortest waves back.</summary>
    static double ExplicitRate(BoundEquation equation, double[] variables, double waveNumber)
    {
        double Radius(Func<ParsedTerm, bool> counts) =>
            LinearSymbol.Of(equation, variables, counts) is { IsFinite: true } symbol ? symbol.At(waveNumber).Radius : 0;

        var rate = Radius(term => !term.IsStiff);
        return rate > Radius(term => term.IsStiff) ? rate : 0;
    }
}
