using Undular.Cli.Input;
using Undular.Data;
using Undular.Symbolic;

namespace Undular.Cli.Data;

/// <summary>A column by its name in the header, or else by its number from 1.</summary>
internal sealed record ColumnChoice(string? Name, int Number);

/// <summary>A function of one variable, with its imaginary part if it has one.</summary>
internal sealed record Sampled(Func<double, double> Real, Func<double, double>? Imaginary);

/// <summary>A file of samples as one setting of a case names it, read as smooth functions.</summary>
internal sealed record DataFile(string Path, Location NamedAt, Lazy<DataSource> Contents)
{
    public (ColumnChoice Argument, ColumnChoice Value)? Columns { get; init; }

    public ColumnChoice? ImaginaryColumn { get; init; }

    /// <summary>A workbook's sheet, by its name or its number.</summary>
    public ColumnChoice? Sheet { get; init; }

    public Variables Variables { get; init; } = Variables.Usual;

    /// <summary>Whether the last of several snapshots is the earliest.</summary>
    public bool IsBackward { get; init; }

    /// <summary>A point or a comma; when it is null, the file must show which.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The time of the last snapshot, if this is a file of arrays that records one.</summary>
    public double? Time => Source.Time(this);

    public string[] TimeNames => [Variables.Time, "time"];

    DataSource Source => Contents.Value;

    public static bool IsNamedBy(string text) => DataFormats.IsFileName(text);

    /// <summary>Whether the file has an unknown under its very name, whole or in its two parts.</summary>
    public bool Holds(string name) => Source.Holds(name);

    /// <summary>A function of x, from samples or from the last snapshot of one of the tool's own outputs.</summary>
    public Sampled Profile(string name, (double Left, double Right) domain, bool periodic)
    {
        const string what = "the domain";
        if (Source.Polynomials(this, name) is not var (real, imaginary))
        {
            var series = Read(new([Variables.Space], [name], TakesLastSnapshot: true));
            return Interpolate(series, (x, u) => SampledFunction.Over(x, u, domain, periodic))
                ?? throw Uncovered(series, Variables.Space, what, domain);
        }

        var extent = (Left: real.Edges[0], Right: real.Edges[^1]);
        if (extent.Left > domain.Left || domain.Right > extent.Right)
            throw Error(line: 0, Shortfall(Variables.Space, extent, what, domain));
        return new(real.Evaluate, imaginary is null ? null : imaginary.Evaluate);
    }

    /// <summary>The same over whatever stretch of x the file covers, with that stretch.</summary>
    public (Sampled Profile, (double Left, double Right) Extent) WholeProfile(string name)
    {
        if (Source.Polynomials(this, name) is var (real, imaginary))
            return (new(real.Evaluate, imaginary is null ? null : imaginary.Evaluate), (real.Edges[0], real.Edges[^1]));
        var series = Read(new([Variables.Space], [name], TakesLastSnapshot: true));
        return (Interpolate(series, (x, u) => SampledFunction.Open(x, u))!, (series.Samples[0].Argument, series.Samples[^1].Argument));
    }

    /// <summary>A boundary value as a function of t.</summary>
    public Sampled History(string quantity, (double Start, double End) times)
    {
        var series = Read(new(TimeNames, [quantity, "value"], TakesLastSnapshot: false));
        return Interpolate(series, (t, u) => SampledFunction.During(t, u, times))
            ?? throw Uncovered(series, Variables.Time, "the run", times);
    }

    /// <summary>The samples of a real function, whatever its argument is.</summary>
    public Samples Coefficient(string name)
    {
        var series = Read(new([Variables.Space, Variables.Time], [name], TakesLastSnapshot: true));
        return series.IsComplex
            ? throw Refusal($"{name} must be real, and this file gives it an imaginary part. Give the two parts as two parameters.")
            : new(series.Samples.Select(sample => sample.Argument), series.Samples.Select(sample => sample.Value.Real));
    }

    /// <summary>Refuses a coefficient that is used as a function of x, and is not one over the whole domain.</summary>
    public void RequireProfile(string name, (double Left, double Right) domain, bool periodic)
    {
        if (Columns is null && Holds(Variables.Time) && !Holds(Variables.Space))
        {
            throw Refusal($"this file gives {name} against {Variables.Time}, and {name} alone means {name}({Variables.Space}). "
                + $"Write {name}({Variables.Time}).");
        }

        Profile(name, domain, periodic);
    }

    /// <summary>A fault in the file. Line 0 stands for the whole of it.</summary>
    public InputException Error(int line, string message) => new(ErrorCodes.InvalidData, new Location(Path, line), message);

    /// <summary>A fault in what the case asks of the file.</summary>
    public InputException Refusal(string message) => new(ErrorCodes.InvalidData, NamedAt, message);

    Series Read(Wanted wanted) => Source.Read(this, wanted).Ascending(wanted.Argument);

    /// <returns>Null if the samples fall short.</returns>
    static Sampled? Interpolate(Series series, Func<double[], double[], SampledFunction?> spline)
    {
        double[] arguments = [.. series.Samples.Select(sample => sample.Argument)];
        if (spline(arguments, [.. series.Samples.Select(sample => sample.Value.Real)]) is not { } real)
            return null;

        var imaginary = series.IsComplex ? spline(arguments, [.. series.Samples.Select(sample => sample.Value.Imaginary)]) : null;
        return new(real.Evaluate, imaginary is null ? null : imaginary.Evaluate);
    }

    static InputException Uncovered(Series series, string variable, string what, (double From, double To) needed)
    {
        var (first, last) = (series.Samples[0], series.Samples[^1]);
        var shortEnd = first.Argument - needed.From > needed.To - last.Argument ? first : last;
        return series.Error(shortEnd, Shortfall(variable, (first.Argument, last.Argument), what, needed));
    }

    static string Shortfall(string variable, (double From, double To) data, string what, (double From, double To) needed) =>
        $"the samples run from {variable} = {data.From} to {data.To}, and do not cover {what}, "
        + $"from {needed.From} to {needed.To}. Add samples, or shorten {what}.";
}
