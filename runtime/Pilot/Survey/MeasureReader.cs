using System.Numerics;
using Undular.Engine.Runs;
using Undular.Formulas;
using Undular.Measures;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Reads the texts that ask something of a solution: measures, the condition to stop on, and derived fields.</summary>
internal sealed class MeasureReader(SurveyedProblem problem)
{
    Expr[] Fields => problem.Equation.Scheme.Unknowns;

    /// <summary>Null if no measure is asked for. A measure may use those before it.</summary>
    public Sampling? Sampling(SolverOptions options)
    {
        if (options.Measures is not { Count: > 0 } measures)
            return null;
        var scope = With(measures);
        var read = measures.Select(named => (named.Key, Measure(named.Value, scope, $"Measures.{named.Key}", e => e)));
        return new([.. read], options.MeasureIntervals);
    }

    public StopCondition? StopCondition(SolverOptions options)
    {
        if (problem.Given.StopWhen is not { } text)
            return null;
        var margin = Measure(text, With(options.Measures ?? new Dictionary<string, string>()), nameof(Problem.StopWhen), Margin);
        Require.That(
            !(margin.Evaluate(problem.Probe) > 0),
            nameof(Problem.StopWhen),
            $"The condition '{text}' holds at the start, so the run would end at once. Reverse it, or add 'and t > …'.");
        return new(margin, [.. Enumerable.Range(0, Fields.Length).Select(problem.ScaleOf)]);
    }

    /// <summary>It is for the snapshots that the user is given, and so is never in the reversed time.</summary>
    /// <exception cref="FormulaException">The text cannot be read.</exception>
    public (bool IsComplex, Func<Snapshot, Func<double, Complex>> In) Derived(string text)
    {
        try
        {
            var parsed = problem.Scope.Parse(text, Dialect.Definition, problem.Equation.Scheme.UnknownsByName());
            var (re, im) = Complexes.Parts(parsed.Numeric(RequireStepped(parsed.Expression)));
            PointwiseFormula real = new(re, Fields), imaginary = new(im, Fields);
            Func<double, Complex> In(Snapshot state)
            {
                var (first, second) = (real.In(state, []), imaginary.In(state, []));
                return x => new(first.At(x), im.IsZero ? 0 : second.At(x));
            }

            return (!im.IsZero, In);
        }
        catch (SyntaxException fault)
        {
            throw new FormulaException(fault.Spoken(problem.Scope.Variables), fault.Column);
        }
    }

    /// <summary>A number that is positive where a condition holds, and passes through zero where it comes to.</summary>
    static Expr Margin(Expr condition) => condition switch
    {
        { Kind: ExprKind.Call, Name: "<" or "<=", Args: [var less, var more] } => more - less,
        { Kind: ExprKind.Call, Name: "max" } => condition.Args.Select(Margin).Aggregate(Expr.Max),
        { Kind: ExprKind.Product } => condition.Args.Select(Margin).Aggregate(Expr.Min),
        { Kind: ExprKind.Power, Exponent.Integer: > 0 } => Margin(condition.Base),
        _ => throw new SyntaxException("It must compare measures by < or >, as in u(10) > 1. Join several with 'and' or 'or'.", 1),
    };

    Scope With(IReadOnlyDictionary<string, string> measures)
    {
        var scope = problem.Scope;
        var vocabulary = scope.VocabularyFor(Dialect.Measure);
        bool IsFree(string name) => !vocabulary.IsTaken(name) && problem.Equation.Layout.Find(name) is null && !Names.IsReserved(name)
            && !Enum.TryParse<FunctionalKind>(name, ignoreCase: true, out _) && name is not ("i" or "I") && !Aliases.Has(name);
        var named = measures.Where(measure => IsFree(measure.Key))
            .Select(measure => new Definition(Names.Spell(measure.Key), [], measure.Value, scope.Variables) { Dialect = Dialect.Measure });
        return scope with { Definitions = [.. scope.Definitions, .. named] };
    }

    MeasureFormula Measure(string text, Scope scope, string setting, Func<Expr, Expr> finish)
    {
        try
        {
            var parsed = scope.Parse(text, Dialect.Measure, problem.Equation.Scheme.UnknownsByName());
            Expr Ready(Expr e) => InFields(parsed.Numeric(RequireStepped(problem.Equation.Info.IsBackward ? Jet.Reversed(e) : e)));
            var functionals = parsed.Context.Functionals
                .ConvertAll(
                    each => new Functional(each.Kind, Ready(each.Operand), each.Place is null ? null : RequireInside(Ready(each.Place))));
            return new(Ready(finish(RequireNumber(parsed.Expression))), functionals, Fields, Cuts);
        }
        catch (SyntaxException fault)
        {
            throw new InvalidProblemException(setting, $"'{text}' cannot be measured, at column {fault.Column}: {fault.Message}");
        }
        catch (TooLargeException large)
        {
            throw new InvalidProblemException(setting, $"'{text}' is too large: {large.Message}. Simplify it.");
        }
    }

    Expr InFields(Expr e) => problem.Equation.Recasting is { } recasting ? problem.Equation.WithValues(recasting.InFields(e)) : e;

    Expr RequireNumber(Expr measure)
    {
        var u = problem.Equation.Layout.All[0].Name;
        if (measure.Has(Jet.Varies))
            throw new SyntaxException(
                $"It varies with x, and must be one number. Take it at a point or over the domain: {u}(0), max({u}), integral({u}).", 1);
        var (re, im) = Complexes.Parts(measure);
        return im.IsZero ? re : throw new SyntaxException("It is complex. Take its abs(…), real(…) or imag(…).", 1);
    }

    Expr RequireStepped(Expr e) => Jet.Fields(e).Except(Fields).FirstOrDefault() is { } rate
        ? throw new SyntaxException($"{rate} is not stepped, so it cannot be read. Write it out from the equation.", 1)
        : e;

    Expr RequireInside(Expr place)
    {
        var (left, right) = problem.Posed.Domain;
        var x = place.Symbols.Count == 0 ? new Tape([place], _ => -1).Evaluate([]) : left;
        var slack = Numerics.Rounding.Grain(problem.Posed.Domain) * 16;
        if (!(x >= left - slack && x <= right + slack))
            throw new SyntaxException($"The place {x} is outside the domain, [{left}, {right}]. Move it inside.", 1);
        return x < left || x > right ? Rational.From(Math.Clamp(x, left, right)) : place;
    }

    double[] Cuts(Expr operand) =>
    [
        .. FieldSurvey.LargestParts(operand, node => node.Symbols.All(symbol => symbol == "x"), Jet.X)
            .SelectMany(part => LineSurvey.InSpace(problem.Equation.FormulaOf(part).AtTime(0), problem.Posed.Domain).Panels)
            .Distinct().Order(),
    ];
}
