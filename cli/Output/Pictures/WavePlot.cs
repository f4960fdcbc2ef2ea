using ScottPlot;

namespace Undular.Cli.Output.Pictures;

/// <summary>Draws a run: each field's profiles and their history, the mesh, the spectra and the measures.</summary>
internal static class WavePlot
{
    const int MostProfiles = 8;
    const int ProfilesAboveHistory = 5;

    // The heights of the panels. A lone real field has taller ones.
    const int LoneHeight = 560;
    const int LoneHeightAboveOthers = 400;
    const int LoneHistoryHeight = 420;
    const int SharedHeight = 280;
    const int MeshHeight = 220;

    public static void Save(string path, RunResult result, CancellationToken cancellationToken) =>
        Figure.Save(path, () => Stack(result, cancellationToken));

    static List<(Plot Plot, int Height)> Stack(RunResult result, CancellationToken cancellationToken)
    {
        var fields = result.Fields;
        var isLone = fields is [{ IsComplex: false }];
        var hasHistory = result.Saved.Count > MostProfiles;
        var shown = result.Saved.Spread(hasHistory ? ProfilesAboveHistory : MostProfiles);
        List<(Plot Plot, int Height)> panels = [];
        foreach (var field in fields)
        {
            panels.Add((ProfilePanels.Profiles(field, shown, result), SharedHeight));
            if (field.IsComplex)
                panels.Add((ProfilePanels.Parts(field, shown[^1], result), SharedHeight));
        }

        foreach (var field in fields.Where(field => !field.IsRate))
            AddHistory(Series.Of(Quantity.Of(field), result));
        if (result.HasUnevenMesh)
            panels.Add((ProfilePanels.CellWidths(shown, result), MeshHeight));
        foreach (var spectrum in SpectrumSeries.Of(result))
        {
            panels.Add((ProfilePanels.Curves(spectrum, shown, result.Variables.Time), SharedHeight));
            AddHistory(spectrum);
        }

        var measures = MeasurePanels.Curves(result, Panels.CurveColumns);
        panels.AddRange(MeasurePanels.Of(measures, result).Select(plot => (plot, MeasurePanels.Height)));

        var titleMargin = Panels.LayOut(panels, result.Heading, result.EquationInWords);
        var loneHeight = hasHistory || result.Case.HasSpectrum || result.HasMeasures ? LoneHeightAboveOthers : LoneHeight;
        panels[0] = (panels[0].Plot, isLone ? loneHeight : SharedHeight + titleMargin);
        return panels;

        void AddHistory(Series series)
        {
            var height = isLone ? LoneHistoryHeight : SharedHeight;
            if (hasHistory)
                panels.Add((HistoryPanel.Of(series, result, height, cancellationToken), height));
        }
    }
}
