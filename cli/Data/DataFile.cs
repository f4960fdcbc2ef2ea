using Undular.Cli.Input;
using Undular.Data;
using Undular.Symbolic;

namespace Undular.Cli.Data;

/// <summary>A column by its name in the header, or else by its number from 1.</summary>
internal sealed record ColumnChoice(string? Name, int Number);

/// <summary>A function of one variable, with its imaginary part if it has one.</summary>
internal sealed record Sampled(Func<double, double> Real, Func<double, double>? Imaginary);

/// <summary>A file of samples that a case names, read as smooth functions.</summary>
internal sealed record DataFile(string Path, Location NamedAt)
{
    // A pipe can be read only once, and a system asks for many columns.
    readonly Lazy<Hdf5Result?> result = new(() => Hdf5Format.IsHdf5(Path, NamedAt) ? Hdf5Result.Read(Path) : null);
    readonly Lazy<DelimitedTable?> table = new(() => SampleReader.ReadTable(Path, NamedAt));

    public (ColumnChoice Argument, ColumnChoice Value)? Columns { get; init; }

    public ColumnChoice? ImaginaryColumn { get; init; }

    public Variables Variables { get; init; } = Variables.Usual;

    /// <summary>Whether the last of several snapshots is the earliest.</summary>
    public bool IsBackward { get; init; }

    /// <summary>A point or a comma; when it is null, the file must show which.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Null if no row holds two numbers.</summary>
    public DelimitedTable? Table => table.Value;

    /// <summary>The time of the last snapshot, if this is one of the tool's HDF5 files.</summary>
    public double? Time => result.Value?.Time;

    public static bool IsNamedBy(string text) =>
        System.IO.Path.GetExtension(text).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".dat" or ".h5";

    /// <summary>Whether the file has an unknown under its very name, whole or in its two parts.</summary>
    public bool Holds(string name) => result.Value is { } earlier ? earlier.Holds(name) : HasColumn(name) || IsInParts(name);

    /// <summary>A function of x, from samples or from the last snapshot of one of the tool's own outputs.</summary>
    public Sampled Profile(string name, (double Left, double Right) domain, bool periodic)
    {
        if (result.Value is not { } earlier)
        {
            return InParts([name], (file, valueNames) =>
                Interpolate(
                    SampleReader.Read(file, [Variables.Space], valueNames, takesLastSnapshot: true),
                    Variables.Space,
                    "the domain",
                    domain,
                    periodic));
        }

        if (earlier.Extent.Left > domain.Left || domain.Right > earlier.Extent.Right)
            throw Uncovered(new Location(Path), Variables.Space, earlier.Extent, "the domain", domain);
        return earlier.Profile(Columns?.Value.Name ?? name, NamedAt);
    }

    /// <summary>A boundary value as a function of t.</summary>
    public Sampled History(string quantity, (double Start, double End) times) => InParts([quantity, "value"], (file, valueNames) =>
        Interpolate(
            SampleReader.Read(file, [Variables.Time, "time"], valueNames, takesLastSnapshot: false),
            Variables.Time,
            "the run",
            times,
            periodic: false));

    /// <summary>The samples of a real function, whatever its argument is.</summary>
    public Samples Coefficient(string name)
    {
        if (result.Value is not null || ImaginaryColumn is not null || IsInParts(name))
            throw new InputException(
                ErrorCodes.InvalidData, NamedAt, $"{name} must be two columns of text: an argument, and a real value.");
        var samples = SampleReader.Read(this, [Variables.Space, Variables.Time], [name], takesLastSnapshot: true);
        return new(samples.Select(sample => sample.Argument), samples.Select(sample => sample.Value));
    }

    /// <summary>Refuses a coefficient that is used as a function of x, and is not one over the whole domain.</summary>
    public void RequireProfile(string name, (double Left, double Right) domain, bool periodic)
    {
        if (Columns is null && HasColumn(Variables.Time) && !HasColumn(Variables.Space))
        {
            throw new InputException(ErrorCodes.InvalidData, NamedAt,
                $"this file gives {name} against {Variables.Time}, and {name} alone means {name}({Variables.Space}). "
                + $"Write {name}({Variables.Time}).");
        }

        Profile(name, domain, periodic);
    }

    public InputException Error(int line, string message) => new(ErrorCodes.InvalidData, new Location(Path, line), message);

    bool HasColumn(string name) => Table is { } read && ColumnFinder.Names(read, name);

    bool IsInParts(string name) =>
        !HasColumn(name) && (HasColumn(name + Complexes.RealSuffix) || HasColumn(name + Complexes.ImaginarySuffix));

    Sampled InParts(string[] names, Func<DataFile, string[], Func<double, double>> read)
    {
        if (Columns is { } chosen)
        {
            var real = read(this, names);
            return new(real, ImaginaryColumn is { } column ? read(this with { Columns = (chosen.Argument, column) }, names) : null);
        }

        var name = Array.Find(names, name => HasColumn(name) || IsInParts(name));
        if (name is null || !IsInParts(name))
            return new(read(this, names), null);

        string[] parts = [name + Complexes.RealSuffix, name + Complexes.ImaginarySuffix];
        if (Array.Find(parts, part => !HasColumn(part)) is { } missing)
            throw new InputException(ErrorCodes.InvalidData, NamedAt, $"this file has no column {missing} beside its twin. Add it.");
        return new(read(this, [parts[0]]), read(this, [parts[1]]));
    }

    Func<double, double> Interpolate(
        List<Sample> samples, string variable, string what, (double Left, double Right) interval, bool periodic)
    {
        var (first, last) = (samples[0], samples[^1]);
        var shortEnd = first.Argument - interval.Left > interval.Right - last.Argument ? first : last;
        return SampledFunction.Over(
            [.. samples.Select(sample => sample.Argument)], [.. samples.Select(sample => sample.Value)], interval, periodic) is { } function
            ? function.Evaluate
            : throw Uncovered(new Location(Path, shortEnd.Line), variable, (first.Argument, last.Argument), what, interval);
    }

    static InputException Uncovered(
        Location where, string variable, (double From, double To) data, string what, (double From, double To) needed) =>
        new(ErrorCodes.InvalidData, where,
            $"the samples run from {variable} = {data.From} to {data.To}, and do not cover {what}, "
            + $"from {needed.From} to {needed.To}. Add samples, or shorten {what}.");
}
