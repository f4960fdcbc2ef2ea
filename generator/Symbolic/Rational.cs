using System.Globalization;
using System.Numerics;

namespace Undular.Symbolic;

/// <summary>An exact fraction in lowest terms.</summary>
internal readonly record struct Rational : IComparable<Rational>
{
    /// <summary>The most bytes in a numerator or denominator: room for any double, and a bound on the cost of arithmetic.</summary>
    const int MaxBytes = 1024;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        var common = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = (numerator / common, denominator / common);
        if (Bytes > MaxBytes)
            throw new TooLargeException("a number in it has more than 2,400 digits");
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsInteger => Denominator.IsOne;

    /// <summary>The value, if it is a whole number that is small enough to count with.</summary>
    public int? SmallInteger => IsInteger && BigInteger.Abs(Numerator) <= 10_000 ? (int)Numerator : null;

    double Bytes => BigInteger.Log(BigInteger.Max(BigInteger.Abs(Numerator), Denominator), 256);

    public static implicit operator Rational(int value) => new(value, 1);

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <summary>Reads a decimal such as 1.25e-3 exactly.</summary>
    public static Rational Parse(string text)
    {
        var parts = text.Split('e', 'E');
        var digits = parts[0].Split('.');
        var fraction = digits.Length > 1 ? digits[1] : "";
        var exponent = (parts.Length > 1 ? BigInteger.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - fraction.Length;
        if (BigInteger.Abs(exponent) > 2000)
            throw new TooLargeException("a number in it is out of range");
        var mantissa = BigInteger.Parse(digits[0] + fraction, CultureInfo.InvariantCulture);
        var scale = BigInteger.Pow(10, (int)BigInteger.Abs(exponent));
        return exponent.Sign < 0 ? new(mantissa, scale) : new(mantissa * scale, 1);
    }

    /// <summary>The shortest decimal that rounds to the value, so that 0.1 is one tenth.</summary>
    public static Rational From(double value) => Parse(RoundTrip(value));

    /// <summary>The shortest text that reads back as the value, on .NET Framework too, where "R" does not always.</summary>
    public static string RoundTrip(double value)
    {
        foreach (var format in (string[])["G15", "G16"])
        {
            var text = value.ToString(format, CultureInfo.InvariantCulture);
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var read) && read == value)
                return text;
        }

        return value.ToString("G17", CultureInfo.InvariantCulture);
    }

    /// <summary>The exact power, or null if it is irrational, undefined or long.</summary>
    public Rational? Pow(Rational exponent)
    {
        if (Sign == 0)
            return exponent.Sign > 0 ? this : null;
        if (new Rational(exponent.Numerator, 1).SmallInteger is not { } times || Bytes * Math.Abs(times) > MaxBytes / 8)
            return null;
        if (Root(Numerator, exponent.Denominator) is not { } top || Root(Denominator, exponent.Denominator) is not { } bottom)
            return null;
        (top, bottom) = (BigInteger.Pow(top, Math.Abs(times)), BigInteger.Pow(bottom, Math.Abs(times)));
        return times < 0 ? new(bottom, top) : new(top, bottom);
    }

    public Rational Floor()
    {
        var quotient = BigInteger.DivRem(Numerator, Denominator, out var remainder);
        return new(remainder.Sign < 0 ? quotient - 1 : quotient, 1);
    }

    public double ToDouble()
    {
        const long exact = 1L << 53;
        if (BigInteger.Abs(Numerator) <= exact && Denominator <= exact)
            return (double)Numerator / (double)Denominator;
        var shift = Math.Max(0, 40 + (int)(BigInteger.Log10(Denominator) - BigInteger.Log10(BigInteger.Abs(Numerator))));
        var text = FormattableString.Invariant($"{Numerator * BigInteger.Pow(10, shift) / Denominator}e-{shift}");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : Sign * double.PositiveInfinity;
    }

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() =>
        IsInteger ? Numerator.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{Numerator}/{Denominator}");

    static BigInteger? Root(BigInteger value, BigInteger index)
    {
        if (index.IsOne || value.IsOne)
            return value;
        if (value.Sign < 0 || value > 1L << 53 || index > 64)
            return null;
        var root = new BigInteger(Math.Round(Math.Pow((double)value, 1 / (double)index)));
        return BigInteger.Pow(root, (int)index) == value ? root : null;
    }
}

/// <summary>An expression has outgrown a documented limit.</summary>
internal sealed class TooLargeException(string reason) : Exception(reason);
