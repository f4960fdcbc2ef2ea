using System.Numerics;

namespace Undular.Cli.Output;

/// <summary>A function of x that the outputs save and draw: an unknown, or a definition beside it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsComplex">Whether it has an imaginary part.</param>
/// <param name="Unknown">Null for a definition.</param>
/// <param name="In">Its values in one snapshot.</param>
internal sealed record OutputField(string Name, bool IsComplex, NamedUnknown? Unknown, Func<Snapshot, Func<double, Complex>> In)
{
    public bool IsRate => Unknown is { IsRate: true };

    public static OutputField Of(DerivedField derived) => new(derived.Name, derived.IsComplex, null, derived.In);

    public static OutputField Of(NamedUnknown unknown) => new(unknown.Title, unknown.IsComplex, unknown, snapshot =>
    {
        var real = snapshot.Fields[unknown.Field];
        var imaginary = unknown.IsComplex ? snapshot.Fields[unknown.Field + 1] : null;
        return x => new Complex(real.Evaluate(x), imaginary?.Evaluate(x) ?? 0);
    });
}
