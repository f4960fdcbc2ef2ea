using PureHDF;
using Undular.Cli.Files;
using Undular.Cli.Output;

namespace Undular.Cli.Waves;

/// <summary>A branch as a table with a row for each wave, for JSON, CSV and HDF5.</summary>
internal sealed class BranchTable
{
    const string Rows = "point";

    readonly WaveResult result;
    readonly WaveBranch branch;
    readonly UniqueNames names = new([Rows]);

    public BranchTable(WaveResult result)
    {
        (this.result, branch) = (result, result.Branch!);
        var (range, first) = (result.Range!, result.Wave);
        void Add(string name, Func<BranchPoint, double> value) => Columns.Add((names.Take(name), value));
        Add(range.Name, point => point.Value);
        Add("height", point => point.Wave.Height);
        if (!range.IsSpeed)
            Add("speed", point => point.Wave.Speed);
        if (!range.IsFrequency && first.Profile.IsComplex)
            Add("frequency", point => point.Wave.Frequency);
        foreach (var name in first.Profile.Invariants.Keys)
            Add(name, point => point.Wave.Profile.Invariants[name]);
        Add("error_estimate", point => point.Wave.ErrorEstimate);
        Add("fold", point => branch.Folds.Contains(point) ? 1 : 0);
        if (first.Stability is null)
            return;
        Add("growth_rate", point => point.Wave.Stability!.GrowthRate);
        Add("stability_change", point => branch.StabilityChanges.Contains(point) ? SignOfChange(point) : 0);

        int SignOfChange(BranchPoint point) => IsStableAfter(branch, point) ? 1 : -1;
    }

    public List<(string Name, Func<BranchPoint, double> Of)> Columns { get; } = [];

    public string End => branch.End.ToString().ToLowerInvariant();

    /// <summary>Whether the stretch that follows a point is stable. Each change reverses the first wave's verdict.</summary>
    public static bool IsStableAfter(WaveBranch branch, BranchPoint point)
    {
        var changes = branch.Points.TakeWhile(other => other != point).Append(point).Count(branch.StabilityChanges.Contains);
        var startsUnstable = branch.Points[0].Wave.Stability?.GrowthRate > 0;
        return changes % 2 == 0 ? !startsUnstable : startsUnstable;
    }

    public void WriteCsv(TextWriter writer)
    {
        Csv.WriteRow(writer, Columns.Select(column => column.Name));
        foreach (var point in branch.Points)
            Csv.WriteRow(writer, Columns.Select(column => Csv.Number(column.Of(point))));
    }

    /// <summary>The columns, and each wave's samples.</summary>
    public void WriteHdf5(Stream stream)
    {
        var (run, scales) = (result.Run, new Hdf5Scales());
        var (grid, space) = (run.Grid(run.Case.Points), names.Take(run.Variables.Space));
        var rows = scales.Scale(Rows, Enumerable.Range(0, branch.Points.Count).Select(index => (double)index));
        var x = scales.Scale(space, grid);
        var file = new H5File
        {
            [Rows] = rows,
            [space] = x,
            Attributes = new()
            {
                ["version"] = Embedded.Version,
                ["equation"] = run.Problem.Equation.Pde,
                ["followed"] = Columns[0].Name,
                ["end"] = End,
                ["warnings"] = string.Join('\n', result.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")),
            },
        };
        foreach (var column in Columns)
            file[column.Name] = scales.Along(new H5Dataset(branch.Points.Select(column.Of).ToArray()), rows);
        foreach (var field in run.Layout.All.Select(OutputField.Of).SelectMany(Quantity.ColumnsOf))
        {
            double[] samples = [.. branch.Points.SelectMany(point => grid.Select(field.In(point.Wave.Profile)))];
            var dataset = new H5Dataset(samples, fileDims: [(ulong)branch.Points.Count, (ulong)grid.Length]);
            file[names.Take(field.Label)] = scales.Along(dataset, rows, x);
        }

        scales.BeginWrite(file, stream).Dispose();
    }
}
