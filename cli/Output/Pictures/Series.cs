namespace Undular.Cli.Output.Pictures;

/// <summary>What is drawn as a curve for each snapshot: a quantity against x, or a spectrum against k.</summary>
/// <param name="Label">The name of its values.</param>
/// <param name="Axis">The name of their argument.</param>
/// <param name="Extent">The argument's range.</param>
/// <param name="In">Its curve in a snapshot, fine enough for so many columns.</param>
internal sealed record Series(string Label, string Axis, Interval Extent, Func<Snapshot, int, Curve> In)
{
    public bool IsSpectrum { get; init; }

    public static Series Of(Quantity quantity, RunResult result) => new(
        quantity.Label,
        result.Variables.Space,
        new(result.Problem.Domain.Left, result.Problem.Domain.Right),
        (snapshot, columns) => Curve.Of(quantity.In(snapshot), snapshot, columns));

    public Curve Thinned(Snapshot snapshot, int columns) => In(snapshot, columns).Thinned(columns);
}
