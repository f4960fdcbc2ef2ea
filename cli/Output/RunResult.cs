using Undular.Symbolic;

namespace Undular.Cli.Output;

/// <summary>A case with its solution, which is partial if the run failed.</summary>
internal sealed record RunResult(
    CaseSummary Case, Problem Problem, SolverOptions Given, Solution Solution, SolverFailedException? Failure = null)
{
    /// <summary>Set if the one snapshot is a wave that was found, and nothing was stepped.</summary>
    public SteadyWave? Wave { get; init; }

    public IReadOnlyList<Snapshot> Snapshots => Solution.Snapshots;

    /// <summary>The snapshots that files hold. A run that failed before its first listed time still has its start.</summary>
    public IReadOnlyList<Snapshot> Saved => Case.SavesStart || Snapshots.Count <= 1 ? Snapshots : [.. Snapshots.Skip(1)];

    public Variables Variables => Case.Variables;

    public IEnumerable<SolverWarning> Warnings => Case.Warnings.Concat(Solution.Warnings);

    /// <summary>The highest, where it varies from cell to cell.</summary>
    public int Degree => Solution.Final.Degree;

    public int Cells => Solution.Final.Edges.Length - 1;

    /// <summary>Whether some snapshot has cells that differ much in width, so that the mesh is worth showing.</summary>
    public bool HasUnevenMesh => Snapshots.DistinctBy(snapshot => snapshot.Edges).Any(snapshot =>
    {
        var widths = Enumerable.Range(0, snapshot.Cells).Select(snapshot.Width).ToList();
        return widths.Max() > 1.5 * widths.Min();
    });

    public string Norm => Solution.Options.Norm == AccuracyNorm.Mean ? "mean" : "max";

    public UnknownSet Layout => Solution.Final.Layout;

    /// <summary>The real fields in order, under the names of their columns: eta, psi_re, psi_im.</summary>
    public List<string> FieldNames => [.. Enumerable.Range(0, Layout.Fields).Select(Layout.TitleOf)];

    /// <summary>The unknowns, and then the definitions that are saved beside them.</summary>
    public List<OutputField> Fields => [.. Layout.All.Select(OutputField.Of), .. Case.Derived.Select(OutputField.Of)];

    /// <summary>The real parts of <see cref="Fields"/>, under the names of their columns.</summary>
    public List<Quantity> Columns => [.. Fields.SelectMany(Quantity.ColumnsOf)];

    public bool HasMeasures => Solution.Measures.Count > 0 && Solution.MeasureTimes.Count > 0;

    public bool IsLoneU => FieldNames is ["u"];

    public string Method => Solution.Options.Space is JacobiSpectral ? "jacobi" : "dg";

    public string MethodInWords => Method == "jacobi"
        ? $"Jacobi, degree {Degree}, {Solution.Options.Stepper.Name()}"
        : $"degree {Degree}, {Input.Wording.Count(Cells, "cell")}, {Solution.Options.Stepper.Name()}";

    public string EquationInWords =>
        Problem.Equation.Pde + string.Concat(Case.Parameters.Select(named => $",  {named.Name} = {named.Value:G6}"));

    public string Heading => Failure is null ? Case.Title : $"{Case.Title} (the run failed at {Variables.Time} = {Failure.Time:G6})";

    public IEnumerable<string> InvariantNames => Solution.Final.Invariants.Keys;

    public RunResult WithWarning(SolverWarning warning) =>
        this with { Case = Case with { Warnings = [.. Case.Warnings, warning] } };

    /// <summary>Equally spaced x, both ends included.</summary>
    public double[] Grid(int points)
    {
        var (left, right) = Problem.Domain;
        return
        [
            .. Enumerable.Range(0, points)
                .Select(index => index == points - 1 ? right : left + (right - left) * index / (points - 1)),
        ];
    }
}
