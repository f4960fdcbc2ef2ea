using System.Text.RegularExpressions;
using Undular.Cli.Input;

namespace Undular.Cli.Files;

/// <summary>The hidden files that are written first and then renamed, such as .wave.h5.MARK.RANDOM.draft.</summary>
internal static partial class Drafts
{
    const string Suffix = ".draft";

    /// <summary>Leaves room in a 255-byte name for the rest of a draft's name.</summary>
    const int LongestStem = 50;

    /// <summary>A draft is written without pause, so one this old is dead even if another machine wrote it.</summary>
    static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1);

    public static string NewFor(string target) => Beside(target, $"{ProcessMark.Own}.{Random.Shared.NextInt64():x16}{Suffix}");

    /// <summary>A hidden file in a target's folder, whose name shows what it is for.</summary>
    public static string Beside(string target, string ending) => Path.Combine(Path.GetDirectoryName(target)!, Prefix(target) + ending);

    /// <summary>Removes what killed processes left in a folder, and nothing that a living one is writing.</summary>
    public static void ClearAbandoned(string folder)
    {
        // Earlier releases' drafts have no mark, and are locked while they are written.
        foreach (var (file, _, mark) in In(folder))
        {
            if (mark is null || ProcessMark.HasEnded(mark) || DateTime.UtcNow - file.LastWriteTimeUtc > LongestSilence)
                RemoveUnlessLocked(file.FullName);
        }
    }

    /// <summary>Removes a target's drafts from any machine, for a caller that alone may write it.</summary>
    public static void ClearAll(string target)
    {
        foreach (var draft in In(Path.GetDirectoryName(target)!).Where(draft => draft.Prefix == Prefix(target)))
            RemoveUnlessLocked(draft.File.FullName);
    }

    static string Prefix(string target)
    {
        var name = Path.GetFileName(target);
        return $".{(name.Length > LongestStem ? name[^LongestStem..] : name)}.";
    }

    static IEnumerable<Draft> In(string folder)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var file in new DirectoryInfo(folder).EnumerateFiles(".*" + Suffix, hiddenToo))
        {
            if (DraftName().Match(file.Name) is { Success: true, Groups: var parts })
                yield return new(file, parts["prefix"].Value, parts["mark"].Success ? parts["mark"].Value : null);
        }
    }

    static void RemoveUnlessLocked(string draft)
    {
        try
        {
            File.OpenHandle(draft, FileMode.Open, FileAccess.Read, FileShare.None, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            // It is in use, or another user's, or another process has just removed it.
        }
    }

    [GeneratedRegex(@"^(?<prefix>\..+?\.)((?<mark>[0-9a-f]{8}-[0-9]+)\.)?[0-9a-f]{16}\.draft$", RegexOptions.ExplicitCapture)]
    private static partial Regex DraftName();

    sealed record Draft(FileInfo File, string Prefix, string? Mark);
}
