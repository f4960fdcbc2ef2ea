using ScottPlot;
using ScottPlot.TickGenerators;
using Undular.Cli.Convergence;

namespace Undular.Cli.Plots;

/// <summary>Draws a study's L2 errors: log-log against the cells, or for the Jacobi method, semi-log against the degree.</summary>
internal static class ConvergencePlot
{
    const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public static void Save(string path, ConvergenceStudy study) => Figure.Save(path, () => [(Draw(study), 640)]);

    static Plot Draw(ConvergenceStudy study)
    {
        var plot = Figure.Panel(study.IsSpectral ? "degree" : "cells", "L2 error");
        var topMargin = Figure.Title(plot, study.Title, $"Errors against {study.Reference}");
        var rows = study.Rows.Where(row => row.Errors.L2 > 0 && double.IsFinite(row.Errors.L2)).ToList();
        foreach (var series in rows.GroupBy(row => study.IsSpectral ? 0 : row.Degree))
        {
            var line = plot.Add.Scatter(series.Select(Position).ToArray(), series.Select(row => Math.Log10(row.Errors.L2)).ToArray());
            (line.LineWidth, line.MarkerSize) = (2, 8);
            line.LegendText = study.IsSpectral ? "Jacobi" : $"degree {series.Key}{(series.Last().Orders[1] is { } order ? $", order {order:0.00}" : "")}";
        }

        var ticks = rows.DistinctBy(Position).ToList();
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. ticks.Select(Position)], [.. ticks.Select(row => $"{(study.IsSpectral ? row.Degree : row.Cells)}")]);
        plot.Axes.Left.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = PowerOfTen, MinorTickGenerator = new LogMinorTickGenerator() };
        plot.Axes.AutoScale();
        var limits = plot.Axes.GetLimits();
        plot.Axes.SetLimitsY(Math.Floor(limits.Bottom), Math.Ceiling(limits.Top));
        plot.ShowLegend(Edge.Right);
        plot.Layout.Fixed(new PixelPadding(left: 90, right: 220, bottom: 55, top: topMargin));
        return plot;

        double Position(ConvergenceRow row) => study.IsSpectral ? row.Degree : Math.Log10(row.Cells);
    }

    static string PowerOfTen(double exponent) => "10" + string.Concat($"{(int)Math.Round(exponent)}".Select(digit => digit == '-' ? '⁻' : Superscripts[digit - '0']));
}
