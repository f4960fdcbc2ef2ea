namespace Undular.Cli.Tests.Support;

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs signals or symbolic links." : null;
}
