namespace Undular.Symbolic;

/// <summary>Takes complex expressions apart. Every symbol is real, but for the imaginary unit.</summary>
internal static class Complexes
{
    public const string RealSuffix = "_re", ImaginarySuffix = "_im";

    public static Expr Unit { get; } = Expr.Symbol("#i");

    /// <summary>The functions that are not analytic, and so are written out in the parts of their argument.</summary>
    public static IReadOnlyList<string> Named { get; } = ["conj", "real", "imag"];

    /// <summary>A complex unknown, in its two real ones.</summary>
    public static Expr Unknown(string name) => Jet.Unknown(name + RealSuffix) + Unit * Jet.Unknown(name + ImaginarySuffix);

    /// <exception cref="NotAnalyticException">A complex value stands where only a real one has a meaning.</exception>
    public static (Expr Re, Expr Im) Parts(Expr e)
    {
        if (!e.Has(Unit))
            return (e, Expr.Zero);
        var parts = new Dictionary<Expr, Pair>();
        foreach (var node in e.Nodes())
            parts[node] = node.Has(Unit) ? Split(node, Array.ConvertAll(node.Args, arg => parts[arg])) : new(node, Expr.Zero);
        return (parts[e].Re, parts[e].Im);
    }

    /// <summary>The same value as a + ib, with a and b multiplied out.</summary>
    public static Expr Normal(Expr e) => Parts(e) is var (re, im) && im.IsZero ? re.Expand() : re.Expand() + Unit * im.Expand();

    public static Expr Call(string function, params Expr[] args)
    {
        if (!args.Any(arg => arg.Has(Unit)))
            return function switch { "conj" or "real" => args[0], "imag" => Expr.Zero, _ => Expr.Call(function, args) };
        var (re, im) = Parts(args[0]);
        return function switch
        {
            "real" => re,
            "imag" => im,
            "conj" => re - Unit * im,
            "abs" => Modulus(new(re, im)),
            _ => Joined(Parts(Expr.Call(function, args))),
        };
    }

    static Expr Joined((Expr Re, Expr Im) parts) => parts.Re + Unit * parts.Im;

    static Expr Modulus(Pair z) => z.Im.IsZero ? z.Re.Abs() : z.Re.IsZero ? z.Im.Abs() : z.Square.Pow(Expr.Half);

    static Pair Split(Expr node, Pair[] args) => node.Kind switch
    {
        ExprKind.Symbol => new(Expr.Zero, Expr.One),
        _ when args.All(arg => arg.Im.IsZero) => new(node.With(Array.ConvertAll(args, arg => arg.Re)), Expr.Zero),
        ExprKind.Sum => new(Expr.Sum(args.Select(arg => arg.Re)), Expr.Sum(args.Select(arg => arg.Im))),
        ExprKind.Product => args.Aggregate((a, b) => a * b),
        ExprKind.Power when node.Exponent.Integer is { } power => WholePower(args[0], power),
        ExprKind.Power => Exp(args[1] * Log(args[0])),
        _ => Function(node.Name, args),
    };

    static Pair WholePower(Pair z, int power) => power switch
    {
        < 0 => WholePower(new(z.Re / z.Square, -z.Im / z.Square), -power),
        1 => z,
        _ when power % 2 == 1 => z * WholePower(z, power - 1),
        _ => WholePower(z * z, power / 2),
    };

    static Pair Function(string name, Pair[] args)
    {
        var z = args[0];
        Pair Of(string function) => Function(function, args);
        Expr Both(string ofRe, string ofIm) => Expr.Call(ofRe, z.Re) * Expr.Call(ofIm, z.Im);
        return name switch
        {
            "if" when z.Im.IsZero => new(Expr.If(z.Re, args[1].Re, args[2].Re), Expr.If(z.Re, args[1].Im, args[2].Im)),
            Jumps.StandingDerivative => new(Standing(z.Re), Standing(z.Im)),
            "exp" => Exp(z),
            "log" => Log(z),
            "sin" => new(Both("sin", "cosh"), Both("cos", "sinh")),
            "cos" => new(Both("cos", "cosh"), -Both("sin", "sinh")),
            "sinh" => new(Both("sinh", "cos"), Both("cosh", "sin")),
            "cosh" => new(Both("cosh", "cos"), Both("sinh", "sin")),
            "tan" => Of("sin") * WholePower(Of("cos"), -1),

            // Divided through by cosh, so that nothing overflows in a soliton's tails.
            "tanh" => new Pair(Both("tanh", "cos"), Expr.Call("sin", z.Im)) * OverScaledCosh(z),
            "sech" => new Pair(Expr.Call("sech", z.Re), Expr.Zero) * OverScaledCosh(z),
            _ => throw new NotAnalyticException(name),
        };
    }

    static Expr Standing(Expr e) => e.IsZero ? e : Expr.Call(Jumps.StandingDerivative, e);

    static Pair OverScaledCosh(Pair z) =>
        WholePower(new(Expr.Call("cos", z.Im), Expr.Call("tanh", z.Re) * Expr.Call("sin", z.Im)), -1);

    static Pair Exp(Pair z) => new(Expr.Call("exp", z.Re) * Expr.Call("cos", z.Im), Expr.Call("exp", z.Re) * Expr.Call("sin", z.Im));

    /// <summary>
    /// The principal value, by the half angle, in the form that does not cancel on each side of the imaginary axis.
    /// </summary>
    static Pair Log(Pair z)
    {
        var modulus = Modulus(z);
        var onLeft = Expr.If(Expr.Less(z.Im, 0), -1, 1) * Functions.Pi - 2 * Expr.Call("atan", z.Im / (modulus - z.Re));
        var angle = Expr.If(Expr.Less(z.Re, 0), onLeft, 2 * Expr.Call("atan", z.Im / (modulus + z.Re)));
        return new(Expr.Call("log", modulus), angle);
    }

    sealed record Pair(Expr Re, Expr Im)
    {
        public Expr Square => Re * Re + Im * Im;

        public static Pair operator *(Pair a, Pair b) => new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);
    }
}

/// <summary>A function or a comparison that takes no complex argument was given one.</summary>
internal sealed class NotAnalyticException(string function)
    : Exception($"'{function}' takes real values only. Apply it to abs(…), real(…) or imag(…).");
