using Undular.Cli.Input;

namespace Undular.Cli.Data;

/// <summary>The refusals that every binary format shares.</summary>
internal static class Damage
{
    /// <summary>A parser, ours or a library's, meets a damaged file with exceptions of every kind.</summary>
    public static T Guard<T>(string path, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw error.GetBaseException() as InputException
                ?? Refusal(path, $"this {kind} is damaged or incomplete. Write it again.");
        }
    }

    /// <summary>Refuses a file by the size that it declares, before any of it is unpacked.</summary>
    public static void RequireSmall(string path, double bytes, long limit = Limits.DataFileBytes)
    {
        if (bytes > limit)
        {
            throw new InputException(ErrorCodes.OverLimit, new Location(path),
                $"unpacked, this takes {Math.Ceiling(bytes / Limits.Megabyte):N0} MB or more, "
                + $"over the limit of {limit / Limits.Megabyte:N0} MB. Save only the samples that the case needs.");
        }
    }

    public static InputException Refusal(string path, string message) => new(ErrorCodes.InvalidData, new Location(path), message);
}
