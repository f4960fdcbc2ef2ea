using System.Diagnostics;
using System.Globalization;
using System.Numerics;

namespace Undular.Cli.Files;

/// <summary>
/// Says which process left a file, so that another can tell whether it is still wanted. A lock would not do:
/// many clusters' file systems have none, or none that other nodes see.
/// </summary>
internal static class ProcessMark
{
    static readonly string Machine = Environment.MachineName
        .Aggregate(0u, (checksum, letter) => BitOperations.Crc32C(checksum, letter)).ToString("x8", CultureInfo.InvariantCulture);

    public static string Own { get; } = $"{Machine}-{Environment.ProcessId}";

    /// <summary>Whether a mark is that of a process of this machine that has ended. Of another machine's, nothing is known.</summary>
    public static bool HasEnded(string mark)
    {
        if (mark.Split('-') is not [var machine, var number] || machine != Machine || !int.TryParse(number, out var id))
            return false;

        try
        {
            Process.GetProcessById(id).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }
}
