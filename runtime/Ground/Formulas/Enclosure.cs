namespace Undular.Formulas;

/// <summary>What interval arithmetic knows of a formula over a range of its variables.</summary>
/// <param name="Low">A lower bound.</param>
/// <param name="High">An upper bound.</param>
/// <param name="Hidden">
/// A bound on the part that changes too sharply for a dozen samples of the range to be sure of showing it.
/// </param>
/// <param name="MayBreak">Whether the range may hold a jump or a corner.</param>
internal readonly record struct Enclosure(double Low, double High, double Hidden = 0, bool MayBreak = false)
{
    public static Enclosure Unknown => new(double.NegativeInfinity, double.PositiveInfinity, double.PositiveInfinity);

    public double Width => High == Low ? 0 : High - Low;

    public double Magnitude => Math.Max(-Low, High);

    /// <summary>The least magnitude.</summary>
    public double Clearance => Math.Max(0, Math.Max(Low, -High));

    public bool IsZero => Low == 0 && High == 0;

    public static implicit operator Enclosure(double value) => new(value, value);

    public static Enclosure operator -(Enclosure a) => a with { Low = -a.High, High = -a.Low };

    public static Enclosure operator +(Enclosure a, Enclosure b) =>
        Checked(new(a.Low + b.Low, a.High + b.High, a.Hidden + b.Hidden, a.MayBreak || b.MayBreak));

    public static Enclosure operator *(Enclosure a, Enclosure b)
    {
        if (a.IsZero || b.IsZero)
            return 0;
        var byLow = Between(Times(a.Low, b.Low), Times(a.Low, b.High));
        var byHigh = Between(Times(a.High, b.Low), Times(a.High, b.High));
        var hidden = Times(a.Magnitude, b.Hidden) + Times(b.Magnitude, a.Hidden);
        return new(Math.Min(byLow.Low, byHigh.Low), Math.Max(byLow.High, byHigh.High), hidden, a.MayBreak || b.MayBreak);
    }

    public static Enclosure Between(double a, double b) => Checked(new(Math.Min(a, b), Math.Max(a, b)));

    /// <summary>The values on the two sides of a switch that the range may cross.</summary>
    public static Enclosure Either(Enclosure a, Enclosure b)
    {
        var hull = new Enclosure(Math.Min(a.Low, b.Low), Math.Max(a.High, b.High));
        return hull with { Hidden = hull.Width, MayBreak = hull.Width > 0 };
    }

    public Enclosure Including(double value) => this with { Low = Math.Min(Low, value), High = Math.Max(High, value) };

    /// <summary>These bounds as those of a smooth function, which is gentle while its argument spans no more than a reach.</summary>
    public Enclosure Of(Enclosure argument, double reach)
    {
        // The function's slope is at most this many times its mean slope, where it is gentle.
        const double steepest = 10;
        var isGentle = argument.Width <= reach;
        var share = !isGentle ? 1 : argument.Hidden == 0 ? 0 : Math.Min(1, steepest * argument.Hidden / argument.Width);
        return Checked(this with { Hidden = Times(share, Width), MayBreak = argument.MayBreak && Width > 0 });
    }

    static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    static Enclosure Checked(Enclosure e) => e.Low <= e.High && e.Hidden >= 0 ? e : Unknown with { MayBreak = e.MayBreak };
}
