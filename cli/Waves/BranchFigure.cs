using ScottPlot;
using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Waves;

/// <summary>Draws a branch's height and invariants, with its unstable parts dashed.</summary>
internal static class BranchFigure
{
    const int Height = 420, InvariantHeight = 220;

    public static void Save(string path, WaveResult result) => Figure.Save(path, () =>
    {
        List<(Plot Plot, int Height)> panels = [(Panel(result, "height", wave => wave.Height, hasLegend: true), Height)];
        if (!result.Range!.IsSpeed && result.Branch!.Points.Any(point => point.Wave.Speed != result.Wave.Speed))
            panels.Add((Panel(result, "speed", wave => wave.Speed), InvariantHeight));
        if (!result.Range.IsFrequency && result.Branch!.Points.Any(point => point.Wave.Frequency != result.Wave.Frequency))
            panels.Add((Panel(result, "frequency", wave => wave.Frequency), InvariantHeight));
        foreach (var name in result.Wave.Profile.Invariants.Keys)
            panels.Add((Panel(result, name, wave => wave.Profile.Invariants[name]), InvariantHeight));
        Panels.LayOut(panels, result.Run.Case.Title, result.Run.Problem.Equation.Pde);
        return panels;
    });

    static Plot Panel(WaveResult result, string label, Func<SteadyWave, double> quantity, bool hasLegend = false)
    {
        var (branch, plot) = (result.Branch!, Figure.Panel(result.Range!.Name, label));
        Curve Through(IReadOnlyList<BranchPoint> points) =>
            Curve.Through(points.Select(point => point.Value), points.Select(point => quantity(point.Wave)));

        HashSet<string> named = [];
        string Legend(string name) => hasLegend && named.Add(name) ? name : "";
        var changes = branch.Points.Index().Where(each => branch.StabilityChanges.Contains(each.Item)).Select(each => each.Index);
        int[] cuts = [0, .. changes, branch.Points.Count - 1];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            var isStable = BranchTable.IsStableAfter(branch, branch.Points[from]);
            var legend = result.Wave.Stability is null ? "" : Legend(isStable ? "stable" : "unstable");
            var line = plot.AddCurve(Through([.. branch.Points.Take(from..(to + 1))]), Panels.LineColour(0), Panels.ThickLine, legend);
            line.LinePattern = isStable ? LinePattern.Solid : LinePattern.DenselyDashed;
        }

        Mark(branch.Folds, MarkerShape.FilledCircle, size: 9, "fold");
        Mark(branch.StabilityChanges, MarkerShape.OpenSquare, size: 14, "change");
        var whole = Through(branch.Points);
        plot.Frame(Interval.Of(whole.X).Widened(0.02), Interval.Of(whole.Y));
        if (named.Count > 0)
            plot.ShowLegendBeside();
        return plot;

        void Mark(IReadOnlyList<BranchPoint> points, MarkerShape shape, float size, string name)
        {
            if (points.Count == 0)
                return;
            var dots = plot.Add.ScatterPoints(Through(points).X, Through(points).Y, Panels.LineColour(1));
            (dots.MarkerShape, dots.MarkerSize, dots.LegendText) = (shape, size, Legend(name));
        }
    }
}
