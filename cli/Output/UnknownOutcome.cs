namespace Undular.Cli.Output;

/// <summary>How one unknown ended.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsComplex">Whether its range is that of its modulus.</param>
/// <param name="Least">Its least value at the end time.</param>
/// <param name="Most">Its greatest.</param>
/// <param name="Errors">Against the exact solution, if there is one; a u_t has none.</param>
internal sealed record UnknownOutcome(string Name, bool IsComplex, double Least, double Most, ErrorNorms? Errors)
{
    /// <summary>A narrow crest may lie between the output's samples, so each cell has its own.</summary>
    const int SamplesForEachMode = 4;

    public static List<UnknownOutcome> Of(RunResult result)
    {
        var final = result.Solution.Final;
        var intervals = SamplesForEachMode * (final.Degree + 1);
        var points = Enumerable.Range(0, final.Cells)
            .SelectMany(_ => Enumerable.Range(0, intervals + 1), (cell, sample) => final.Position(cell, 2.0 * sample / intervals - 1))
            .Select(x => Math.Clamp(x, final.Edges[0], final.Edges[^1]));
        return [.. result.Layout.All.Select(unknown =>
        {
            var values = points.Select(Quantity.Of(OutputField.Of(unknown)).In(final)).ToList();
            var errors = ErrorsOf(unknown, result.Problem, result.Solution);
            return new UnknownOutcome(unknown.Title, unknown.IsComplex, values.Min(), values.Max(), errors);
        })];
    }

    public static ErrorNorms? ErrorsOf(NamedUnknown unknown, Problem problem, Solution solution)
    {
        if (unknown.IsRate || solution.Errors is null)
            return null;
        if (solution.Final.Layout.Counted.Length == 1 || ExactOf(unknown, problem) is not { } exact)
            return solution.Errors;

        var time = solution.Final.Time;
        return Distance.From(solution.Final[unknown.Name], [exact.Real.AtTime(time), exact.Imaginary.AtTime(time)]);
    }

    public static Formula? ExactOf(NamedUnknown unknown, Problem problem) =>
        problem.Unknowns.FirstOrDefault(given => given.Name == unknown.Name)?.Exact;
}
