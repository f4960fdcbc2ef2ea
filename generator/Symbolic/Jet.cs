namespace Undular.Symbolic;

/// <summary>The symbols x and t, and u with its derivatives: u_x, u_xx, u_xxt and so on.</summary>
internal static class Jet
{
    public const int MaxOrder = 7;

    public static Expr X { get; } = Expr.Symbol("x");

    public static Expr T { get; } = Expr.Symbol("t");

    public static Expr U { get; } = Expr.Symbol("u");

    public static Expr Of(int inX, int inT = 0) => inX + inT == 0 ? U : Expr.Symbol("u_" + new string('x', inX) + new string('t', inT));

    public static bool Is(string name) => name == "u" || (name.Length > 2 && name[0] == 'u' && name[1] == '_' && name.Skip(2).All(c => c is 'x' or 't'));

    public static (int InX, int InT) Orders(string name) => (name.Count(c => c == 'x'), name.Count(c => c == 't'));

    /// <summary>The highest x-derivative of u in the expression, or −1 if it has no u.</summary>
    public static int Order(Expr e) => e.Symbols.Where(Is).Select(name => Orders(name).InX).DefaultIfEmpty(-1).Max();

    /// <summary>Whether a symbol changes along x.</summary>
    public static bool Varies(string name) => name == "x" || Is(name);

    public static Expr Dx(this Expr e) => Total(e, X, 1, 0);

    public static Expr Dt(this Expr e) => Total(e, T, 0, 1);

    static Expr Total(Expr e, Expr variable, int inX, int inT) => e.Derivative(name =>
        name == variable.Name ? Expr.One : Is(name) ? Of(Orders(name).InX + inX, Orders(name).InT + inT) : Expr.Zero);
}
