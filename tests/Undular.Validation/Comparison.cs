namespace Undular.Validation;

/// <summary>What one run gave, by the name of the quantity.</summary>
internal sealed class Measurements : Dictionary<string, double>;

/// <summary>A figure beside ours.</summary>
internal sealed record Comparison(Figure Figure, double Ours)
{
    public double Ratio => Ours / Figure.Value;

    /// <summary>Measures each run of a table once, however many quantities the table gives for it.</summary>
    public static IReadOnlyList<Comparison> Of(string file, string table, Func<Figure, Measurements> measure) =>
    [
        .. Figure.Read(file).Where(figure => figure.Table == table).GroupBy(figure => figure.Run).SelectMany(run =>
        {
            var ours = measure(run.First());
            return run.Select(figure => new Comparison(figure, ours[figure.Quantity]));
        }),
    ];

    public bool IsWithin(double fraction) => Math.Abs(Ratio - 1) <= fraction;

    public override string ToString() =>
        FormattableString.Invariant(
            $"{Figure.Table}: {Figure.Run}, {Figure.Quantity} is {Ours:G7} against {Figure.Value:G7} ({Ratio:F3} times)");
}
