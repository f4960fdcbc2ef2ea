namespace Undular.Symbolic;

/// <summary>Finds where a function jumps. Differentiation passes over a jump, and so would silently lose a delta function.</summary>
internal static class Jumps
{
    /// <summary>The x-derivative of something that may jump. It is left standing, and can only become a flux.</summary>
    public const string StandingDerivative = "dx";

    public static bool IsStep(Expr node) => node.Has(Jet.Varies) && Switches(node);

    /// <summary>The same expression with its standing derivatives carried out, as holds between the jumps.</summary>
    public static Expr Between(Expr e) => e.Replace(node => node.IsCall(StandingDerivative) ? node.Args[0].Dx() : null);

    /// <summary>The steps whose place in x does not depend on u.</summary>
    public static List<Expr> InX(Expr e) => e.Nodes().FindAll(node => IsStep(node) && node.Has(Jet.X) && !node.Has(Jet.Is));

    /// <summary>Whether the expression, or one of its derivatives, has a step in it.</summary>
    public static bool HasCorner(Expr e) =>
        e.Nodes().Exists(node =>
            IsStep(node) || (node is { Kind: ExprKind.Call, Name: "abs" or "min" or "max" } && node.Has(Jet.Varies)));

    /// <summary>Whether the expression cannot be shown to be continuous in x, u and the derivatives of u.</summary>
    public static bool ArePossible(Expr e) => e.Nodes().Exists(step => IsStep(step) && MayJump(e, step, Jet.Varies));

    /// <summary>Whether it cannot be shown to be continuous in t, at a fixed x.</summary>
    public static bool ArePossibleInTime(Expr e) =>
        e.Nodes().Exists(step => step.Has(Changes) && Switches(step) && MayJump(e, step, Changes));

    /// <summary>
    /// Whether the expression is certain to jump as an unknown changes. A difference such as cos(pi/2) may be zero in disguise.
    /// </summary>
    public static bool AreCertain(Expr e) => e.Nodes().Exists(step => IsStep(step) && Jet.Fields(step).Exists(field =>
        Across(e, step, field) is { IsZero: false } jump
        && jump.Nodes().TrueForAll(node => node.Kind != ExprKind.Call && node.Exponent.Integer >= 0)));

    static bool Switches(Expr node) => Functions.IsComparison(node) || node is { Kind: ExprKind.Call, Name: "sign" or "floor" or "mod" };

    static bool Changes(string name) => name == "t" || Jet.Is(name);

    static bool MayJump(Expr e, Expr step, Func<string, bool> varies) =>
        !step.Symbols.Where(varies).Any(variable => Across(e, step, Expr.Symbol(variable)) is { IsZero: true });

    /// <summary>The jump of an expression at one of its steps, if the step's threshold is linear in the variable.</summary>
    static Expr? Across(Expr e, Expr step, Expr variable)
    {
        var gap = (step.Args.Length == 2 ? step.Args[0] - step.Args[1] : step.Args[0]).Expand();
        if (step.Name is "==" or "floor" or "mod" || gap.Degree(variable) != 1)
            return null;
        var threshold = -gap.Substitute(variable, Expr.Zero) / gap.Derivative(variable);
        return (e.Substitute(step, Expr.One) - e.Substitute(step, step.Name == "sign" ? -1 : 0))
            .Substitute(variable, threshold).Expand();
    }
}
