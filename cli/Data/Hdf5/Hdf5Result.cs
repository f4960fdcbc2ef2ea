using Undular.Cli.Data.Arrays;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Data.Hdf5;

/// <summary>What a result calls its times, its positions and its real fields.</summary>
internal sealed record ResultNames(string Time, string Space, string[] Fields);

/// <summary>
/// One of the tool's HDF5 files. A run goes on from its last snapshot's modes with no loss, unless another program has
/// since changed the samples or left the modes out.
/// </summary>
internal sealed class Hdf5Result(string path, List<StoredArray> arrays, ResultNames names) : DataSource
{
    readonly ArraySource samples = new(arrays) { OwnTime = names.Time };
    readonly List<SolverWarning> warnings = [];

    public override IEnumerable<SolverWarning> Warnings => warnings.Distinct();

    public override bool Holds(string name) => FieldsOf(name).Count > 0 || name == names.Space;

    public override double? Time(DataFile file) => samples.Time(file);

    public override (Snapshot Real, Snapshot? Imaginary)? Polynomials(DataFile file, string name)
    {
        var fields = Choose(file, name);
        if (file.ImaginaryColumn is not null || !fields.TrueForAll(names.Fields.Contains))
            return null;

        var polynomials = fields.ConvertAll(field => LastSnapshot(field, Time(file) ?? 0));
        foreach (var (field, snapshot) in fields.Zip(polynomials))
        {
            if (Objection(file, field, snapshot) is { } objection)
            {
                warnings.Add(new("edited-result", $"{path}: {objection}, so the run starts from a spline through its samples."));
                return null;
            }
        }

        return (polynomials[0]!, polynomials.ElementAtOrDefault(1));
    }

    public override Series Read(DataFile file, Wanted wanted) => wanted.TakesLastSnapshot && file.ImaginaryColumn is null
        ? SamplesOf(file, Choose(file, wanted.Value))
        : samples.Read(file, wanted);

    /// <summary>The fields of the unknown that the case asks for. A result that has just one serves under any name.</summary>
    List<string> Choose(DataFile file, string name)
    {
        name = file.Columns?.Value.Name ?? name;
        if (FieldsOf(name) is { Count: > 0 } fields)
            return fields;

        var unknowns = names.Fields.Select(UnknownOf).Distinct().Order(StringComparer.Ordinal).ToList();
        if (unknowns is [var only] && FieldsOf(only) is { Count: > 0 } lone)
            return lone;
        throw file.Refusal(unknowns.Exists(unknown => unknown != name && Holds(unknown))
            ? $"this result holds {string.Join(", ", unknowns.Where(Holds))}, and no {Wording.Excerpt(name)}. "
                + $"Choose one, as in {{ file = \"…\", columns = [\"x\", \"{unknowns.Find(Holds)}\"] }}."
            : $"this result has no {Wording.Excerpt(name)}. {ArrayColumns.Listing(arrays)} Choose one with columns.");
    }

    /// <summary>The quantity itself, or its two parts, or nothing. Those of a rate are psi_t_re and psi_t_im.</summary>
    List<string> FieldsOf(string name)
    {
        bool Exists(string field) => (SamplesArray(field) ?? ModesArray(field)) is not null;
        if (Exists(name))
            return [name];
        List<string> parts = [name + Complexes.RealSuffix, name + Complexes.ImaginarySuffix];
        return parts.TrueForAll(Exists) ? parts : [];
    }

    string UnknownOf(string field)
    {
        var stem = field[..Math.Max(0, field.Length - Complexes.RealSuffix.Length)];
        return FieldsOf(stem) is [_, _] parts && parts.Contains(field) ? stem : field;
    }

    StoredArray? At(string entry) => arrays.Find(array => array.Path == entry && array.HoldsNumbers);

    /// <summary>A field that has the name of another entry has underscores after it.</summary>
    StoredArray? SamplesArray(string field)
    {
        while (field == names.Time || field == names.Space || Hdf5Format.OwnEntries.Contains(field) || IsGroup(field))
            field += "_";
        return At(field);

        bool IsGroup(string name) => arrays.Exists(array => array.Group == name + "/");
    }

    StoredArray? ModesArray(string field) =>
        At($"{Hdf5Format.Coefficients}/{field}") ?? (field == "u" ? At(Hdf5Format.Coefficients) : null);

    Series SamplesOf(DataFile file, List<string> fields)
    {
        var columns = fields.ConvertAll(field => new ColumnChoice(SamplesArray(field)?.Path ?? field, 0));
        var space = At(names.Space) is null ? file.Columns?.Argument.Name ?? file.Variables.Space : names.Space;
        var chosen = file with { Columns = (new(space, 0), columns[0]), ImaginaryColumn = columns.ElementAtOrDefault(1) };
        return samples.Read(chosen, new([space], [fields[0]], TakesLastSnapshot: true));
    }

    /// <returns>Null if the modes are gone, or no longer fit the mesh. xarray drops the axis of a single time.</returns>
    Snapshot? LastSnapshot(string field, double time)
    {
        if (At(Hdf5Format.Edges) is not { Shape: [> 1 and var edgeCount] } mesh
            || ModesArray(field) is not { Shape: [.., var cells, > 0 and <= SolverLimits.JacobiDegree + 1 and var modes] } stored
            || cells != edgeCount - 1
            || stored.Shape is not ([_, _] or [> 0, _, _]))
        {
            return null;
        }

        var edges = mesh.ReadAll().Real;
        var coefficients = (stored.Shape is [var times, _, _] ? stored.Read([times - 1, 0, 0], [1, cells, modes]) : stored.ReadAll()).Real;
        var isSound = edges.Concat(coefficients).All(double.IsFinite) && edges[0] < edges[1] && Series.IsInOrder(edges);
        return isSound ? new(time, edges, (int)modes - 1, coefficients, periodic: false) : null;
    }

    string? Objection(DataFile file, string field, Snapshot? snapshot)
    {
        if (snapshot is null)
            return $"The coefficients of {field} are missing or incomplete";
        if (SamplesArray(field) is not { } stored)
            return null;

        var agrees = Agrees(snapshot, SamplesOf(file, [field]).Samples, stored.Precision, At(names.Space)?.Precision ?? stored.Precision);
        return agrees ? null : $"The samples of {field} were edited, and no longer match its coefficients";
    }

    /// <summary>Whether each sample is one that the polynomials could have given.</summary>
    static bool Agrees(Snapshot snapshot, List<Sample> given, double valuePrecision, double positionPrecision)
    {
        // Putting several meshes on their common refinement costs the modes a few digits.
        const double transferError = 1e-12;
        const int roundings = 32;

        var (left, right) = (snapshot.Edges[0], snapshot.Edges[^1]);
        var shift = roundings * positionPrecision * Math.Max(Math.Abs(left), Math.Abs(right));
        var allowed = Math.Max(transferError, roundings * valuePrecision) * snapshot.Coefficients.Max(Math.Abs);

        // On an edge a sample lies between the two traces, which at a periodic domain's end come from both ends.
        var wrapped = new Snapshot(snapshot.Time, snapshot.Edges, snapshot.Degree, snapshot.Coefficients, periodic: true);
        return given.TrueForAll(sample =>
        {
            var (x, u) = (sample.Argument, sample.Value.Real);
            if (x < left - shift || x > right + shift || sample.Value.Imaginary != 0)
                return false;
            double[] nearby = [wrapped.Evaluate(x - shift), snapshot.Evaluate(Math.Clamp(x, left, right)), wrapped.Evaluate(x + shift)];
            return u >= nearby.Min() - allowed && u <= nearby.Max() + allowed;
        });
    }
}
