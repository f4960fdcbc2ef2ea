using ScottPlot;
using ScottPlot.TickGenerators;
using Undular.Cli.Output;
using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Convergence;

/// <summary>
/// Draws a study's L2 errors: log-log against the cells, or for the Jacobi method, semi-log against the degree.
/// </summary>
internal static class ConvergencePlot
{
    const int Height = 640;
    const int HeightInSystem = 420;
    const int UntitledMargin = 12;
    const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public static void Save(string path, ConvergenceStudy study) => Figure.Save(path, () => Panels(study));

    static List<(Plot Plot, int Height)> Panels(ConvergenceStudy study)
    {
        if (study.Unknowns.Count == 0)
            return [(Draw(study, study.Rows, "L2 error", hasTitle: true), Height)];

        var plots = study.Unknowns.Select((unknown, index) => Draw(study, unknown.Rows, $"L2 error in {unknown.Name}", index == 0));
        return [.. plots.Select(plot => (plot, HeightInSystem))];
    }

    static Plot Draw(ConvergenceStudy study, List<ConvergenceRow> allRows, string label, bool hasTitle)
    {
        var plot = Figure.Panel(study.IsSpectral ? "degree" : "cells", label);
        var topMargin = hasTitle ? Figure.Title(plot, study.Title, $"Errors against {study.Reference}") : UntitledMargin;
        var rows = allRows.FindAll(row => row.Errors.L2 > 0 && double.IsFinite(row.Errors.L2));
        foreach (var series in rows.GroupBy(row => study.IsSpectral ? 0 : row.Degree))
        {
            var logErrors = series.Select(row => Math.Log10(row.Errors.L2)).ToArray();
            var line = plot.Add.Scatter(series.Select(Position).ToArray(), logErrors);
            line.LineWidth = 2;
            line.MarkerSize = 8;
            line.LegendText = study.IsSpectral ? "Jacobi" : Legend(finest: series.Last());
        }

        var ticks = rows.DistinctBy(Position).ToList();
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. ticks.Select(Position)], [.. ticks.Select(Label)]);
        plot.Axes.Left.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            LabelFormatter = PowerOfTen,
            MinorTickGenerator = new LogMinorTickGenerator(),
        };
        plot.Axes.AutoScale();
        var limits = plot.Axes.GetLimits();
        plot.Axes.SetLimitsY(Math.Floor(limits.Bottom), Math.Ceiling(limits.Top));
        plot.ShowLegend(Edge.Right);
        plot.Layout.Fixed(new PixelPadding(left: 90, right: 220, bottom: 55, top: topMargin));
        return plot;

        double Position(ConvergenceRow row) => study.IsSpectral ? row.Degree : Math.Log10(row.Cells);

        string Label(ConvergenceRow row) => study.IsSpectral ? $"{row.Degree}" : $"{row.Cells}";
    }

    static string Legend(ConvergenceRow finest)
    {
        var order = finest.Orders[Array.IndexOf(Norms.Names, "l2")];
        return order is null ? $"degree {finest.Degree}" : $"degree {finest.Degree}, order {order:0.00}";
    }

    static string PowerOfTen(double exponent)
    {
        var digits = $"{(int)Math.Round(exponent)}";
        return "10" + string.Concat(digits.Select(digit => digit == '-' ? '⁻' : Superscripts[digit - '0']));
    }
}
