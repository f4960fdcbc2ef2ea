using PureHDF;
using PureHDF.Selections;
using Undular.Cli.Data;
using Undular.Cli.Files;
using Undular.Data;

namespace Undular.Cli.Output;

/// <summary>Writes a run as HDF5. Nothing in it depends on the clock, so equal runs give equal files.</summary>
internal static class Hdf5Writer
{
    public static void Write(Stream stream, RunResult result, CancellationToken cancellationToken)
    {
        var saved = result.Saved;
        var columns = result.Columns;
        var grid = result.Grid(result.Case.Points);
        var (edges, onCommonMesh) = MeshTransfer.CommonRefinement(saved);
        var (snapshots, points, cells, modes) = ((ulong)saved.Count, (ulong)grid.Length, (ulong)edges.Length - 1, (ulong)result.Degree + 1);
        var names = NamesOf(result);
        var version = VersionOf(result, names);

        // Every dimension has a scale, since xarray's h5netcdf engine refuses a file in which one lacks it.
        var scales = new Hdf5Scales();
        var t = scales.Scale(names.Time, saved.Select(snapshot => snapshot.Time));
        var x = scales.Scale(names.Space, grid);
        var cell = scales.Scale("cell", Indices(edges.Length - 1));
        var mode = scales.Scale("mode", Indices(result.Degree + 1));
        var samples = columns.ConvertAll(_ => scales.Along(new H5Dataset<double[]>(fileDims: [snapshots, points]), t, x));
        var coefficients = result.FieldNames.ConvertAll(_ =>
            scales.Along(new H5Dataset<double[]>(fileDims: [snapshots, cells, modes]), t, cell, mode));
        var invariants = result.InvariantNames.Select(name =>
            scales.Along(new H5Dataset(saved.Select(snapshot => snapshot.Invariants[name]).ToArray()), t));

        var file = new H5File
        {
            [names.Time] = t,
            [names.Space] = x,
            ["cell"] = cell,
            ["mode"] = mode,
            Attributes = Attributes(result, version, edges.Length - 1),
        };
        AddOptionalAttributes(file.Attributes, result, version, names);
        foreach (var (name, dataset) in names.Columns.Zip(samples))
            file[name] = dataset;
        file[Hdf5Format.Coefficients] = version == Hdf5Format.ScalarVersion ? coefficients[0] : Group(result.FieldNames, coefficients);
        file[Hdf5Format.Edges] = scales.Scale(Hdf5Format.Edges, edges);
        file["invariants"] = Group(result.InvariantNames, invariants);
        file["parameters"] = new H5Group
        {
            Attributes = result.Case.Parameters.ToDictionary(named => named.Name, named => (object)named.Value),
        };
        if (result.HasMeasures)
            file[Hdf5Groups.MeasuresName] = Hdf5Groups.Measures(result, scales, names.Time);
        Action<H5NativeWriter, ulong, Snapshot>? writeSpectra = null;
        if (result.Case.HasSpectrum)
            (file[Hdf5Groups.SpectrumName], writeSpectra) = Hdf5Groups.Spectrum(result, scales, names.Time);

        // One snapshot at a time, so that the samples never need to fit in memory together.
        using var writer = scales.BeginWrite(file, stream);
        for (var index = 0UL; index < snapshots; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var snapshot = saved[(int)index];
            var refined = onCommonMesh(snapshot);
            foreach (var (field, column) in columns.Index())
            {
                var row = new HyperslabSelection(2, [index, 0], [1, points]);
                var slab = new HyperslabSelection(3, [index, 0, 0], [1, cells, modes]);
                writer.Write(samples[field], grid.Select(column.In(snapshot)).ToArray(), fileSelection: row);
                if (field < coefficients.Count)
                    writer.Write(coefficients[field], refined.Fields[field].Coefficients, fileSelection: slab);
            }

            writeSpectra?.Invoke(writer, index, snapshot);
        }
    }

    /// <summary>The user's names give way to the entries that this file has.</summary>
    static EntryNames NamesOf(RunResult result)
    {
        var names = new UniqueNames(Hdf5Format.OwnEntries);
        if (result.HasMeasures)
            names.Take(Hdf5Groups.MeasuresName);
        if (result.Case.HasSpectrum)
            names.Take(Hdf5Groups.SpectrumName);

        var time = names.Take(result.Variables.Time);
        var space = names.Take(result.Variables.Space);
        return new(time, space, names.Take(result.Columns.Select(column => column.Label)));
    }

    /// <summary>The earliest that can hold the run, so that as many releases as possible read it.</summary>
    static int VersionOf(RunResult result, EntryNames names)
    {
        if (names.Time != Hdf5Format.Times)
            return Hdf5Format.NamedTimeVersion;
        return result.IsLoneU ? Hdf5Format.ScalarVersion : Hdf5Format.SystemVersion;
    }

    static H5Group Group(IEnumerable<string> names, IEnumerable<H5Dataset> datasets)
    {
        var group = new H5Group();
        foreach (var (name, dataset) in names.Zip(datasets))
            group[name] = dataset;
        return group;
    }

    static void AddOptionalAttributes(Dictionary<string, object> attributes, RunResult result, int version, EntryNames names)
    {
        if (version != Hdf5Format.ScalarVersion)
            attributes[Hdf5Format.FieldsAttribute] = string.Join('\n', result.FieldNames);
        if (result.Case.Derived.Count > 0)
            attributes["derived"] = string.Join('\n', names.Columns.Skip(result.Layout.Fields));
        if (result.Problem.StopWhen is not null)
            attributes["stopped"] = result.Solution.HasStopped ? 1 : 0;
        if (result.Wave is { } wave)
        {
            attributes["stepper"] = "none";
            attributes["speed"] = wave.Speed;
            attributes["frequency"] = wave.Frequency;
        }

        if (!result.Variables.AreUsual)
        {
            attributes[Hdf5Format.TimeAttribute] = names.Time;
            attributes[Hdf5Format.SpaceAttribute] = names.Space;
        }
    }

    static IEnumerable<double> Indices(int count) => Enumerable.Range(0, count).Select(index => (double)index);

    static Dictionary<string, object> Attributes(RunResult result, int version, int cells) => new()
    {
        [Hdf5Format.VersionAttribute] = version,
        ["version"] = Embedded.Version,
        [Hdf5Format.CaseAttribute] = result.Case.Text,
        ["overrides"] = string.Join('\n', result.Case.Overrides.Select(change => change.Argument)),
        ["equation"] = result.Problem.Equation.Pde,
        ["method"] = result.Method,
        ["degree"] = result.Degree,
        ["cells"] = cells,
        ["stepper"] = result.Solution.Options.Stepper.Name(),
        ["status"] = result.Failure is { } failure ? $"failed: {failure.Message}" : "ok",
        ["warnings"] = string.Join('\n', result.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")),
    };

    sealed record EntryNames(string Time, string Space, List<string> Columns);
}
