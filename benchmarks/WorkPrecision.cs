using ScottPlot;
using ScottPlot.TickGenerators;

namespace Undular.Benchmarks;

/// <summary>Draws time against error for the KdV soliton, each solver at settings that suit each error.</summary>
internal static class WorkPrecision
{
    public static void Draw(Bench bench)
    {
        var plot = new Plot();
        plot.Font.Set("DejaVu Sans");
        (int Degree, int Cells, int Steps)[] ours = [(6, 32, 300), (8, 32, 500), (8, 40, 800), (8, 48, 1280), (9, 56, 2100), (9, 64, 3400), (9, 96, 5500), (9, 112, 9000)];
        Add(plot, "Undular", [.. ours.Select(run => bench.Solve("kdv-soliton", 40, $"space.degree={run.Degree}", $"space.cells={run.Cells}", $"time.step=5/{run.Steps}"))]);
        if (Xmds.IsInstalled(bench))
        {
            (int Points, int Steps)[] theirs = [(96, 260), (120, 400), (128, 520), (160, 725), (192, 1150), (224, 1700), (256, 2400)];
            Add(plot, "XMDS2", [.. theirs.Select(run =>
            {
                (Xmds.Kdv with { Points = run.Points, Steps = run.Steps }).Build(bench);
                return Xmds.Solve(bench, 15);
            })]);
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

    static void Add(Plot plot, string name, (double Seconds, double Error)[] runs)
    {
        foreach (var (seconds, error) in runs)
            Console.WriteLine($"{name}: {Bench.Time(seconds)}, error {error:0.0e0}");
        var line = plot.Add.Scatter(Array.ConvertAll(runs, run => Math.Log10(run.Error)), Array.ConvertAll(runs, run => Math.Log10(1e3 * run.Seconds)));
        (line.LegendText, line.LineWidth, line.MarkerSize) = (name, 2, 8);
    }
}
