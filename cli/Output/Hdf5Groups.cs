using PureHDF;
using PureHDF.Selections;

namespace Undular.Cli.Output;

/// <summary>The groups that a case may ask for. Each has scales of its own, so that xarray opens it by itself.</summary>
internal static class Hdf5Groups
{
    public const string MeasuresName = "measures";
    public const string SpectrumName = "spectrum";

    public static H5Group Measures(RunResult result, Hdf5Scales scales, string timeName)
    {
        var measures = result.Solution.Measures;
        var time = scales.Scale(timeName, result.Solution.MeasureTimes);
        var group = new H5Group { [timeName] = time };
        var names = new UniqueNames(timeName).Take(measures.Keys);
        foreach (var (name, measure) in names.Zip(measures.Values))
        {
            var dataset = scales.Along(new H5Dataset(measure.Values.ToArray()), time);
            if (measure.ErrorEstimate is { } estimate)
                dataset.Attributes["error_estimate"] = estimate;
            group[name] = dataset;
        }

        return group;
    }

    /// <returns>The group, and what writes one snapshot's row of it.</returns>
    public static (H5Group Group, Action<H5NativeWriter, ulong, Snapshot> WriteRow) Spectrum(
        RunResult result, Hdf5Scales scales, string timeName)
    {
        var spectra = new Spectra(result);
        var fields = result.Fields;
        var saved = result.Saved;
        var waveNumbers = spectra.WaveNumbers;
        var names = new UniqueNames(timeName);
        var axisName = names.Take(Spectra.Axis);
        var time = scales.Scale(timeName, saved.Select(snapshot => snapshot.Time));
        var axis = scales.Scale(axisName, waveNumbers);
        var group = new H5Group { [timeName] = time, [axisName] = axis };

        List<H5Dataset<double[]>> datasets = [];
        foreach (var name in names.Take(fields.SelectMany(Spectra.NamesOf)))
        {
            datasets.Add(scales.Along(new H5Dataset<double[]>(fileDims: [(ulong)saved.Count, (ulong)waveNumbers.Length]), time, axis));
            group[name] = datasets[^1];
        }

        return (group, WriteRow);

        void WriteRow(H5NativeWriter writer, ulong index, Snapshot snapshot)
        {
            foreach (var (dataset, values) in datasets.Zip(fields.SelectMany(field => spectra.Polar(field, snapshot))))
                writer.Write(dataset, values, fileSelection: new HyperslabSelection(2, [index, 0], [1, (ulong)values.Length]));
        }
    }
}
