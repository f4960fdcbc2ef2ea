namespace Undular.Symbolic;

/// <summary>Finds where a function jumps. Differentiation passes over a jump, so a term that has one would silently lose it.</summary>
internal static class Jumps
{
    /// <summary>Whether the expression is certain to jump as the variable crosses a threshold that is linear in it.</summary>
    public static bool In(Expr e, Expr variable)
    {
        foreach (var step in e.Nodes().Where(node => Functions.IsComparison(node) || node.IsCall("sign")))
        {
            var gap = (step.Args.Length == 2 ? step.Args[0] - step.Args[1] : step.Args[0]).Expand();
            if (step.Name == "==" || gap.Degree(variable) != 1)
                continue;
            var threshold = -gap.Substitute(variable, Expr.Zero) / gap.Derivative(variable);
            var jump = (e.Substitute(step, Expr.One) - e.Substitute(step, step.Name == "sign" ? -1 : 0)).Substitute(variable, threshold).Expand();

            // A difference with a function in it, such as cos(pi/2), may be zero in disguise.
            if (!jump.IsZero && jump.Nodes().TrueForAll(node => node.Kind != ExprKind.Call && node.Exponent.Integer is not (null or < 0)))
                return true;
        }

        return false;
    }
}
