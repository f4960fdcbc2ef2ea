using Undular.Engine.Space;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Refuses a problem that cannot be solved.</summary>
internal static class ProblemCheck
{
    public static void CheckShape(Problem problem)
    {
        var (left, right) = problem.Domain;
        Require.That(
            problem.Equation is not null,
            "Equation",
            "There is no equation. Give an instance of a [WaveEquation] class.");
        Require.That(
            double.IsFinite(right - left) && left < right,
            "Domain",
            $"The domain is [{left}, {right}]. Give two finite ends, the left one first.");
        Require.That(
            double.IsFinite(problem.EndTime) && problem.EndTime > 1e-300,
            "EndTime",
            $"The end time is {problem.EndTime}. Give a finite time after 0.");
        Require.That(problem.Boundary is not null, "Boundary", "There is no boundary. Leave it out for a periodic one.");
    }

    public static void CheckParameters(BoundEquation equation)
    {
        foreach (var (name, value) in equation.Info.Parameters.Zip(equation.Compiled.Parameters))
            Require.That(
                double.IsFinite(value),
                $"Parameters.{name}",
                $"The parameter {name} is {value}. Give it a finite value.");
        foreach (var term in equation.Scheme.Terms)
        {
            Require.That(
                double.IsFinite(equation.Evaluate(term.Size)),
                "Equation",
                $"With these parameters the term {term.Text} has a coefficient that is not finite. Look for a division by zero.");
        }

        Require.That(
            equation.Mu >= 0 && double.IsFinite(equation.Mu),
            "Equation",
            $"The equation is ill-posed: the μ of −μ u_xxt is {equation.Mu}. Make it positive.");
    }

    public static ExactSolution? CheckExact(Problem problem, BoundEquation equation)
    {
        var exact = problem.Exact ?? equation.DeclaredExact;
        Require.That(
            problem.Initial is not null || exact is not null,
            "Initial",
            "There are no initial data. Give them, or an exact solution.");
        Require.That(
            exact is not null || problem.Boundary.Kind != BoundaryKind.Exact,
            "Boundary",
            "Exact boundaries need an exact solution. Give one, or give conditions at each end.");
        Require.That(
            exact is not null || !problem.ManufactureSource,
            "Source",
            "A manufactured source is derived from the exact solution. Give one.");
        Require.That(
            problem.Source is null || !problem.ManufactureSource,
            "Source",
            "A source is both given and manufactured. Keep one of them.");
        try
        {
            return exact is null ? null : new(exact, equation);
        }
        catch (TooLargeException large)
        {
            throw new InvalidProblemException(
                "Exact", $"The exact solution is too large to differentiate: {large.Message}. Simplify it.");
        }
    }

    public static void CheckFinite(Features features, string setting, string subject) => Require.That(
        features.Undefined is null,
        setting,
        $"{subject} not finite, or beyond 1e150, near x = {features.Undefined:G4}. Give a finite value at every x.");

    public static void CheckWellPosed(SurveyedProblem problem)
    {
        if (problem.Given.Boundary.Kind == BoundaryKind.Conditions)
            new BoundaryNeeds(problem).Check();
        if (WellPosedness.CheckCoefficients(problem) is { } fault)
        {
            throw new InvalidProblemException(
                "Equation", $"The equation is ill-posed: {fault.Description} Reverse its sign, "
                + "or add a dissipative term of higher order.");
        }
    }
}
