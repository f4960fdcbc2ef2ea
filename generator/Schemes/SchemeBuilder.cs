using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>What the rules append stages to.</summary>
internal sealed class SchemeBuilder(Equation equation, FluxSides sides)
{
    const int LongestBound = 300;

    readonly List<Stage> stages = [];
    readonly List<Part> parts = [];
    readonly List<Speed> speeds = [];

    public Equation Equation => equation;

    public FluxSides Sides => sides;

    /// <summary>Set where the terms may not choose their own fluxes.</summary>
    public SharedDerivatives? Shared { get; init; }

    /// <summary>Whether the fluxes between cells damp their jumps. Those at the ends always do, as they must let waves out.</summary>
    public bool Damps => (!equation.Declaration.HasConservativeFlux && Shared is not { IsCentral: true }) || Upwinding.MustLean;

    public FieldSet Fields { get; } = new(equation.Rows.Select(row => row.Field.Name));

    public Dictionary<Expr, Expr> Carriers { get; } = [];

    /// <summary>How the terms that are now being added are to be taken.</summary>
    public Upwinding Upwinding { get; set; } = Upwinding.Usual;

    /// <summary>The same sign, at an interface.</summary>
    public Expr Sense => Upwinding.Sense.Substitute(name => Jet.Is(name) ? Fields.Mean(Expr.Symbol(name)) : null);

    public Part Last => parts[parts.Count - 1];

    /// <summary>For each field, the longest ladder of a linear term, whose rungs converge at the full order.</summary>
    public Dictionary<Expr, Ladder> Principals { get; } = [];

    /// <summary>A builder that starts from a scheme's fields, and leaves the scheme as it is.</summary>
    public static SchemeBuilder Extending(Scheme scheme)
    {
        var builder = new SchemeBuilder(scheme.Equation, new(null) { AreMirrored = scheme.FluxSide < 0 }) { Shared = scheme.Shared };
        builder.stages.AddRange(scheme.Auxiliaries);
        foreach (var stage in scheme.Auxiliaries)
            builder.Fields.Add(stage.Name);
        return builder;
    }

    public Scheme Build() =>
        new(equation, Fields, stages, parts, speeds) { FluxSide = sides.AreMirrored ? -1 : 1, Shared = Shared, Carriers = Carriers };

    public void ReplaceLast(Part part) => parts[parts.Count - 1] = part;

    /// <summary>Adds a field, under a name that nothing else has.</summary>
    public Expr NewField(string name, Expr unknown)
    {
        var unique = name = FieldSet.NameFor(name, unknown);
        for (var index = 2; Fields.Contains(unique) || equation.Declaration.Takes(unique); index++)
            unique = name + (char.IsDigit(name[name.Length - 1]) ? "n" : "") + index;
        Fields.Add(unique);
        return Expr.Symbol(unique);
    }

    /// <summary>Defines a field. Terms that need the same one share it.</summary>
    public Expr Field(string name, Expr unknown, Form form, string reason, bool hasOwnEnds = false)
    {
        if (stages.Find(stage => stage.Form == form && stage.HasOwnEnds == hasOwnEnds) is { } known)
            return Expr.Symbol(known.Name);
        var added = NewField(name, unknown);
        stages.Add(new(added.Name, form, reason) { HasOwnEnds = hasOwnEnds });
        return added;
    }

    /// <summary>Defines a field as a nonlocal operator on a form.</summary>
    public Expr NonlocalField(string name, Expr call, Form operand)
    {
        var added = NewField(name, Jet.U);
        stages.Add(new(added.Name, operand, "") { Nonlocal = call });
        return added;
    }

    /// <summary>Changes every formula so far. The changes may add stages, which are left as they are.</summary>
    public void Rewrite(Func<Expr, Expr> inCells, Func<Expr, Expr> atInterfaces)
    {
        Form Changed(Form form) => new(inCells(form.Source), inCells(form.Volume), form.Flux.Map(atInterfaces));
        for (int index = 0, count = stages.Count; index < count; index++)
            stages[index] = stages[index] with { Form = Changed(stages[index].Form) };
        for (var index = 0; index < parts.Count; index++)
            parts[index] = parts[index] with { Form = Changed(parts[index].Form) };
        for (var index = 0; index < speeds.Count; index++)
            speeds[index] = speeds[index] with { Bound = atInterfaces(speeds[index].Bound) };
    }

    public void Offer(Expr field, Ladder ladder)
    {
        if (!Principals.TryGetValue(field, out var known) || known.Length <= ladder.Length)
            Principals[field] = ladder;
    }

    public void Add(Part part) => parts.Add(part);

    /// <summary>A term's share of u_t, given the form of the term itself.</summary>
    public static Part Rate(Term term, Form form, string reason) =>
        new(term, term.IsStiff ? Role.Stiff : Role.NonStiff, -1 * form, reason);

    /// <summary>A symbol for a bound on the magnitude of <paramref name="slope"/> between the traces of a field.</summary>
    public Expr SpeedOf(Expr slope, Expr field, bool isGlobal = false)
    {
        // With no certificate to keep, a bound that is dearer than its flux is not worth having.
        var bound = Intervals.Magnitude(slope, field, Fields.Minus(field), Fields.Plus(field));
        return equation.IsExplicit || bound.Size <= LongestBound ? Name(slope, bound, isGlobal) : SpeedAtTraces(slope);
    }

    /// <summary>A symbol for the larger magnitude of <paramref name="slope"/> at the two traces.</summary>
    public Expr SpeedAtTraces(Expr slope) =>
        Name(slope, Expr.Max(Fields.Minus(slope).Abs(), Fields.Plus(slope).Abs()), isGlobal: false);

    /// <summary>
    /// The Lax-Friedrichs flux of a function of one field: monotone if <paramref name="sign"/> is 1, and its negative
    /// monotone if −1.
    /// </summary>
    public Flux LaxFriedrichs(Expr function, Expr field, int sign, bool isGlobal = false) => Flux.Everywhere(
        Fields.Mean(function) - sign * Sense * SpeedOf(function.Derivative(field), field, isGlobal) * Fields.Jump(field) / 2);

    /// <summary>A damping flux, or the same with a neutral one between the cells if the scheme is not to damp.</summary>
    public Flux DampedOr(Flux damped, Flux neutral) => Damps ? damped : damped with { Minus = neutral.Minus, Plus = neutral.Plus };

    Expr Name(Expr slope, Expr bound, bool isGlobal)
    {
        if (equation.Rows.Count > 1 && speeds.Find(known => known.Bound == bound) is { } shared)
            return shared.Symbol;
        var symbol = Expr.Symbol(isGlobal ? SchemeSymbols.Speed : "#alpha" + (speeds.Count == 0 ? "" : speeds.Count + 1));
        speeds.Add(new(symbol, slope, bound, isGlobal));
        return symbol;
    }
}
