namespace Undular.Symbolic;

/// <summary>
/// Keeps whole a smooth coefficient that the writer named. A depth of five terms would otherwise multiply h·(h·u)_xx out to
/// hundreds. The call is the identity, and only the generator sees it.
/// </summary>
internal static class KnownSums
{
    public const string Function = "#known";

    public static Expr Hold(Expr value) =>
        value.Has(Jet.Is) || value.Has(Complexes.Unit) || Jumps.HasCorner(value) ? value : Expr.Call(Function, value);

    /// <summary>A polynomial is multiplied out, so that its quadrature can be exact.</summary>
    public static bool IsWorthHolding(Expr value) => value.Kind == ExprKind.Sum && value.Degree(Jet.X) is null;

    public static Expr Release(Expr e) => e.Replace(node => node.IsCall(Function) ? Release(node.Args[0]) : null);
}
