using Undular.Cli.Files;
using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Output;

/// <summary>Writes a run in the format of each path's extension.</summary>
internal sealed class RunFiles
{
    const string SpectrumExtension = ".spectrum.csv";
    const string MeasuresExtension = ".measures.csv";

    /// <summary>Null unless a movie is wanted.</summary>
    readonly Ffmpeg? ffmpeg;

    RunFiles(Ffmpeg? ffmpeg) => this.ffmpeg = ffmpeg;

    /// <summary>Refuses a movie now, before the solve, if there is no program to encode it.</summary>
    public static RunFiles For(string option, IEnumerable<string> paths, Func<string, string?> environment)
    {
        var movie = paths.FirstOrDefault(IsMovie);
        return new(movie is null ? null : Ffmpeg.Find(environment, new($"{option} {movie}")));
    }

    /// <summary>A CSV holds one table, so spectra and measures go into files beside it.</summary>
    public static IEnumerable<string> Companions(string path, bool hasSpectrum, bool hasMeasures)
    {
        if (OutputFiles.FormatOf(path) != ".csv")
            yield break;
        if (hasSpectrum)
            yield return Path.ChangeExtension(path, SpectrumExtension);
        if (hasMeasures)
            yield return Path.ChangeExtension(path, MeasuresExtension);
    }

    /// <summary>Adds the warnings that apply only when such files are written.</summary>
    public static RunResult WithTheirWarnings(RunResult result, IEnumerable<string> paths)
    {
        if (result.Failure is not null)
            return result;
        if (paths.Any(HoldsSamples) && SamplingCheck.Warning(result) is { } ofSamples)
            result = result.WithWarning(ofSamples);
        if (paths.Any(IsMovie) && Movie.Warning(result) is { } ofFrames)
            result = result.WithWarning(ofFrames);
        return result;
    }

    /// <returns>The path, and then those of its companions.</returns>
    public List<string> Write(string path, RunResult result, CancellationToken cancellationToken)
    {
        // The companions come first, so that the file itself vouches for them.
        var companions = Companions(path, result.Case.HasSpectrum, result.HasMeasures).ToList();
        foreach (var companion in companions)
        {
            if (companion.EndsWith(SpectrumExtension, StringComparison.Ordinal))
                AtomicFile.WriteText(companion, writer => CsvWriter.WriteSpectra(writer, result, cancellationToken));
            else
                AtomicFile.WriteText(companion, writer => CsvWriter.WriteMeasures(writer, result));
        }

        switch (OutputFiles.FormatOf(path))
        {
            case ".csv":
                AtomicFile.WriteText(path, writer => CsvWriter.WriteSamples(writer, result, cancellationToken));
                break;
            case ".h5":
                AtomicFile.Write(path, file => Hdf5Writer.Write(file, result, cancellationToken));
                break;
            case ".html":
                AtomicFile.WriteText(path, writer => HtmlPlayer.Write(writer, result, cancellationToken));
                break;
            case ".gif" or ".mp4":
                Movie.Save(path, result, ffmpeg!, cancellationToken);
                break;
            default:
                WavePlot.Save(path, result, cancellationToken);
                break;
        }

        return [path, .. companions];
    }

    static bool HoldsSamples(string path) => OutputFiles.FormatOf(path) is ".csv" or ".h5";

    static bool IsMovie(string path) => OutputFiles.FormatOf(path) is ".gif" or ".mp4";
}
