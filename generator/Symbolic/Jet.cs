namespace Undular.Symbolic;

/// <summary>
/// The symbols x and t, and the unknowns with their derivatives: u_x, @eta_xx, @u_xxt and so on. A lone real u goes by its own
/// name. Any other unknown is marked, so that a formula says by itself which of its symbols vary.
/// </summary>
internal static class Jet
{
    public const int MaxOrder = 7;
    public const char Mark = '@';

    public static Expr X { get; } = Expr.Symbol("x");

    public static Expr T { get; } = Expr.Symbol("t");

    public static Expr U { get; } = Expr.Symbol("u");

    public static Expr Unknown(string name) => Expr.Symbol(Mark + name);

    /// <summary>A symbol's name as people read it.</summary>
    public static string Plain(string name) => name[0] == Mark ? name.Substring(1) : name;

    public static Expr Of(int inX, int inT = 0) => Of(U, inX, inT);

    /// <summary>A further derivative of an unknown, or of one of its derivatives.</summary>
    public static Expr Of(Expr jet, int inX, int inT = 0)
    {
        if (inX == 0 && inT == 0)
            return jet;
        var had = Orders(jet.Name);
        var letters = new string('x', had.InX + inX) + new string('t', had.InT + inT);
        return Expr.Symbol(letters.Length == 0 ? Stem(jet.Name) : $"{Stem(jet.Name)}_{letters}");
    }

    public static bool Is(string name) => name[0] == Mark
        ? SchemeSymbols.FieldOf(name).Length == name.Length
        : name[0] == 'u' && StemLength(name) == 1;

    /// <summary>Whether an expression is an unknown or one of its derivatives, and nothing more.</summary>
    public static bool IsSymbol(Expr e) => e.Kind == ExprKind.Symbol && Is(e.Name);

    /// <summary>Whether a symbol varies in space or in time.</summary>
    public static bool VariesInXOrT(string name) => name == "t" || Varies(name);

    /// <summary>The unknown's name, without the letters of a derivative.</summary>
    public static string Stem(string name) => name.Substring(0, StemLength(name));

    public static (int InX, int InT) Orders(string name)
    {
        int inX = 0, inT = 0;
        for (var at = StemLength(name) + 1; at < name.Length; at++)
            (inX, inT) = name[at] == 'x' ? (inX + 1, inT) : (inX, inT + 1);
        return (inX, inT);
    }

    /// <summary>What a symbol is an x-derivative of: an unknown, or its rate.</summary>
    public static Expr FieldOf(string name) => Of(Expr.Symbol(name), -Orders(name).InX);

    /// <summary>Whether a field is the u_t of an equation that has u_tt.</summary>
    public static bool IsRate(string name) => Orders(name).InT > 0;

    /// <summary>The fields that an expression holds, in a fixed order.</summary>
    public static List<Expr> Fields(Expr e) => [.. e.Symbols.Where(Is).Select(FieldOf).Distinct().OrderBy(field => field)];

    /// <summary>The highest x-derivative in the expression, or −1 if it has no unknown.</summary>
    public static int Order(Expr e) => e.Symbols.Where(Is).Select(name => Orders(name).InX).DefaultIfEmpty(-1).Max();

    /// <summary>The highest x-derivative of one field in the expression, or −1.</summary>
    public static int Order(Expr e, Expr field) =>
        e.Symbols.Where(name => Is(name) && FieldOf(name) == field).Select(name => Orders(name).InX).DefaultIfEmpty(-1).Max();

    /// <summary>The same expression in another field.</summary>
    public static Expr Rename(Expr e, Expr from, Expr to) =>
        from == to ? e : e.Substitute(name => Is(name) && FieldOf(name) == from ? Of(to, Orders(name).InX) : null);

    /// <summary>The same value in the time −t, in which each time derivative changes its sign.</summary>
    public static Expr Reversed(Expr e) =>
        e.Substitute(name => name == "t" || (Is(name) && Orders(name).InT % 2 == 1) ? -Expr.Symbol(name) : null);

    /// <summary>Whether a symbol changes along x.</summary>
    public static bool Varies(string name) => name == "x" || Is(name);

    public static Expr Dx(this Expr e) => Total(e, X, 1, 0);

    public static Expr Dt(this Expr e) => Total(e, T, 0, 1);

    static int StemLength(string name)
    {
        var end = name.Length;
        while (end > 0 && name[end - 1] is 'x' or 't')
            end--;
        return end > 1 && end < name.Length && name[end - 1] == '_' ? end - 1 : name.Length;
    }

    static Expr Total(Expr e, Expr variable, int inX, int inT) => e.Derivative(name =>
        name == variable.Name ? Expr.One : Is(name) ? Of(Expr.Symbol(name), inX, inT) : Expr.Zero);
}
