using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;
using Undular.Cli.Files;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Data;

/// <summary>The last snapshot of one of the tool's HDF5 files, read from its modes, so that a run goes on with no loss.</summary>
internal sealed class Hdf5Result
{
    const int ReadsForStructure = 100_000;

    readonly Dictionary<string, Snapshot> fields;

    Hdf5Result(Dictionary<string, Snapshot> fields) => this.fields = fields;

    public double Time => First.Time;

    public (double Left, double Right) Extent => (First.Edges[0], First.Edges[^1]);

    Snapshot First => fields.Values.First();

    public static Hdf5Result Read(string path)
    {
        try
        {
            using var stream = InputFile.Open(path);
            using var file = H5File.Open(new RationedStream(stream, ReadsForStructure + stream.Length / sizeof(double)));
            return ReadLast(file, path);
        }
        catch (Exception error) when (error is not InputException)
        {
            // PureHDF meets a damaged file with exceptions of every kind.
            throw Damaged(path);
        }
    }

    public bool Holds(string name) => Find(name) is not null;

    /// <summary>An unknown by its name. A result that has just one serves under any name.</summary>
    public Sampled Profile(string name, Location namedAt)
    {
        var unknowns = fields.Keys.Select(UnknownOf).Distinct().Order(StringComparer.Ordinal).ToList();
        return Find(name) ?? (unknowns is [var only] ? Find(only) : null) ?? throw new InputException(ErrorCodes.InvalidData, namedAt,
            $"this result holds {string.Join(", ", unknowns)}, and no {Wording.Excerpt(name)}. "
            + $"Choose one, as in {{ file = \"…\", columns = [\"x\", \"{unknowns[0]}\"] }}.");
    }

    /// <summary>The names of a complex unknown's two fields. Those of its rate are psi_t_re and psi_t_im.</summary>
    static (string Real, string Imaginary) PartsOf(string name) => (name + Complexes.RealSuffix, name + Complexes.ImaginarySuffix);

    string UnknownOf(string field)
    {
        var stem = field[..Math.Max(0, field.Length - Complexes.RealSuffix.Length)];
        var (real, imaginary) = PartsOf(stem);
        return (field == real || field == imaginary) && fields.ContainsKey(real) && fields.ContainsKey(imaginary) ? stem : field;
    }

    Sampled? Find(string name)
    {
        if (fields.TryGetValue(name, out var whole))
            return new(whole.Evaluate, null);

        var names = PartsOf(name);
        return fields.TryGetValue(names.Real, out var real) && fields.TryGetValue(names.Imaginary, out var imaginary)
            ? new(real.Evaluate, imaginary.Evaluate)
            : null;
    }

    static Hdf5Result ReadLast(NativeFile file, string path)
    {
        if (!file.AttributeExists(Hdf5Format.VersionAttribute))
            throw Refusal(path, "this HDF5 file is not one of Undular's. Export its x and u as two columns of text.");
        var version = file.Attribute(Hdf5Format.VersionAttribute).Read<int>();
        var datasets = version switch
        {
            Hdf5Format.ScalarVersion => new() { ["u"] = file.Dataset(Hdf5Format.Coefficients) },
            Hdf5Format.SystemVersion or Hdf5Format.NamedTimeVersion =>
                file.Group(Hdf5Format.Coefficients).Children().OfType<IH5Dataset>().ToDictionary(dataset => dataset.Name),
            _ => throw Refusal(path,
                $"this file has format {version}, and Undular {Embedded.Version} reads up to {Hdf5Format.NamedTimeVersion}. "
                + "Update the tool."),
        };

        var timeName = version == Hdf5Format.NamedTimeVersion ? file.Attribute(Hdf5Format.TimeAttribute).Read<string>() : Hdf5Format.Times;
        var times = Numbers(file.Dataset(timeName), path);
        var edges = Numbers(file.Dataset(Hdf5Format.Edges), path);
        if (datasets.Count == 0 || !edges.Zip(edges.Skip(1)).All(cell => cell.First < cell.Second))
            throw Damaged(path);
        return new(datasets.ToDictionary(named => named.Key, named => LastOf(named.Value, times, edges, path)));
    }

    static double[] Numbers(IH5Dataset dataset, string path)
    {
        if (dataset.Space.Dimensions is not [> 0 and var count] || !Fits(count, path))
            throw Damaged(path);
        var values = dataset.Read<double[]>();
        return values.All(double.IsFinite) ? values : throw Damaged(path);
    }

    static Snapshot LastOf(IH5Dataset dataset, double[] times, double[] edges, string path)
    {
        if (dataset.Space.Dimensions is not [var snapshots, > 0 and var cells, > 0 and var modes]
            || snapshots != (ulong)times.Length
            || cells + 1 != (ulong)edges.Length
            || !Fits((double)snapshots * cells * modes, path))
        {
            throw Damaged(path);
        }

        var last = new HyperslabSelection(3, [snapshots - 1, 0, 0], [1, cells, modes]);
        var coefficients = dataset.Read<double[]>(last, memoryDims: [cells * modes]);
        return coefficients.All(double.IsFinite)
            ? new Snapshot(times[^1], edges, (int)modes - 1, coefficients, periodic: false)
            : throw Damaged(path);
    }

    /// <summary>A damaged file may claim more numbers than it could hold.</summary>
    static bool Fits(double numbers, string path) => numbers * sizeof(double) <= new FileInfo(path).Length;

    static InputException Damaged(string path) => Refusal(path, "this HDF5 file is damaged or incomplete. Write it again.");

    static InputException Refusal(string path, string message) => new(ErrorCodes.InvalidData, new Location(path), message);
}
