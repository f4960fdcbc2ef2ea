using Undular.Cli.Cases;
using Undular.Cli.Input;

namespace Undular.Cli.Sweeps;

/// <summary>One combination. Its name ends in its case's fingerprint, so a result is reused only for the very same case.</summary>
internal sealed record SweepRun(string Name, IReadOnlyList<Override> Settings);

/// <summary>Every combination of the varied values, the last key varying fastest.</summary>
internal sealed record SweepPlan(CaseDocument Document, List<string> Keys, List<SweepRun> Runs)
{
    const int LongestLabel = 60;
    const int FingerprintBytes = 6;

    /// <summary>The case file, and every file that one of the runs names.</summary>
    public required List<string> FilesRead { get; init; }

    public static SweepPlan Of(CaseDocument document, IEnumerable<string> variations)
    {
        var axes = variations.Select(Axis).ToList();
        if (axes.GroupBy(axis => axis[0].Key).FirstOrDefault(same => same.Count() > 1) is { Key: var repeated })
            throw new InputException(ErrorCodes.Usage, $"--vary {repeated} is given twice. List all its values in one.");
        if (axes.Aggregate(1.0, (count, axis) => count * axis.Count) is > Limits.SweepRuns and var count)
            throw new InputException(
                ErrorCodes.OverLimit, $"the sweep has {count:N0} runs, over the limit of {Limits.SweepRuns:N0}.");

        IEnumerable<Override[]> combinations = [[]];
        foreach (var axis in axes)
            combinations = combinations.SelectMany(_ => axis, (chosen, next) => (Override[])[.. chosen, next]);

        var fingerprinter = new Fingerprinter();
        var runs = combinations.Select(settings =>
            new SweepRun(
                $"{Label(settings)}-{Convert.ToHexStringLower(fingerprinter.Of(document.With(settings)), 0, FingerprintBytes)}",
                settings));
        return new SweepPlan(document, axes.ConvertAll(axis => axis[0].Key), [.. runs])
        {
            FilesRead = [.. fingerprinter.Files, document.FilePath],
        };
    }

    static List<Override> Axis(string variation)
    {
        var whole = Override.Parse("--vary", variation);
        var values = ValueList.Split(whole.Value);
        return values.Contains("")
            ? throw new InputException(ErrorCodes.Usage, $"--vary {Wording.Excerpt(variation)} has an empty value. Write KEY=A,B,C.")
            : [.. values.Distinct().Select(value => whole with { Value = value })];
    }

    static string Label(Override[] settings)
    {
        var label = string.Join('_', settings.Select(setting => $"{setting.Key.Split('.')[^1]}={setting.Value}"));
        return string.Concat(
            label.Take(LongestLabel)
                .Select(letter => char.IsAsciiLetterOrDigit(letter) || "=.-+".Contains(letter) ? letter : '_'));
    }
}
