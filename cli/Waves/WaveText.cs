using System.Numerics;
using Undular.Cli.Input;
using Undular.Cli.Output;

namespace Undular.Cli.Waves;

/// <summary>What <c>wave</c> prints for a person.</summary>
internal static class WaveText
{
    const int LabelWidth = 9, MostEigenvalues = 4;

    public static void Write(TextWriter writer, WaveResult result)
    {
        var lines = Lines(result).ToList();
        var width = Math.Max(LabelWidth, lines.Max(line => line.Label.Length));
        writer.WriteLine(result.Run.EquationInWords.ReplaceLineEndings(" "));
        foreach (var (label, text) in lines)
            writer.WriteLine($"  {label.PadRight(width)} {text}");
    }

    public static string Motion(SteadyWave wave) => wave switch
    {
        { Speed: 0, Frequency: 0 } => "steady",
        { Frequency: 0 } => $"speed {wave.Speed:G10}",
        { Speed: 0 } => $"frequency {wave.Frequency:G10}",
        _ => $"speed {wave.Speed:G10}, frequency {wave.Frequency:G10}",
    };

    static IEnumerable<(string Label, string Text)> Lines(WaveResult result)
    {
        var (run, wave) = (result.Run, result.Wave);
        foreach (var (index, equation) in UnderstoodEquation.Of(run.Problem.Equation).Index())
            yield return (index == 0 ? "read as" : "", equation);
        yield return ("wave", $"{Motion(wave)}, height {wave.Height:G8}");
        yield return ("method", $"degree {run.Degree}, {Wording.Count(run.Cells, "cell")}, {RunReport.Duration(wave.SolveTime)}");
        yield return ("estimate", $"max error {wave.ErrorEstimate:0.00e+00}");
        foreach (var (name, value) in wave.Profile.Invariants)
            yield return (name, $"{value:G10}");
        if (wave.Stability is { } stability)
        {
            var reach = double.IsFinite(stability.SearchRadius) ? $" within {stability.SearchRadius:G3} of zero" : "";
            var growth = stability.GrowthRate;
            yield return ("stability", growth > 0 ? $"unstable, with growth rate {growth:G7}" : $"no eigenvalue{reach} grows");
            var leading = stability.Eigenvalues.Where(value => value.Imaginary >= 0).Take(MostEigenvalues).Select(Shown);
            yield return ("spectrum", $"{stability.Eigenvalues.Count} confirmed: {string.Join(", ", leading.Append("…"))}");
        }

        if (result is not { Branch: { } branch, Range.Name: var followed })
            yield break;
        var count = Wording.Count(branch.Points.Count, "wave");
        yield return ("branch", $"{count}, {Ending(branch.End)} {followed} = {branch.Points[^1].Value:G8}");
        foreach (var fold in branch.Folds)
            yield return ("fold", $"at {followed} = {fold.Value:G10}, height {fold.Wave.Height:G6}");
        foreach (var change in branch.StabilityChanges)
        {
            var verb = BranchTable.IsStableAfter(branch, change) ? "gains" : "loses";
            yield return ("change", $"{verb} stability near {followed} = {change.Value:G4}");
        }
    }

    static string Shown(Complex value) => value switch
    {
        { Imaginary: 0 } => $"{value.Real:G5}",
        { Real: 0 } => $"±{value.Imaginary:G5}i",
        _ => $"{value.Real:G5} ± {value.Imaginary:G5}i",
    };

    static string Ending(BranchEnd end) => end switch
    {
        BranchEnd.Reached => "to",
        BranchEnd.Returned => "turning back to",
        BranchEnd.Flat => "shrinking to a flat state near",
        BranchEnd.Cancelled => "interrupted at",
        _ => "stalled at",
    };
}
