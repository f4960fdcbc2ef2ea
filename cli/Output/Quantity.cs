using System.Numerics;

namespace Undular.Cli.Output;

/// <summary>Something real that can be drawn: an unknown, or the modulus or a part of a complex one.</summary>
internal sealed record Quantity(string Label, NamedUnknown Unknown, Func<Complex, double> Part)
{
    /// <summary>A real unknown itself, and a complex one's modulus.</summary>
    public static Quantity Of(NamedUnknown unknown) =>
        unknown.IsComplex ? new($"|{unknown.Name}|", unknown, Complex.Abs) : new(unknown.Name, unknown, value => value.Real);

    public static Quantity[] PartsOf(NamedUnknown unknown) =>
        [new($"Re {unknown.Name}", unknown, value => value.Real), new($"Im {unknown.Name}", unknown, value => value.Imaginary)];

    public Func<double, double> In(Snapshot snapshot)
    {
        var real = snapshot.Fields[Unknown.Field];
        if (!Unknown.IsComplex)
            return real.Evaluate;

        var imaginary = snapshot.Fields[Unknown.Field + 1];
        return x => Part(new Complex(real.Evaluate(x), imaginary.Evaluate(x)));
    }
}
