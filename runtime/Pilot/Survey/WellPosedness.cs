using Undular.Engine.Space;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>Where and how a state lies outside what an equation allows.</summary>
internal sealed record Fault(string Code, string Description, double Position)
{
    /// <summary>How far a coefficient is below zero, as a share of its whole range.</summary>
    public double Depth { get; init; } = 1;

    /// <summary>When and where it first showed, if that was before the state in hand.</summary>
    public (double Time, double Position)? Onset { get; init; }
}

/// <summary>Finds backward diffusion.</summary>
internal static class WellPosedness
{
    public const string Code = "negative-diffusion";

    /// <summary>
    /// A mean that is below zero by less than this share of the coefficient's size may be only the error of sampling it.
    /// </summary>
    const double MeanSlack = 1e-2;

    /// <summary>Growth below this share of the largest rate may be the error of sampling the data.</summary>
    public const double Faint = 1e-6;

    /// <summary>The values of ξ at which a cell is looked at.</summary>
    public static double[] Points { get; } = [-1, -0.95, -0.8, -0.6, -0.3, 0, 0.3, 0.6, 0.8, 0.95, 1];

    /// <summary>
    /// The highest even derivative in a field's equation, if its sign alone decides whether short waves grow. u_xxt tames second
    /// derivatives, and where another field's are as high, or the row is not explicit or has a multiplier, only the whole symbol tells.
    /// </summary>
    public static ParsedTerm[] Damping(PosedProblem problem, int row)
    {
        var equation = problem.Equation;
        if (equation.Symbols?.Multipliers.Any(each => each.Row == row) == true)
            return [];
        var terms = Array.FindAll(equation.Terms, term => term.Row == row);
        var order = equation.Masses[row].Order + 2;
        foreach (var term in terms)
            order = term.Order % 2 == 0 ? Math.Max(order, term.Order) : order;
        if (equation.Masses[row].Kind != CompilerServices.RowKind.Explicit
            || Array.Exists(terms, term => term.IsCoupling && term.Order >= order))
            return [];

        // Between two ends, a higher dispersive term carries short waves out faster than they grow.
        return !problem.IsPeriodic && equation.OrderOf(row) > order ? [] : Array.FindAll(terms, term => term.Order == order);
    }

    public static IEnumerable<ParsedTerm> Damping(PosedProblem problem) =>
        Enumerable.Range(0, problem.Equation.Fields).SelectMany(row => Damping(problem, row));

    /// <summary>How far the worst field's damping coefficient is below zero at one place.</summary>
    public static double Backwardness(PosedProblem problem, double[] variables) => Enumerable.Range(0, problem.Equation.Fields)
        .Select(row => Damping(problem, row))
        .Max(terms => terms.Length == 0 ? 0 : -DampingOf(terms, variables));

    /// <summary>Looks at the start, where the damping does not depend on u.</summary>
    public static Fault? CheckCoefficients(SurveyedProblem problem) =>
        Enumerable.Range(0, problem.Equation.Fields).Select(row => CheckCoefficients(problem, row))
            .FirstOrDefault(fault => fault is not null);

    /// <param name="problem">The problem.</param>
    /// <param name="state">The state.</param>
    /// <param name="anywhere">
    /// Whether a patch counts even under a higher dispersive term, which carries short waves through it.
    /// </param>
    public static Fault? Check(PosedProblem problem, Snapshot state, bool anywhere = false) =>
        Enumerable.Range(0, problem.Equation.Fields).Select(row => Check(problem, row, state, isFixed: false, anywhere))
            .MaxBy(fault => fault?.Depth);

    static Fault? CheckCoefficients(SurveyedProblem problem, int row)
    {
        var terms = Damping(problem.Posed, row);
        if (terms.Length == 0 || Array.Exists(terms, term => term.Leading.Has(Jet.Is)))
            return null;
        var (left, right) = problem.Posed.Domain;
        var isUniform = !Array.Exists(terms, term => term.Leading.Has(Jet.X));

        // Only the cells matter, and they must crowd where a coefficient has a feature.
        double[] edges = isUniform ? [left, right] : [left, .. Forcing.Places(problem, times: 1), right];
        var values = new double[(edges.Length - 1) * problem.Equation.Fields];
        var state = new Snapshot(problem.StartTime, edges, 0, values, periodic: false, problem.Equation.Layout);
        return Check(problem.Posed, row, state, isFixed: true, anywhere: false);
    }

    static Fault? Check(PosedProblem problem, int row, Snapshot state, bool isFixed, bool anywhere)
    {
        var (equation, terms) = (problem.Equation, Damping(problem, row));
        var (order, name) = (equation.OrderOf(row), equation.Layout.NameOf(row));
        if (terms.Length == 0)
            return null;
        var highest = Array.FindAll(equation.Terms, term => term.Row == row && term.Order == order && term.Order > terms[0].Order);
        double least = 0, most = 0, at = 0, u = 0, total = 0, totalSize = 0;
        equation.Visit(state, equation.Order, Points, (variables, cell, _) =>
        {
            var damping = DampingOf(terms, variables);
            most = damping > most ? damping : most;
            if (damping < least)
                (least, at, u) = (damping, variables[ParsedScheme.X], variables[ParsedScheme.JetVariable(row)]);

            // A short wave stays in a place for a time that goes as one over the dispersion there.
            var felt = state.Width(cell) * damping / Math.Abs(Leading(highest, variables));
            total += felt;
            totalSize += Math.Abs(felt);
        });

        var isCarriedThrough = highest.Length > 0 && !anywhere && most > 0 && !(isFixed && total < -MeanSlack * totalSize);
        if (least >= 0 || isCarriedThrough)
            return null;
        var coefficient = terms[0].Order > 2 ? "its damping coefficient" : isFixed ? "a" : $"a({name})";
        var where = isFixed ? "" : Invariant($" where {name} = {u:G4}");
        var text = string.Join(" + ", terms.Select(term => term.Text));
        var cause = Invariant($"the term {text} is backward diffusion, since {coefficient} = {least:G3} < 0");
        return new(Code, $"{cause}{where}, so the shorter a wave, the faster it grows.", at) { Depth = -least / (most - least) };
    }

    static double DampingOf(ParsedTerm[] terms, double[] variables) => (terms[0].Order % 4 == 0 ? 1 : -1) * Leading(terms, variables);

    static double Leading(ParsedTerm[] terms, double[] variables)
    {
        var sum = 0.0;
        foreach (var term in terms)
            sum += term.LeadingTape.Evaluate(variables);
        return sum;
    }
}
