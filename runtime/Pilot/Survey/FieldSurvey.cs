using Undular.Engine.Space;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Finds the features of formulas in both x and t.</summary>
internal static class FieldSurvey
{
    /// <summary>A mesh is fitted to a moving formula at no more than this many times.</summary>
    const int MostSlices = 48;

    /// <summary>A moving feature that is narrower than this share of the domain may fall between a cell's Gauss points.</summary>
    const double NarrowShare = 1.0 / 64;

    /// <summary>Takes note of a formula, and returns it as a source.</summary>
    public static Source Add(Inventory inventory, string name, Formula formula)
    {
        // Parts that are a function of x times one of t keep their shape, and those with the same factor in t share one.
        var shapes = new SortedDictionary<Expr, Expr>();
        var moving = Expr.Zero;
        foreach (var term in formula.Expression.Terms.SelectMany(Separated))
        {
            var (inTime, inSpace) = term.Split(symbol => symbol == "x");
            if (inSpace.Has(Jet.T))
            {
                moving += term;
                continue;
            }

            var (constant, strength) = inTime.Split(symbol => symbol == "t");
            shapes[strength] = shapes.GetValueOrDefault(strength, Expr.Zero) + constant * inSpace;
        }

        StandingSource Stand(Expr strength, Expr shape)
        {
            var history = strength == Expr.One ? null : formula.With(strength).AtPoint(0);
            var most = history is null ? 1 : inventory.AddHistory(history).Largest;
            return new(inventory.AddShape(name, formula.With(shape).AtTime(0), strength: most).Profile, history);
        }

        StandingSource[] standing = [.. shapes.Select(part => Stand(part.Key, part.Value))];
        if (moving.IsZero)
            return new(standing, []);
        var rest = formula.With(moving);
        return new(standing, [AddMoving(inventory, name, rest, rest.Evaluate)]);
    }

    /// <summary>Takes note of a formula that does not come apart, and returns a source that has the same features.</summary>
    public static MovingSource AddMoving(Inventory inventory, string name, Formula formula, Func<double, double, double> source)
    {
        // What depends on one variable alone is found exactly along that variable.
        foreach (var part in LargestParts(formula.Expression, node => !node.Has(Jet.T), Jet.X))
            inventory.Shapes.Add(Breaks(name, formula.With(part).AtTime(0), inventory.Domain));
        foreach (var part in LargestParts(formula.Expression, node => !node.Has(Jet.X), Jet.T))
            inventory.AddHistory(formula.With(part).AtPoint(0));

        var times = BoxSurvey.Times(formula, inventory.Domain, inventory.Duration);
        inventory.AddStops(times);
        var length = inventory.Domain.Right - inventory.Domain.Left;
        var needsPanels = Jumps.HasCorner(formula.Expression);
        var slices = Features.Samples([.. times], inventory.Duration, least: 4);
        for (var i = 0; i < slices.Count; i += 1 + slices.Count / MostSlices)
        {
            var panels = inventory.AddShape(name, formula.AtTime(slices[i]), stands: false).Features.Panels;
            needsPanels |= panels.Zip(panels.Skip(1), (a, b) => b - a).Any(width => width < NarrowShare * length);
        }

        return new(source, needsPanels ? time => PanelsAt(formula, time, inventory.Domain) : _ => []);
    }

    /// <summary>
    /// The largest parts of an expression that pass a test and hold a symbol, with the factors or terms that do taken
    /// together.
    /// </summary>
    public static IEnumerable<Expr> LargestParts(Expr e, Func<Expr, bool> passes, params Expr[] symbols)
    {
        if (!Array.Exists(symbols, e.Has) || e.Kind == ExprKind.Symbol)
            return [];
        if (passes(e))
            return [e];
        var isGroup = e.Kind is ExprKind.Sum or ExprKind.Product;
        Expr[] parts = isGroup && Array.FindAll(e.Args, arg => passes(arg)) is [_, _, ..] passing
            ? [e.With(passing), .. e.Args.Except(passing)]
            : e.Args;
        return parts.SelectMany(part => LargestParts(part, passes, symbols)).Distinct();
    }

    /// <summary>A travelling wave is two standing ones, which are far cheaper to project. Any other term stays as it is.</summary>
    static IEnumerable<Expr> Separated(Expr term)
    {
        static bool IsMixed(Expr e) => e.Has(Jet.X) && e.Has(Jet.T);
        var waves = term.Nodes().FindAll(node => (node.IsCall("sin") || node.IsCall("cos")) && IsMixed(node));
        if (waves is not [var wave])
            return [term];
        var angle = wave.Args[0].Expand();
        if (angle.Terms.Any(IsMixed))
            return [term];

        var inSpace = angle.Where(part => part.Has(Jet.X));
        Expr Of(string function, Expr argument) => Expr.Call(function, argument);
        var (cosine, sine) = (Of("cos", angle - inSpace), Of("sin", angle - inSpace));
        Expr[] parts = wave.IsCall("sin")
            ? [Of("sin", inSpace) * cosine, Of("cos", inSpace) * sine]
            : [Of("cos", inSpace) * cosine, -Of("sin", inSpace) * sine];
        var factor = term.Substitute(wave, Expr.One);
        var isFactor = factor * wave == term && !factor.Split(symbol => symbol == "x").Item2.Has(Jet.T);
        return isFactor ? parts.Select(part => factor * part) : [term];
    }

    /// <summary>Only the breaks of a part matter to the mesh: the part itself may be as large or as rough as it likes.</summary>
    static Shape Breaks(string name, Func<double, double> part, (double Left, double Right) domain) =>
        new(name, _ => 0, Features.None with { Breaks = LineSurvey.InSpace(part, domain).Breaks });

    static double[] PanelsAt(Formula formula, double time, (double Left, double Right) domain) =>
        [.. FormulaSurvey.Divide(new(formula, IsAlongX: true, time), domain, out _).Edges];
}
