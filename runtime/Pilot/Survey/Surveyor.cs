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
    readonly GivenData data;
    readonly ExactSolution? exact;
    readonly Lazy<Scope> scope;

    /// <summary>The start of each field that follows from the others, once that is known.</summary>
    readonly Dictionary<int, Shape> derived;

    Surveyor(Problem problem, Dictionary<int, Shape> derived)
    {
        this.derived = derived;
        var compiled = ProblemCheck.CheckShape(problem);
        this.problem = problem = compiled.Scheme.IsBackward
            ? problem with { StartTime = 0 - problem.StartTime, EndTime = 0 - problem.EndTime }
            : problem;
        inventory = new(problem.Domain, (problem.StartTime, problem.EndTime));
        equation = new(CurveBinder.Bind(compiled, problem.Domain, inventory.Duration, problem.Boundary.Kind == BoundaryKind.Periodic));
        ProblemCheck.CheckParameters(equation);
        if (SymbolSurvey.Of(problem, equation) is { } symbols)
            equation = new(equation.Compiled) { Symbols = symbols };
        scope = new(() => problem.Scope ?? equation.OwnScope(problem.Domain.Right - problem.Domain.Left));
        ProblemCheck.CheckStart(problem, equation);
        data = new(problem, equation);
        SymbolSurvey.CheckSource(equation, data);
        exact = ProblemCheck.CheckExact(problem, data, equation);
    }

    /// <summary>A constraint cannot be solved until its ends are known, so what it determines is first surveyed as a guess.</summary>
    public static SurveyedProblem Survey(Problem problem)
    {
        var surveyed = new Surveyor(problem, []).Survey();
        if (!surveyed.Equation.IsExplicit && ConsistentStart.Of(surveyed) is { Count: > 0 } derived)
            surveyed = new Surveyor(problem, derived).Survey();
        ProblemCheck.CheckWellPosed(surveyed);
        return surveyed with { Stops = IllPosedSpell.AddStop(surveyed) };
    }

    SurveyedProblem Survey()
    {
        Shape[] initial = [.. Enumerable.Range(0, equation.Fields).Select(SurveyInitial)];
        var posed = new PosedProblem(
            equation, problem.Domain, Array.ConvertAll(initial, shape => shape.Profile), Source.None, Ends: null)
        {
            Times = inventory.Duration,
            Weights = [],
        };
        var weights = RateWeights.Of(equation, () => SurveyedProblem.ProbeOf(posed), problem.EndTime - problem.StartTime);
        var initialSize = initial.Select((shape, field) => weights[field] * shape.Features.Largest).Max();

        var conditions = new ConditionReader(problem, equation, scope).Read();
        var isBounded = problem.Boundary.Kind != BoundaryKind.Periodic;
        var endSizes = new double[equation.Fields];
        if (isBounded)
        {
            SurveyEnd(conditions.Left, right: false, endSizes);
            SurveyEnd(conditions.Right, right: true, endSizes);
        }

        var endAmplitude = endSizes.Max();
        var source = Enumerable.Range(0, equation.Fields).Select(field => SurveySource(field))
            .Aggregate((a, b) => a.Plus(b));
        SurveyTerms(ref source, level: Math.Max(initialSize, endAmplitude));

        var law = equation.IsFirstOrder ? equation.Scheme.Law : null;
        var bed = law?.Bed is { } height ? inventory.AddShape("bed", equation.FormulaOf(height).AtTime(0)) : null;
        var surveyed = new SurveyedProblem
        {
            Given = problem,
            Names = scope,
            Data = data,
            Posed = posed with { Source = source, Weights = weights },
            Exact = exact,
            Shapes = inventory.Shapes,
            Stops = inventory.Stops(),
            TimeScale = inventory.TimeScale,
            InitialSize = initialSize,
            EndSizes = endSizes,
            Amplitude = Math.Max(initialSize, endAmplitude),
        };
        if (!equation.IsExplicit)
            surveyed = surveyed with { Posed = surveyed.Posed with { Steady = SteadyOperators.Of(surveyed, conditions) } };
        if (isBounded)
            surveyed = surveyed with { Posed = surveyed.Posed with { Ends = new EndBuilder(surveyed, conditions).Build() } };
        surveyed = surveyed with
        {
            Posed = surveyed.Posed with { Equation = WithSettings(surveyed) },
            Amplitude = Math.Max(surveyed.Amplitude, initialSize == 0 ? Reach(surveyed) : 0),
            Amplification = Amplification.Of(surveyed),
        };
        if (law is not null)
            surveyed = surveyed with { Posed = surveyed.Posed with { Law = new LawSurvey(surveyed, law, bed).Survey() } };
        return surveyed;
    }

    static double Reach(SurveyedProblem surveyed) =>
        surveyed.Posed.Weights.Select((weight, field) => weight * Forcing.Reach(surveyed, field)).Max();

    BoundEquation WithSettings(SurveyedProblem surveyed) => equation.Info.Settings.Length == 0 ? equation : new(
        equation.Compiled,
        name => name == SchemeSymbols.Hair ? HairInGrains * Rounding.Grain(problem.Domain)
            : name.StartsWith(SchemeSymbols.Lean, StringComparison.Ordinal) ? SteadyOperators.Lean(surveyed.Posed, name)
            : DataSide.Of(surveyed, name))
    {
        Symbols = equation.Symbols,
    };

    string Owned(string what, int field) => $"{what} of {equation.Layout.NameOf(field)}";

    Shape SurveyInitial(int field)
    {
        if (derived.TryGetValue(field, out var known))
        {
            inventory.Shapes.Add(known);
            return known;
        }

        var (name, given) = (Owned("initial data", field), data.Initial[field]);
        var initial = inventory.AddShape(name, given ?? (exact?.Fields[field] ?? equation.FormulaOf(0)).AtTime(problem.StartTime));
        ProblemCheck.CheckFinite(initial.Features, given is null ? "Exact" : "Initial", $"The {name} are");
        if (exact is not null)
            ProblemCheck.CheckFinite(
                Features.None.Measure(exact.Fields[field].AtTime(problem.EndTime), problem.Domain),
                "Exact",
                "The exact solution at the end time is");
        return initial;
    }

    /// <summary>Raises each field's size to what the end's data suggest.</summary>
    void SurveyEnd(EndCondition[] conditions, bool right, double[] sizes)
    {
        var x = right ? problem.Domain.Right : problem.Domain.Left;
        foreach (var field in problem.Boundary.Kind == BoundaryKind.Exact ? equation.Layout.CountedFields : [])
            sizes[field] = Math.Max(sizes[field], SurveyExactEnd(exact!.Fields[field].AtPoint(x), x));

        var side = right ? "Right" : "Left";
        foreach (var condition in conditions)
        {
            var history = condition.Varies
                ? inventory.AddHistory(condition.Value)
                : Features.None with { Most = Math.Abs(condition.Value(problem.StartTime)) };
            var undefined = history.Undefined ?? UndefinedAtEnds(condition.Value);
            Require.That(
                undefined is null,
                $"Boundary.{side}",
                $"The {side.ToLowerInvariant()} end's {condition.Quantity} is not finite at t = {undefined:G6}. "
                + "Give it a value at every time.");
            foreach (var coefficient in Coefficients.Of(condition.Quantity, level: 1))
                inventory.AddHistory(equation.FormulaOf(coefficient).AtPoint(x));
            foreach (var field in Jet.Fields(condition.Quantity).Select(symbol => equation.Scheme.FieldOf(symbol.Name)))
                sizes[field] = Math.Max(sizes[field], history.Largest / Gain(condition.Quantity));
        }
    }

    /// <summary>How large a quantity is where u is 1. A slope is taken to hold over about a cell.</summary>
    double Gain(Expr quantity)
    {
        var reach = (problem.Domain.Right - problem.Domain.Left) / 128;
        double GainOf(Expr term) => Math.Abs(term.Coefficient.ToDouble()) / Math.Pow(reach, Jet.Order(term));
        return quantity.Degree(Jet.Is) == 1 ? quantity.Terms.Sum(GainOf) : double.PositiveInfinity;
    }

    double SurveyExactEnd(Func<double, double> values, double x)
    {
        var history = inventory.AddHistory(values);
        var undefined = history.Undefined ?? UndefinedAtEnds(values);
        Require.That(
            undefined is null,
            "Exact",
            $"The exact solution is not finite at x = {x:G6}, t = {undefined:G6}, where the boundary needs it.");
        return history.Largest;
    }

    double? UndefinedAtEnds(Func<double, double> history) =>
        !double.IsFinite(history(problem.StartTime)) ? problem.StartTime
            : !double.IsFinite(history(problem.EndTime)) ? problem.EndTime
            : null;

    Source SurveySource(int field)
    {
        if (problem.ManufactureSource)
        {
            double Residual(double x, double t) => exact!.Residual(field, x, t).Residual;
            if (equation.Scheme.RateOf(field) >= 0)
                return Source.None;
            var moving = FieldSurvey.AddMoving(inventory, Owned("exact solution", field), exact!.Fields[field], Residual);
            return new Source([], [moving]).In(field);
        }

        if (data.Sources[field] is not { } given)
            return Source.None;

        var (name, before) = (Owned("source", field), inventory.Shapes.Count);
        var source = inventory.AddSource(field, () => Formula.Behind(given) is { } formula
            ? FieldSurvey.Add(inventory, name, formula)
            : new OpaqueSource(inventory, name, given).Survey());
        foreach (var shape in inventory.Shapes.Skip(before))
            ProblemCheck.CheckFinite(shape.Features, "Source", $"The {name} is");
        foreach (var strength in source.Standing.Select(part => part.Strength).OfType<Func<double, double>>())
        {
            var undefined = Features.None.Measure(strength, inventory.Duration).Undefined ?? UndefinedAtEnds(strength);
            Require.That(
                undefined is null,
                "Source",
                $"The {name} is not finite at t = {undefined:G4}. Give a finite value everywhere.");
        }

        return source;
    }

    /// <summary>Takes note of the equation's coefficients, and adds the sources that its kernels leave out.</summary>
    void SurveyTerms(ref Source source, double level)
    {
        foreach (var term in equation.Scheme.Terms)
        {
            var name = $"term {term.Text}";
            var forcing = term.IsSource ? term.Rest : term.Rest.Where(part => !part.Has(Jet.Is) && (part.Has(Jet.X) || part.Has(Jet.T)));
            if (!forcing.IsZero)
            {
                var own = inventory.AddSource(term.Row, () => FieldSurvey.Add(inventory, name, equation.FormulaOf(-forcing)));
                source = term.IsSource ? source.Plus(own) : source;
            }

            foreach (var part in (ReadOnlySpan<Expr>)[term.Flux, term.Rest - forcing])
            {
                foreach (var coefficient in Coefficients.Of(part, level))
                    FieldSurvey.Add(inventory, name, equation.FormulaOf(coefficient));
            }
        }

        foreach (var operand in equation.Scheme.Nonlocal?.Reached.Select(call => equation.Scheme.Nonlocal[call].Value) ?? [])
        {
            foreach (var coefficient in Coefficients.Of(operand, level))
                FieldSurvey.Add(inventory, "operand of a nonlocal term", equation.FormulaOf(coefficient));
        }

        foreach (var (row, inertia) in equation.Scheme.Rows.Zip(equation.Scheme.Inertias))
        {
            foreach (var coefficient in inertia is null ? [] : Coefficients.Of(inertia.Value, level))
                FieldSurvey.Add(inventory, $"term {row.InTime}", equation.FormulaOf(coefficient));
        }
    }
}
