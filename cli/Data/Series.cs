using System.Numerics;
using Undular.Cli.Input;

namespace Undular.Cli.Data;

/// <param name="Argument">x or t.</param>
/// <param name="Value">The function there.</param>
/// <param name="Number">Its line in a table, or its place in an array. Both count from 1.</param>
internal readonly record struct Sample(double Argument, Complex Value, int Number);

/// <summary>The samples of one function, and where they came from.</summary>
internal sealed record Series(string Source, List<Sample> Samples, bool IsFromLines)
{
    /// <summary>Whether the file gives an imaginary part by itself, or else one that is not zero.</summary>
    public bool IsComplex { get; init; } = Samples.Exists(sample => sample.Value.Imaginary != 0);

    /// <summary>What the reader decided of a row, which a refusal must repeat since no warning will be shown.</summary>
    public string? Remark { get; init; }

    string Noun => IsFromLines ? "line" : "sample";

    /// <summary>Whether the values rise, or fall, with no two equal.</summary>
    public static bool IsInOrder(IEnumerable<double> values) =>
        values.Zip(values.Skip(1), (before, here) => here.CompareTo(before)).Distinct().ToList() is [not 0];

    public InputException Error(Sample sample, string message) =>
        new(ErrorCodes.InvalidData, new Location(Source, IsFromLines ? sample.Number : 0), $"{message} {Remark}".TrimEnd());

    /// <returns>At least two samples, in increasing order of their arguments.</returns>
    public Series Ascending(string variable)
    {
        if (Samples.Count < 2)
            throw Error(Samples[0], "there is only one sample, and a function needs at least two.");

        var direction = Samples[^1].Argument < Samples[0].Argument ? -1 : 1;
        for (var index = 1; index < Samples.Count; index++)
        {
            var (before, here) = (Samples[index - 1], Samples[index]);
            if (here.Argument.CompareTo(before.Argument) == direction)
                continue;

            var twin = Samples.FindIndex(0, index, earlier => earlier.Argument == here.Argument);
            throw Error(here, twin >= 0
                ? $"{variable} = {here.Argument} is repeated from {Noun} {Samples[twin].Number}. "
                    + "Keep one of the two, or one profile if the file holds several. A jump needs a formula with if(…)."
                : $"{variable} = {here.Argument} is out of order after {before.Argument} on {Noun} {before.Number}. "
                    + $"See that both belong here and that these numbers are {variable}; only then sort the {Noun}s.");
        }

        return direction > 0 ? this : this with { Samples = [.. Enumerable.Reverse(Samples)] };
    }
}
