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

    /// <summary>The same on the uniform mesh of a nonlocal equation, whose dispersion may be too weak to hold convection back.</summary>
    public static double OfNonlocal(SurveyedProblem problem, RunSettings settings, Snapshot state)
    {
        var (equation, stepper) = (problem.Equation, settings.Stepper);
        var hasStage = equation.Scheme.HasNonlocalStage;
        var shortest = Math.PI * (2 * state.Degree + 3) / state.Width(0);
        double Radius(double[] variables, Func<ParsedTerm, bool> counts, bool hasMultipliers)
        {
            var nonlocal = new NonlocalSlopes(equation.Symbols!, variables, counts, hasMultipliers);
            var symbol = LinearSymbol.Of(equation, variables, counts) with { Nonlocal = nonlocal };
            return symbol.IsFinite ? symbol.At(shortest).Radius : 0;
        }

        bool IsInJacobian(ParsedTerm term) => stepper.UsesJacobian() && Nonlocals.In(term.Value).Count == 0;
        bool IsExplicit(ParsedTerm term) => term.Order == 0 || (!term.IsStiff && !IsInJacobian(term));
        double Rate(double[] variables)
        {
            var rate = Radius(variables, IsExplicit, hasMultipliers: !stepper.IsExponential());
            return rate > Radius(variables, term => term.IsStiff, hasMultipliers: stepper.IsExponential()) ? rate : 0;
        }

        // An exponential step of one field takes the convection by its background exactly.
        var rates = States.Of(equation, state, EvenSamples).ConvertAll(Rate);
        var isRelative = stepper.IsExponential() && !hasStage && equation is { Fields: 1, HasConstantCoefficients: true };
        return Safety * ReachOf(stepper, hasStage) / (rates.Max() - (isRelative ? rates.Min() : 0));
    }

    /// <summary>About how far a step is stable along the imaginary axis, where a multiplier's rates lie.</summary>
    static double ReachOf(Stepper stepper, bool hasStage) => stepper switch
    {
        // The shortest waves of local convection are damped, and those of a stage are not.
        Stepper.Adams5 when !hasStage => 2.2,
        Stepper.Adams5 or Stepper.Bdf => 0.8,
        Stepper.Lawson5 => 0.5,

        // Under a tolerance these go on by two half steps.
        Stepper.Etd4 or Stepper.Lawson4 => 5,
        _ => 2.5,
    };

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
