using System.Globalization;

namespace Undular.Tests.Support.Grammar;

/// <summary>What a phrase is evaluated at: a place, a time, and each unknown and rate there, by name.</summary>
internal sealed record Point(Taylor X, double T, IReadOnlyDictionary<string, Taylor> Fields);

/// <summary>A piece of PDE text together with its meaning, which is built up without reading the text.</summary>
internal sealed record Phrase(string Text, Func<Point, Taylor> At)
{
    public static Phrase X { get; } = new("x", point => point.X);

    public static Phrase T { get; } = new("t", point => point.T);

    public static Phrase Field(string name) => new(name, point => point.Fields[name]);

    public static implicit operator Phrase(double value) =>
        new($"({value.ToString(CultureInfo.InvariantCulture)})", _ => value);

    public static Phrase operator +(Phrase a, Phrase b) => new($"({a.Text} + {b.Text})", point => a.At(point) + b.At(point));

    public static Phrase operator -(Phrase a, Phrase b) => new($"({a.Text} - {b.Text})", point => a.At(point) - b.At(point));

    public static Phrase operator *(Phrase a, Phrase b) => new($"{a.Text}*{b.Text}", point => a.At(point) * b.At(point));

    public static Phrase operator /(Phrase a, Phrase b) => new($"({a.Text}/({b.Text}))", point => a.At(point) / b.At(point));

    public static Phrase Sin(Phrase z) => new($"sin({z.Text})", point => Taylor.Sin(z.At(point)));

    public static Phrase Cos(Phrase z) => new($"cos({z.Text})", point => Taylor.Cos(z.At(point)));

    public static Phrase Exp(Phrase z) => new($"exp({z.Text})", point => Taylor.Exp(z.At(point)));

    public static Phrase Sqrt(Phrase z) => new($"sqrt({z.Text})", point => z.At(point).Pow(0.5));

    /// <summary>The derivative of an order in x.</summary>
    public Phrase D(int order = 1)
    {
        var operand = Text.All(char.IsLetter) ? Text : $"({Text})";
        return order == 0 ? this : new($"{operand}_{new string('x', order)}", point => At(point).D(order));
    }
}
