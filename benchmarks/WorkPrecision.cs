using ScottPlot;
using ScottPlot.TickGenerators;

namespace Undular.Benchmarks;

/// <summary>Draws time against error for the KdV soliton, each solver at settings that suit each error.</summary>
internal static class WorkPrecision
{
    const string Case = "kdv-soliton";

    public static void Draw(Bench bench)
    {
        var plot = new Plot();
        plot.Font.Set("DejaVu Sans");
        var reference = Suite.Reference(bench, Case);
        (int Cells, int Steps)[] ours = [(32, 520), (40, 600), (48, 760), (64, 1150), (80, 1600), (108, 2200)];
        Add(plot, "Undular, tuned", reference, ours.Select(run =>
            bench.Solve(bench.CasePath(Case), 60, $"space.cells={run.Cells}", $"time.step=5/{run.Steps}")));
        double[] accuracies = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 3e-8];
        Add(plot, "Undular, given the accuracy", reference, accuracies.Select(accuracy =>
            bench.Solve(bench.PathOf("suite", Case + ".toml"), 20, $"accuracy={accuracy}")));
        if (Xmds.IsInstalled(bench))
        {
            (int Points, int Steps)[] theirs = [(96, 260), (120, 400), (128, 520), (160, 725), (192, 1150), (224, 1700)];
            var peer = Xmds.Suite(bench).Single(entry => entry.Name == Case).With("algorithm", "RK9");
            Add(plot, "XMDS2, tuned", reference, theirs.Select(run =>
            {
                peer.With("points", run.Points).With("steps", run.Steps).Build(bench);
                return Xmds.Solve(bench, 15, Timed.Points);
            }));
        }

        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = power => $"1e{power:0}" };
        double[] ticks = [1, 2, 5, 10, 20, 50, 100, 200];
        plot.Axes.Left.TickGenerator = new NumericManual([.. ticks.Select(Math.Log10)], [.. ticks.Select(tick => $"{tick}")]);
        plot.Title("KdV soliton to t = 5, one thread");
        plot.XLabel("maximum error");
        plot.YLabel("solve time, ms");
        plot.ShowLegend(Alignment.UpperRight);
        Console.WriteLine(plot.SavePng(Path.Combine(bench.Root, "docs", "images", "work-precision.png"), 720, 460).Path);
    }

    static void Add(Plot plot, string name, double[] reference, IEnumerable<Timed> solves)
    {
        var runs = solves.ToArray();
        foreach (var run in runs)
            Console.WriteLine($"{name}: {run.Show(reference)}");
        var errors = Array.ConvertAll(runs, run => Math.Log10(run.Error(reference)));
        var line = plot.Add.Scatter(errors, Array.ConvertAll(runs, run => Math.Log10(1e3 * run.Seconds)));
        line.LegendText = name;
        line.LineWidth = 2;
        line.MarkerSize = 8;
    }
}
