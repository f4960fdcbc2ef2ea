using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>A state at an end, and the equations' symbol about it.</summary>
internal sealed record EndState(double[] Variables, EndSymbol Symbol);

/// <summary>How many conditions one end takes, from the symbol about the states that the data give it.</summary>
internal sealed class EndNeeds
{
    /// <summary>A degenerate state is moved this share of the data's size, and of the domain.</summary>
    const double Nudge = 1e-3;

    /// <summary>Data below this share of their size are zero but for a tail or rounding.</summary>
    const double Negligible = 1e-9;

    readonly SurveyedProblem problem;
    readonly BoundEquation equation;
    readonly bool right;
    readonly Dictionary<string, EndSymbol?> known = [];

    public EndNeeds(SurveyedProblem problem, EndCondition[] conditions, bool right)
    {
        (this.problem, equation, this.right) = (problem, problem.Equation, right);
        Samples = [.. Sample(conditions)];
        var actual = StatesOf(Samples);
        var nearby = StatesOf(equation.IsConstantLinear ? [] : Samples.Take(2).SelectMany(variables => Nudged(variables, inX: true)));
        HasPole = !LinearSymbol.Of(equation, Samples[0]).IsFinite;

        // Where a speed or a coefficient vanishes, what the states nearby take will do.
        var degree = actual.Concat(nearby).Select(state => state.Symbol.Roots.Length).DefaultIfEmpty().Max();
        actual.RemoveAll(state => state.Symbol.Roots.Length < degree);
        States = actual.Count > 0 ? actual : nearby.FindAll(state => state.Symbol.Roots.Length == degree);
        Counts = [.. States.Select(CountOf).Distinct().Order()];

        // One unknown needs its datum if the flow enters at any time, and upwinding ignores it at the others.
        Changes = actual.Count > 0 && Counts.Length > 1;
        if (Changes && equation.Fields == 1)
            Counts = [Counts[^1]];

        // So it may also be given where its highest term vanishes under the data, and need not be.
        var (fewer, more) = (equation.Order / 2, equation.Order / 2 + 1);
        var vanishes = Samples.Count > 1 && actual.TrueForAll(state => state.Variables == Samples[0] && CountOf(state) == fewer);
        if (vanishes && equation.Fields == 1 && equation.Order % 2 == 1 && equation.Order > equation.MassOrder)
            Counts = [fewer, more];

        // Where x itself makes it vanish, as at the foot of a hanging chain, no wave may enter, and then nothing need be given.
        var atTheEnd = actual.Count > 0 ? [] : StatesOf(Samples.Take(2).SelectMany(variables => Nudged(variables, inX: false)));
        IsClosed = atTheEnd.Count > 0 && atTheEnd.TrueForAll(state => state.Symbol.Roots.Length < degree && CountOf(state) == 0);
        if (IsClosed)
            Counts = [.. Counts.Append(0).Distinct().Order()];
    }

    /// <summary>The variables at the start, and over time with the values that the conditions give.</summary>
    public List<double[]> Samples { get; }

    public List<EndState> States { get; }

    /// <summary>The counts that will do, in increasing order. There is none if the equation itself is ill-posed.</summary>
    public int[] Counts { get; }

    /// <summary>Whether the count changes during the run.</summary>
    public bool Changes { get; }

    public bool HasPole { get; }

    /// <summary>Whether the equation itself closes the end, whatever the solution.</summary>
    public bool IsClosed { get; }

    /// <summary>There is none if the count is allowed only because the highest term vanishes.</summary>
    public EndState? StateTaking(int count) => States.Find(state => CountOf(state) == count);

    public DecayingWaves Waves(int count) => new(StateTaking(count)!.Symbol, right);

    /// <summary>The lowest plain derivatives that are well-posed. At the centre of a disc, a value is not.</summary>
    public List<Expr> Example(int count)
    {
        if (StateTaking(count) is null)
            return [.. Enumerable.Range(0, count).Select(order => Jet.Of(equation.Scheme.Unknowns[0], order))];
        var (waves, fields) = (Waves(count), equation.Layout.CountedFields);
        var jets = Enumerable.Range(0, Jet.MaxOrder).OrderBy(order => HasPole && order % 2 == 0)
            .SelectMany(order => fields.Reverse().Select(field => (Field: field, Order: order)));
        List<(int Field, int Order)> chosen = [];
        foreach (var jet in jets.Where(jet => jet.Order < OrderIn(equation, jet.Field) && chosen.Count < count))
        {
            if (waves.Rank(chosen.Append(jet).Select(Unit)) > chosen.Count)
                chosen.Add(jet);
        }

        return [.. chosen.Order().Select(jet => Jet.Of(equation.Scheme.Unknowns[jet.Field], jet.Order))];
    }

    /// <summary>The highest x-derivative of a field, or of its u_t, in any equation.</summary>
    public static int OrderIn(BoundEquation equation, int field)
    {
        var own = equation.Terms.Select(term => Math.Min(term.Order, Jet.Order(term.Value, equation.Scheme.Unknowns[field])));
        var ofRate = equation.Scheme.RateOf(field) is >= 0 and var rate ? OrderIn(equation, rate) : 0;
        return own.Append(MassOrderIn(equation, field)).Append(ofRate).Max();
    }

    /// <summary>The highest x-derivative of a field under a time derivative, in any equation.</summary>
    public static int MassOrderIn(BoundEquation equation, int field)
    {
        var own = equation.Masses[field] is { Kind: CompilerServices.RowKind.Explicit } mass ? mass.Order : 0;
        return equation.Scheme.Inertias.Select(inertia => inertia?.OrderIn(field) ?? 0).Append(own).Max();
    }

    int CountOf(EndState state) => state.Symbol.Decaying(right).Length;

    double[] Unit((int Field, int Order) jet)
    {
        var row = new double[equation.Fields * ParsedScheme.JetsPerField];
        row[ParsedScheme.JetVariable(jet.Field, jet.Order) - ParsedScheme.U] = 1;
        return row;
    }

    List<EndState> StatesOf(IEnumerable<double[]> samples) =>
        [
            .. from variables in samples
               let symbol = SymbolAt(variables)
               where symbol is not null
               select new EndState(variables, symbol),
        ];

    EndSymbol? SymbolAt(double[] variables)
    {
        var linear = LinearSymbol.Of(equation, variables);
        var factors = linear.Coefficients.Cast<double>().Concat(linear.Inertia?.Cast<double>() ?? []);
        var key = string.Join(' ', factors.Select(BitConverter.DoubleToInt64Bits));
        if (!known.TryGetValue(key, out var symbol))
            known[key] = symbol = linear.IsFinite ? SoundSymbol(linear) : null;
        return symbol;
    }

    /// <summary>A lower term may tie two fields together, but a condition on one cannot steer the other's wave through it.</summary>
    EndSymbol? SoundSymbol(LinearSymbol linear)
    {
        var whole = new EndSymbol(linear, problem.Posed.Length, problem.Posed.Steady);
        var principal = equation.Fields > 1 ? new(linear.Principal(), problem.Posed.Length, problem.Posed.Steady) : whole;
        if (!whole.IsSound)
            return null;
        return principal.IsSound && principal.Roots.Length == whole.Roots.Length ? principal : whole;
    }

    IEnumerable<double[]> Sample(EndCondition[] conditions)
    {
        var variables = equation.IsConstantLinear && Array.TrueForAll(conditions, condition => condition.IsLinear)
            ? equation.NewVariables()
            : AtStart();
        var values = conditions.Where(condition => equation.Scheme.Unknowns.Contains(condition.Quantity)).ToList();
        if (equation.Fields == 1 || values.Count == 0 || equation.IsConstantLinear)
            yield return variables;
        if (equation.IsConstantLinear)
            yield break;

        var isSteady = equation.HasConstantCoefficients && !values.Exists(condition => condition.Varies);
        var timesIfVarying = equation.Fields == 1 && equation.Order % 2 == 1 ? 256 : 16;
        var times = isSteady ? 1 : timesIfVarying;
        for (var sample = 0; sample <= times; sample++)
        {
            variables = [.. variables];
            var time = variables[ParsedScheme.Time] = double.Lerp(problem.StartTime, problem.EndTime, (double)sample / times);
            foreach (var condition in values)
                variables[equation.Scheme.PlaceOf(condition.Quantity.Name)] = Flushed(condition.Value(time), FieldOf(condition));
            yield return variables;
        }
    }

    int FieldOf(EndCondition condition) => Array.IndexOf(equation.Scheme.Unknowns, condition.Quantity);

    double Flushed(double value, int field) => Math.Abs(value) < Negligible * problem.SizeOf(field) ? 0 : value;

    double[] AtStart()
    {
        var variables = equation.AtEnd(problem.Probe, right);
        for (var field = 0; field < equation.Fields; field++)
        {
            ref var value = ref variables[ParsedScheme.JetVariable(field)];
            var given = problem.Initial[field].Function(variables[ParsedScheme.X]);
            value = Flushed(double.IsFinite(given) ? given : value, field);
        }

        return variables;
    }

    IEnumerable<double[]> Nudged(double[] variables, bool inX) => ((int[])[1, -1]).Select(sign =>
    {
        double[] moved = [.. variables];
        moved[ParsedScheme.X] += inX ? (right ? -Nudge : Nudge) * Nudge * problem.Posed.Length : 0;
        for (var place = ParsedScheme.U; place < ParsedScheme.JetVariable(equation.Fields); place++)
        {
            var (field, order) = Math.DivRem(place - ParsedScheme.U, ParsedScheme.JetsPerField);
            var typical = problem.SizeOf(field) / Math.Pow(problem.Posed.Length, order);
            moved[place] += sign * Nudge * (moved[place] != 0 ? moved[place] : typical);
        }

        return moved;
    });
}
