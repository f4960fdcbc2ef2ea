using Undular.Engine.Space;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Checks a problem, and finds what its data hold.</summary>
internal sealed class Surveyor
{
    /// <summary>A jump is placed to within this many roundings of x, and so is an edge that a user puts on one.</summary>
    const double HairInGrains = 32;

    readonly Problem problem;
    readonly Inventory inventory;
    readonly BoundEquation equation;
    readonly ExactSolution? exact;

    Surveyor(Problem problem)
    {
        ProblemCheck.CheckShape(problem);
        this.problem = problem;
        inventory = new(problem.Domain, problem.EndTime);
        equation = new(problem.Equation.Compile());
        ProblemCheck.CheckParameters(equation);
        exact = ProblemCheck.CheckExact(problem, equation);
    }

    public static SurveyedProblem Survey(Problem problem) => new Surveyor(problem).Survey();

    SurveyedProblem Survey()
    {
        var initial = SurveyInitial();
        var ends = problem.Boundary.Kind == BoundaryKind.Periodic ? null : new BoundaryData(problem, exact);
        var endAmplitude = ends is null ? 0 : Math.Max(SurveyEnd(ends, right: false), SurveyEnd(ends, right: true));
        var source = SurveySource();
        SurveyTerms(ref source, level: Math.Max(initial.Features.Largest, endAmplitude));

        var posed = new PosedProblem(equation, problem.Domain, initial.Profile, source, ends);
        var surveyed = new SurveyedProblem
        {
            Given = problem,
            Posed = posed,
            Exact = exact,
            Shapes = inventory.Shapes,
            Stops = inventory.Stops(),
            TimeScale = inventory.TimeScale,
            Amplitude = Math.Max(initial.Features.Largest, endAmplitude),
        };
        surveyed = surveyed with
        {
            Posed = posed with { Equation = WithSettings(surveyed) },
            Amplitude = Math.Max(surveyed.Amplitude, initial.Features.Largest == 0 ? Forcing.Reach(surveyed) : 0),
            Amplification = Amplification.Of(surveyed),
        };
        ProblemCheck.CheckWellPosed(surveyed);
        return surveyed;
    }

    BoundEquation WithSettings(SurveyedProblem surveyed) => equation.Info.Settings.Length == 0 ? equation : new(
        equation.Compiled,
        name => name == SchemeSymbols.Hair ? HairInGrains * Rounding.Grain(problem.Domain) : DataSide.Of(surveyed, name));

    Shape SurveyInitial()
    {
        var initial = inventory.AddShape("initial data", problem.Initial ?? exact!.Formula.AtTime(0));
        ProblemCheck.CheckFinite(initial.Features, problem.Initial is null ? "Exact" : "Initial", "The initial data are");
        if (exact is not null)
            ProblemCheck.CheckFinite(
                Features.None.Measure(exact.Formula.AtTime(problem.EndTime), problem.Domain),
                "Exact",
                "The exact solution at the end time is");
        return initial;
    }

    /// <returns>The size that the end's data suggest for u.</returns>
    double SurveyEnd(BoundaryData ends, bool right)
    {
        var x = ends.Position(right);
        if (ends.IsExact)
        {
            var history = inventory.AddHistory(exact!.Formula.AtPoint(x));
            var undefined = history.Undefined ?? UndefinedAtEnds(exact.Formula.AtPoint(x));
            Require.That(
                undefined is null,
                "Exact",
                $"The exact solution is not finite at x = {x:G6}, t = {undefined:G6}, where the boundary needs it.");
            return history.Largest;
        }

        // A slope is taken to hold over about a cell.
        var reach = (problem.Domain.Right - problem.Domain.Left) / 128;
        var (side, amplitude) = (right ? "Right" : "Left", 0.0);
        foreach (var condition in ends.Conditions(right))
        {
            var history = condition.Varies
                ? inventory.AddHistory(condition.Value)
                : Features.None with { Most = Math.Abs(condition.Value(0)) };
            var undefined = history.Undefined ?? UndefinedAtEnds(condition.Value);
            Require.That(
                undefined is null,
                $"Boundary.{side}",
                $"The {side.ToLowerInvariant()} end's {Jet.Of(Math.Clamp(condition.Derivative, 0, Jet.MaxOrder))} is "
                + $"not finite at t = {undefined:G6}. Give it a value at every time.");
            amplitude = Math.Max(amplitude, history.Largest * Math.Pow(reach, condition.Derivative));
        }

        return amplitude;
    }

    double? UndefinedAtEnds(Func<double, double> history) =>
        !double.IsFinite(history(0)) ? 0 : !double.IsFinite(history(problem.EndTime)) ? problem.EndTime : null;

    Source SurveySource()
    {
        const string name = "source";
        if (problem.ManufactureSource)
        {
            double Residual(double x, double t) => exact!.Residual(x, t).Residual;
            return new([], [FieldSurvey.AddMoving(inventory, "exact solution", exact!.Formula, Residual)]);
        }

        if (problem.Source is not { } given)
            return Source.None;

        var before = inventory.Shapes.Count;
        var source = Formula.Behind(given) is { } formula
            ? FieldSurvey.Add(inventory, name, formula)
            : new OpaqueSource(inventory, name, given).Survey();
        foreach (var shape in inventory.Shapes.Skip(before))
            ProblemCheck.CheckFinite(shape.Features, "Source", "The source is");
        foreach (var strength in source.Standing.Select(part => part.Strength).OfType<Func<double, double>>())
        {
            var undefined = Features.None.Measure(strength, inventory.Duration).Undefined ?? UndefinedAtEnds(strength);
            Require.That(
                undefined is null,
                "Source",
                $"The source is not finite at t = {undefined:G4}. Give a finite value everywhere.");
        }

        return source;
    }

    /// <summary>Takes note of the equation's coefficients, and adds the sources that its kernels leave out.</summary>
    void SurveyTerms(ref Source source, double level)
    {
        foreach (var term in equation.Scheme.Terms)
        {
            if (term.IsSource)
            {
                source = source.Plus(FieldSurvey.Add(inventory, $"term {term.Text}", equation.FormulaOf(-term.Rest)));
                continue;
            }

            foreach (var part in (ReadOnlySpan<Expr>)[term.Flux, term.Rest])
            {
                foreach (var coefficient in Coefficients.Of(part, level))
                    FieldSurvey.Add(inventory, $"term {term.Text}", equation.FormulaOf(coefficient));
            }
        }
    }
}
