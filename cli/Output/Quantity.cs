using System.Numerics;
using Undular.Symbolic;

namespace Undular.Cli.Output;

/// <summary>Something real that can be saved or drawn: a field, or the modulus or a part of a complex one.</summary>
internal sealed record Quantity(string Label, OutputField Field, Func<Complex, double> Part)
{
    /// <summary>A real field itself, and a complex one's modulus.</summary>
    public static Quantity Of(OutputField field) =>
        field.IsComplex ? new($"|{field.Name}|", field, Complex.Abs) : new(field.Name, field, value => value.Real);

    /// <summary>The two parts of a complex field, as pictures name them. A real field has none.</summary>
    public static Quantity[] PartsOf(OutputField field) => field.IsComplex ? Parts(field, $"Re {field.Name}", $"Im {field.Name}") : [];

    /// <summary>A real field itself, and the two parts of a complex one, as files name them.</summary>
    public static Quantity[] ColumnsOf(OutputField field) =>
        field.IsComplex ? Parts(field, field.Name + Complexes.RealSuffix, field.Name + Complexes.ImaginarySuffix) : [Of(field)];

    public Func<double, double> In(Snapshot snapshot)
    {
        var values = Field.In(snapshot);
        return x => Part(values(x));
    }

    static Quantity[] Parts(OutputField field, string real, string imaginary) =>
        [new(real, field, value => value.Real), new(imaginary, field, value => value.Imaginary)];
}
