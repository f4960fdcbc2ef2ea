using Undular.Symbolic;

namespace Undular.Formulas;

/// <summary>The functions of the formula language, on intervals.</summary>
internal static class EnclosedFunctions
{
    /// <summary>A dozen Gauss points integrate exp, or a sine, to round-off over a range of this length.</summary>
    const double Reach = 4;

    /// <summary>Whole powers up to this one are as gentle as the polynomials of a cell.</summary>
    const int GentlePower = 8;

    /// <summary>A function that takes a single argument ignores the second.</summary>
    public static Func<Enclosure, Enclosure, Enclosure> Find(string name) => name switch
    {
        "pow" => Power,
        "exp" => static (z, _) => Exp(z),
        "log" => static (z, _) => Log(z),
        "abs" => static (z, _) => Max(z, -z),
        "sign" => static (z, _) => Less(0, z) + -Less(z, 0),
        "min" => static (a, b) => -Max(-a, -b),
        "max" => Max,
        "mod" => Mod,
        "floor" => static (z, _) => Floor(z),
        "sin" => static (z, _) => Wave(z, Math.Sin, crest: Math.PI / 2),
        "cos" => static (z, _) => Wave(z, Math.Cos, crest: 0),
        "tan" => static (z, _) => Wave(z, Math.Sin, crest: Math.PI / 2) * Power(Wave(z, Math.Cos, crest: 0), -1),
        "asin" => static (z, _) => Inverse(z, Math.Asin),
        "acos" => static (z, _) => Inverse(z, Math.Acos),
        "atan" => static (z, _) => Monotone(z, Math.Atan, 2 * Math.Max(1, z.Clearance)),
        "sinh" => static (z, _) => Monotone(z, Math.Sinh, Reach),
        "cosh" => static (z, _) => Enclosure.Between(Math.Cosh(z.Clearance), Math.Cosh(z.Magnitude)).Of(z, Reach),
        "tanh" => static (z, _) => Monotone(z, Math.Tanh, Reach / 2),
        "sech" => static (z, _) => Enclosure.Between(1 / Math.Cosh(z.Clearance), 1 / Math.Cosh(z.Magnitude)).Of(z, Reach / 2),
        "erf" => static (z, _) => Monotone(z, MathNet.Numerics.SpecialFunctions.Erf, Reach / 2 / Math.Max(1, z.Magnitude)),
        "<" => Less,
        "<=" => static (a, b) => 1 + -Less(b, a),
        "==" => static (a, b) => (1 + -Less(a, b)) * (1 + -Less(b, a)),
        _ when Curves.OrderOf(name) is { } order => (handle, z) => Curve.Of(handle.Low).Enclose(order, z),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such function."),
    };

    public static Enclosure Choose(Enclosure condition, Enclosure then, Enclosure otherwise)
    {
        if (condition.IsZero)
            return otherwise;
        return condition.Clearance > 0 ? then : Enclosure.Either(then, otherwise);
    }

    public static Enclosure Power(Enclosure z, Enclosure exponent)
    {
        if (exponent.Width > 0)
            return Exp(exponent * Log(z));
        var power = exponent.Low;
        var isWhole = double.IsInteger(power);
        if (power < 0 && z.Clearance == 0)
            return Enclosure.Unknown with { MayBreak = z.MayBreak };

        var low = isWhole ? z.Low : Math.Max(0, z.Low);
        var bounds = Enclosure.Between(Math.Pow(low, power), Math.Pow(z.High, power));
        if (z.Clearance == 0 && power > 0)
            bounds = bounds.Including(0);
        if (isWhole && power >= 0)
            return bounds.Of(z, power <= GentlePower ? double.PositiveInfinity : GentlePower * z.Magnitude / power);
        return bounds.Of(z, 2 * z.Clearance / Math.Max(1, Math.Abs(power) / 2));
    }

    static Enclosure Monotone(Enclosure z, Func<double, double> function, double reach) =>
        Enclosure.Between(function(z.Low), function(z.High)).Of(z, reach);

    static Enclosure Exp(Enclosure z) => Monotone(z, Math.Exp, Reach);

    static Enclosure Log(Enclosure z) => Monotone(z with { Low = Math.Max(0, z.Low) }, Math.Log, 2 * z.Clearance);

    static Enclosure Inverse(Enclosure z, Func<double, double> function) =>
        Monotone(z with { Low = Math.Max(-1, z.Low), High = Math.Min(1, z.High) }, function, 2 * Math.Max(0, 1 - z.Magnitude));

    static Enclosure Wave(Enclosure z, Func<double, double> function, double crest)
    {
        if (!(z.Width < Math.Tau))
            return new Enclosure(-1, 1).Of(z, Reach);
        bool Passes(double phase) => Math.Floor((z.High - phase) / Math.Tau) > Math.Floor((z.Low - phase) / Math.Tau);
        var bounds = Enclosure.Between(function(z.Low), function(z.High));
        if (Passes(crest))
            bounds = bounds.Including(1);
        if (Passes(crest + Math.PI))
            bounds = bounds.Including(-1);
        return bounds.Of(z, Reach);
    }

    static Enclosure Less(Enclosure a, Enclosure b) => a.High < b.Low ? 1 : a.Low >= b.High ? 0 : Enclosure.Either(0, 1);

    static Enclosure Max(Enclosure a, Enclosure b)
    {
        if (a.Low >= b.High)
            return a;

        // One of the two tests is strict, so that a corner on the edge of two ranges belongs to one of them.
        if (b.Low > a.High)
            return b;
        var overlap = Math.Min(a.High - b.Low, b.High - a.Low);
        return new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High), overlap + a.Hidden + b.Hidden, MayBreak: true);
    }

    static Enclosure Floor(Enclosure z) => Enclosure.Either(Math.Floor(z.Low), Math.Floor(z.High));

    static Enclosure Mod(Enclosure a, Enclosure b)
    {
        var turns = Floor(a * Power(b, -1));
        return turns.Width == 0 ? a + -(b * turns) : Enclosure.Either(0, b);
    }
}
