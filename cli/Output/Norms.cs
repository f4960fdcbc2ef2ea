namespace Undular.Cli.Output;

/// <summary>The error norms, in the order and under the names that every report uses.</summary>
internal static class Norms
{
    public static readonly string[] Names = ["l1", "l2", "rms", "linf"];

    public static double?[] Values(this ErrorNorms errors) => [errors.L1, errors.L2, errors.Rms, errors.LInfinity];
}
