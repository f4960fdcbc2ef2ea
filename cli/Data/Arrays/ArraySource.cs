using System.Numerics;
using Undular.Cli.Input;

namespace Undular.Cli.Data.Arrays;

/// <summary>A function's numbers, each with the name that messages give it.</summary>
internal sealed record Column(string Name, Numbers Numbers);

/// <summary>The arrays of a NumPy, MATLAB, HDF5 or netCDF file, among which a function is found by name or else by shape.</summary>
internal sealed class ArraySource(List<StoredArray> arrays) : DataSource
{
    /// <summary>For the tool's own results, which keep their snapshots in the order of the run, along the first axis.</summary>
    public string? OwnTime { get; init; }

    public override bool Holds(string name) =>
        arrays.Exists(array => array.Name == name) || PartNames.Exactly(arrays.ConvertAll(array => array.Name), name).Exist;

    public override double? Time(DataFile file) => new ArrayFinder(file, arrays, OwnTime).LastTime();

    public override Series Read(DataFile file, Wanted wanted)
    {
        var finder = new ArrayFinder(file, arrays, OwnTime);
        var (argument, value, imaginary) = finder.Find(wanted) ?? ArrayColumns.Choose(file, wanted, finder.Candidates(wanted), arrays);
        RequireFinite(file, [argument, value, imaginary]);
        if (argument.Numbers.Imaginary?.Any(part => part != 0) == true)
            throw file.Error(line: 0, $"{argument.Name} stands for {wanted.Argument}, and is not real. Choose another with columns.");
        if (imaginary is not null && (value.Numbers.Imaginary ?? imaginary.Numbers.Imaginary) is not null)
            throw file.Error(line: 0, $"{value.Name} and {imaginary.Name} are two parts, so both must be real. Choose one with columns.");

        var imaginaryParts = imaginary?.Numbers.Real ?? value.Numbers.Imaginary;
        var samples = argument.Numbers.Real
            .Select((x, index) => new Sample(x, new Complex(value.Numbers.Real[index], imaginaryParts?[index] ?? 0), index + 1));
        var series = new Series(file.Path, [.. samples], IsFromLines: false);
        return imaginary is null ? series : series with { IsComplex = true };
    }

    static void RequireFinite(DataFile file, Column?[] columns)
    {
        foreach (var (name, numbers) in columns.OfType<Column>())
        {
            foreach (var part in new[] { numbers.Real, numbers.Imaginary }.OfType<double[]>())
            {
                if (Array.FindIndex(part, value => !double.IsFinite(value)) is >= 0 and var index)
                {
                    throw file.Error(line: 0,
                        $"the value of {Wording.Excerpt(name)} is missing ({part[index]}) at sample {index + 1} of {part.Length}. "
                        + "Fill it in, or remove the sample.");
                }
            }
        }
    }
}
