using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>The derivative of an end's flux by a field's inner trace, or by its slope within the end cell.</summary>
/// <param name="Field">The field.</param>
/// <param name="Place">Where that trace or slope is among the variables.</param>
/// <param name="IsBySlope">Which of the two it is.</param>
/// <param name="Slope">The derivative.</param>
internal sealed record EndPartial(int Field, int Place, bool IsBySlope, Tape Slope);

/// <summary>A stage's flux at one end, in the inner traces and the boundary data.</summary>
/// <param name="Value">The flux.</param>
/// <param name="Partials">Its derivative by each inner trace.</param>
/// <param name="Reads">The fields that the stage reads, inside the domain or here.</param>
internal sealed record EndFlux(Tape Value, EndPartial[] Partials, int[] Reads);

/// <summary>
/// Turns the conditions at one end into fluxes. Beyond the end, a derivative that the conditions give has that value, and any
/// other has its value inside. The scheme's end fluxes then apply as they stand.
/// </summary>
internal sealed class Closure
{
    /// <summary>A coefficient with a pole at the end is read this share of a cell inside.</summary>
    static readonly Expr PoleClearance = new Rational(1, 64);

    readonly BoundEquation equation;
    readonly ParsedScheme scheme;
    readonly double position;
    readonly char inner, outer;
    readonly Dictionary<Expr, Expr>? given;
    readonly Expr[] formulas;
    readonly EndFlux?[] fluxes;

    /// <param name="equation">The equation.</param>
    /// <param name="right">Which end.</param>
    /// <param name="position">Its x.</param>
    /// <param name="given">The value of each derivative that conditions give, or null if an exact solution gives them all.</param>
    public Closure(BoundEquation equation, bool right, double position, Dictionary<Expr, Expr>? given)
    {
        (this.equation, scheme, this.position, this.given, IsRight) = (equation, equation.Scheme, position, given, right);
        (inner, outer) = right ? (SchemeSymbols.Minus, SchemeSymbols.Plus) : (SchemeSymbols.Plus, SchemeSymbols.Minus);
        formulas = Array.ConvertAll(scheme.Stages, Close);
        LeastDegree = given?.Keys.Where(SkipsALowerOne).Select(jet => Jet.Order(jet) - 1).DefaultIfEmpty().Max() ?? 0;
        fluxes = new EndFlux?[formulas.Length];
    }

    /// <summary>One closure up to a time, and another from then on.</summary>
    public Closure(Closure before, double time, Closure after)
    {
        (equation, scheme, position, IsRight) = (before.equation, before.scheme, before.position, before.IsRight);
        (inner, outer) = (before.inner, before.outer);
        LeastDegree = Math.Max(before.LeastDegree, after.LeastDegree);
        var isBefore = Expr.Less(Jet.T, Rational.From(time));
        formulas = [.. before.formulas.Zip(after.formulas, (early, late) => Expr.If(isBefore, early, late))];
        fluxes = new EndFlux?[formulas.Length];
    }

    public bool IsRight { get; }

    /// <summary>A derivative that a condition reads inside the domain, and that no field of the scheme holds.</summary>
    public Expr? Lacking { get; private set; }

    /// <summary>An end cell may have to find a given derivative from its own polynomial, which takes this degree.</summary>
    public int LeastDegree { get; }

    /// <summary>Whether a symbol, such as a condition's datum, is read by any flux.</summary>
    public bool Uses(Expr symbol) => Array.Exists(formulas, formula => formula.Has(symbol));

    /// <summary>The conditions' data follow the scheme's variables.</summary>
    public EndFlux Of(ParsedStage stage) => fluxes[stage.Index] ??= Compile(stage, formulas[stage.Index]);

    static IEnumerable<Expr> Highest(Expr meaning) =>
        meaning.Symbols.Where(name => Jet.Is(name) && Jet.Orders(name).InX == Jet.Order(meaning)).Select(Expr.Symbol);

    EndFlux Compile(ParsedStage stage, Expr formula)
    {
        var traces =
            formula.Symbols.Where(symbol => symbol[^1] == inner || symbol[^1] == SchemeSymbols.Slope).Order(StringComparer.Ordinal);
        EndPartial[] partials =
        [
            .. from trace in traces
               let slope = new Tape([formula.Derivative(Expr.Symbol(trace))], scheme.PlaceAtEnd)
               select new EndPartial(scheme.FieldOf(trace), scheme.PlaceOf(trace), trace[^1] == SchemeSymbols.Slope, slope),
        ];
        return new(new([formula], scheme.PlaceAtEnd), partials, [.. stage.Reads.Union(partials.Select(partial => partial.Field))]);
    }

    Expr Close(ParsedStage stage)
    {
        // The stages pass a derivative's own trace through. Where it is given though a lower one is not, the datum must replace it.
        var differentiated = stage.Parts.Volume.Symbols.Select(scheme.FieldOf).Where(field => field >= 0);
        var replaced = differentiated.SelectMany(field => Highest(scheme.MeaningOf(field))).Where(SkipsALowerOne).ToList();
        Expr? ValueOf(string symbol)
        {
            if (symbol[^1] != inner && symbol[^1] != outer)
                return null;
            var field = scheme.FieldOf(symbol);
            var isOuter = symbol[^1] == outer || Highest(scheme.MeaningOf(field)).Any(replaced.Contains);
            return isOuter ? Outer(field, stage) : null;
        }

        var formula = stage.FluxAt(IsRight, exact: given is null).Substitute(ValueOf);
        if (scheme.HasNonlocalStage)
            formula = formula.Substitute(name => scheme.Fields.Contains(name) && !Jet.Is(name) ? Trace(scheme.FieldOf(name)) : null);
        return formula.Has(Jet.X) ? formula.Replace(ClearOfPole) : formula;
    }

    bool SkipsALowerOne(Expr jet) => given?.ContainsKey(jet) == true
        && Enumerable.Range(1, Jet.Order(jet)).Any(lower => !given.ContainsKey(Jet.Of(jet, -lower)));

    Expr Trace(int field) => Expr.Symbol(scheme.Fields[field] + inner);

    Expr Outer(int field, ParsedStage reader)
    {
        var meaning = scheme.MeaningOf(field);
        if (given is null)
            return meaning;
        if (!Highest(meaning).Any(given.ContainsKey))
            return Trace(field);
        var inJets = meaning.Replace(node => given.TryGetValue(node, out var value) ? Elimination.InJets(value) : null);
        var value = Inside(inJets, reader);
        return OwnSpeed(field, reader) is { IsZero: false } speed
            ? Expr.If(Expr.Less(0, (IsRight ? -1 : 1) * Inside(speed, reader)), value, Trace(field))
            : value;
    }

    /// <summary>
    /// Beside a mass operator, a field that has none may be given for the waves' sake, as an elevation is. The current that carries
    /// it must still take it only from upwind.
    /// </summary>
    Expr OwnSpeed(int field, ParsedStage reader) =>
        reader is { IsAuxiliary: false } && reader.Field == field && field < equation.Fields
        && equation.MassOrder > 0 && equation.Masses[field] is { Kind: RowKind.Explicit, Order: 0 }
        && !Array.Exists(equation.Terms, term => term.Row == field && term.Order > 1 && Jet.Order(term.Value, term.U) > 1)
            ? Expr.Sum(equation.Terms.Where(term => term.Row == field && term.Order == 1).Select(term => term.Leading))
            : Expr.Zero;

    Expr Inside(Expr inJets, ParsedStage reader) =>
        inJets.Substitute(name => Jet.Is(name) ? InsideJet(Expr.Symbol(name), reader) : null);

    /// <summary>
    /// From a field that is the derivative itself, or else from one that is linear in it, or else from the end cell's slope.
    /// </summary>
    Expr InsideJet(Expr jet, ParsedStage reader)
    {
        var holders =
            from field in Enumerable.Range(0, scheme.Fields.Length)
            let meaning = scheme.MeaningOf(field)
            where Highest(meaning).SequenceEqual([jet]) && meaning.Degree(jet) == 1
            orderby meaning != jet, !reader.Reads.Contains(field)
            select (Field: field, Meaning: meaning);
        if (holders.FirstOrDefault() is not (var holder, { } held))
        {
            if (Jet.Order(jet) == 1 && scheme.Unknowns.Contains(Jet.FieldOf(jet.Name)))
                return Expr.Symbol(Jet.FieldOf(jet.Name).Name + SchemeSymbols.Slope);
            Lacking = jet;
            return Expr.Zero;
        }

        return (Trace(holder) - Inside(held.Substitute(jet, Expr.Zero), reader)) / Inside(held.Derivative(jet), reader);
    }

    Expr? ClearOfPole(Expr node)
    {
        if (node.Kind != ExprKind.Power || Signs.Of(node.Exponent) >= 0 || !node.Base.Has(Jet.X))
            return null;
        if (!node.Base.Symbols.All(name => name == "x" || equation.Info.Parameters.Contains(name)))
            return null;
        var divisor = equation.FormulaOf(node.Base);
        var inward = IsRight ? -1 : 1;
        var nearby = Math.Abs(divisor.Evaluate(position + inward * 1e-3 * Math.Abs(position), 0));
        return Math.Abs(divisor.Evaluate(position, 0)) <= 1e-10 * nearby
            ? node.Substitute(Jet.X, Jet.X + inward * PoleClearance * Expr.Symbol(SchemeSymbols.Width))
            : null;
    }
}
