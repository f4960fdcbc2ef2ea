namespace Undular.Cli.Data.Tables;

/// <summary>pandas heads columns that have no names 0, 1, 2 and so on. A true first sample can be 0,1 too.</summary>
internal static class NumberedHeader
{
    /// <summary>Printed arguments are rounded, so spacings that differ by this share are still even.</summary>
    const double Unevenness = 0.05;

    /// <summary>Whether the row counts from 0, after any empty fields.</summary>
    public static bool HasItsForm(Row row) =>
        row.Fields.SkipWhile(field => field.Length == 0).Index().All(field => field.Item == $"{field.Index}");

    /// <summary>What the first sample breaks, in words; or null if it fits among the others.</summary>
    public static string? Misfit(List<Sample> samples)
    {
        var others = samples.Skip(1).Select(sample => sample.Argument).ToList();
        if (!Series.IsInOrder(others))
            return null;

        var firstSpacing = others[0] - samples[0].Argument;
        var spacing = (others[^1] - others[0]) / (others.Count - 1);
        if (Math.Sign(firstSpacing) != Math.Sign(spacing))
            return "order";

        // Two samples show no even spacing.
        var scatter = others.Zip(others.Skip(1), (before, here) => Math.Abs((here - before) / spacing - 1)).Max();
        var isEven = others.Count > 2 && scatter <= Unevenness;
        return isEven && Math.Abs(firstSpacing / spacing - 1) > Unevenness + scatter ? "even spacing" : null;
    }
}
