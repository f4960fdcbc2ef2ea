namespace Undular.Validation.Tests;

internal static class Expect
{
    /// <summary>Fails with every entry that breaks the rule, or if a filter has left none to check.</summary>
    public static void Each(IEnumerable<Comparison> comparisons, Func<Comparison, bool> rule)
    {
        var entries = comparisons.ToList();
        Assert.NotEmpty(entries);
        Assert.All(entries, entry => Assert.True(rule(entry), entry.ToString()));
    }
}
