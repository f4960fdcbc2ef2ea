using PureHDF;
using PureHDF.Selections;
using Undular.Cli.Data;
using Undular.Cli.Files;
using Undular.Data;

namespace Undular.Cli.Output;

/// <summary>Writes a run as HDF5. Nothing in it depends on the clock, so equal runs give equal files.</summary>
internal static class Hdf5Writer
{
    /// <summary>The file's own entries. The samples of an unknown with such a name get an underscore after it.</summary>
    static readonly string[] TakenNames = ["cell", "mode", Hdf5Format.Edges, Hdf5Format.Coefficients, "invariants", "parameters"];

    public static void Write(Stream stream, RunResult result, CancellationToken cancellationToken)
    {
        var grid = result.Grid(result.Case.Points);
        var (edges, onCommonMesh) = MeshTransfer.CommonRefinement(result.Snapshots);
        var (snapshots, points, cells, modes) =
            ((ulong)result.Snapshots.Count, (ulong)grid.Length, (ulong)edges.Length - 1, (ulong)result.Degree + 1);

        // Every dimension has a scale, since xarray's h5netcdf engine refuses a file in which one lacks it.
        var scales = new Hdf5Scales();
        var t = scales.Scale("t", result.Snapshots.Select(snapshot => snapshot.Time));
        var x = scales.Scale("x", grid);
        var cell = scales.Scale("cell", Indices(edges.Length - 1));
        var mode = scales.Scale("mode", Indices(result.Degree + 1));
        var names = result.FieldNames;
        var samples = names.ConvertAll(_ => Hdf5Scales.Along(new H5Dataset<double[]>(fileDims: [snapshots, points]), t, x));
        var coefficients = names.ConvertAll(_ =>
            Hdf5Scales.Along(new H5Dataset<double[]>(fileDims: [snapshots, cells, modes]), t, cell, mode));
        var invariants = new H5Group();
        foreach (var name in result.InvariantNames)
            invariants[name] = Hdf5Scales.Along(
                new H5Dataset(result.Snapshots.Select(snapshot => snapshot.Invariants[name]).ToArray()), t);

        var parameters = result.Case.Parameters.ToDictionary(named => named.Name, named => (object)named.Value);
        var file = new H5File
        {
            [Hdf5Format.Times] = t,
            ["x"] = x,
            ["cell"] = cell,
            ["mode"] = mode,
            Attributes = Attributes(result, edges.Length - 1),
        };
        var coefficientsByField = new H5Group();
        foreach (var (field, name) in names.Index())
        {
            file[TakenNames.Contains(name) ? name + "_" : name] = samples[field];
            coefficientsByField[name] = coefficients[field];
        }

        file[Hdf5Format.Coefficients] = result.IsLoneU ? coefficients[0] : coefficientsByField;
        file[Hdf5Format.Edges] = scales.Scale(Hdf5Format.Edges, edges);
        file["invariants"] = invariants;
        file["parameters"] = new H5Group { Attributes = parameters };
        if (!result.IsLoneU)
            file.Attributes["fields"] = string.Join('\n', names);

        // One snapshot at a time, so that the samples never need to fit in memory together.
        using var writer = file.BeginWrite(stream, scales.Options);
        for (var index = 0UL; index < snapshots; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var refined = onCommonMesh(result.Snapshots[(int)index]);
            foreach (var (field, values) in result.Snapshots[(int)index].Fields.Index())
            {
                var row = new HyperslabSelection(2, [index, 0], [1, points]);
                var slab = new HyperslabSelection(3, [index, 0, 0], [1, cells, modes]);
                writer.Write(samples[field], Array.ConvertAll(grid, values.Evaluate), fileSelection: row);
                writer.Write(coefficients[field], refined.Fields[field].Coefficients, fileSelection: slab);
            }
        }
    }

    static IEnumerable<double> Indices(int count) => Enumerable.Range(0, count).Select(index => (double)index);

    static Dictionary<string, object> Attributes(RunResult result, int cells) => new()
    {
        [Hdf5Format.VersionAttribute] = result.IsLoneU ? Hdf5Format.ScalarVersion : Hdf5Format.Version,
        ["version"] = Embedded.Version,
        ["case"] = result.Case.Text,
        ["overrides"] = string.Join('\n', result.Case.Overrides.Select(change => change.Argument)),
        ["equation"] = result.Problem.Equation.Pde,
        ["method"] = result.Method,
        ["degree"] = result.Degree,
        ["cells"] = cells,
        ["stepper"] = result.Solution.Options.Stepper.Name(),
        ["status"] = result.Failure is { } failure ? $"failed: {failure.Message}" : "ok",
        ["warnings"] = string.Join('\n', result.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")),
    };
}
