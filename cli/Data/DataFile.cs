using Undular.Cli.Input;
using Undular.Data;

namespace Undular.Cli.Data;

/// <summary>A column by its name in the header, or else by its number from 1.</summary>
internal sealed record ColumnChoice(string? Name, int Number);

/// <summary>A file of samples that a case names, read as a smooth function.</summary>
internal sealed record DataFile(string Path, Location NamedAt)
{
    public (ColumnChoice Argument, ColumnChoice Value)? Columns { get; init; }

    /// <summary>A point or a comma; when it is null, the file must show which.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>u(x), from (x, u) samples or from the last snapshot of one of the tool's own outputs.</summary>
    public Func<double, double> Profile((double Left, double Right) domain, bool periodic)
    {
        if (!Hdf5Format.IsHdf5(Path, NamedAt))
            return Interpolate(SampleReader.Read(this, ["x"], ["u"], takesLastSnapshot: true), "x", "the domain", domain, periodic);

        var snapshot = Hdf5Profile.Read(Path);
        return snapshot.Edges[0] <= domain.Left && domain.Right <= snapshot.Edges[^1]
            ? snapshot.Evaluate
            : throw Uncovered(new Location(Path), "x", (snapshot.Edges[0], snapshot.Edges[^1]), "the domain", domain);
    }

    /// <summary>A boundary value as a function of t.</summary>
    public Func<double, double> History(string quantity, double endTime) =>
        Interpolate(SampleReader.Read(this, ["t", "time"], [quantity, "value"], takesLastSnapshot: false), "t", "the run", (0, endTime), periodic: false);

    public InputException Error(int line, string message) => new(ErrorCodes.InvalidData, new Location(Path, line), message);

    Func<double, double> Interpolate(List<Sample> samples, string variable, string what, (double Left, double Right) interval, bool periodic)
    {
        var (first, last) = (samples[0], samples[^1]);
        var shortEnd = first.Argument - interval.Left > interval.Right - last.Argument ? first : last;
        return SampledFunction.Over([.. samples.Select(sample => sample.Argument)], [.. samples.Select(sample => sample.Value)], interval, periodic)
            ?? throw Uncovered(new Location(Path, shortEnd.Line), variable, (first.Argument, last.Argument), what, interval);
    }

    static InputException Uncovered(Location where, string variable, (double From, double To) data, string what, (double From, double To) needed) =>
        new(ErrorCodes.InvalidData, where,
            $"the samples run from {variable} = {data.From} to {data.To}, and do not cover {what}, from {needed.From} to {needed.To}. Add samples, or shorten {what}.");
}
