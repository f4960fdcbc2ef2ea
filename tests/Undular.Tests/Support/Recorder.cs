namespace Undular.Tests.Support;

/// <summary>Keeps every report of progress.</summary>
internal sealed class Recorder : List<double>, IProgress<double>
{
    public void Report(double value) => Add(value);
}
