using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>
/// Tells cases apart by their settings and by the contents of the files they name, and not by comments, layout or place.
/// Checkpoints store the result, so a change here is a change of their format.
/// </summary>
internal sealed class Fingerprinter(params string[] ignoredPaths)
{
    readonly Dictionary<string, string> fileDigests = [];

    /// <summary>A file, such as a pipe, whose contents could not be taken in. Cases that differ only there look alike.</summary>
    public string? UnknownFile { get; private set; }

    /// <summary>The files whose contents were taken in.</summary>
    public IEnumerable<string> Files => fileDigests.Keys;

    public byte[] Of(CaseDocument document)
    {
        var lines = Lines(document, document.Root).Order(StringComparer.Ordinal);
        return SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    IEnumerable<string> Lines(CaseDocument document, Setting setting) => setting switch
    {
        _ when setting.Path == "format" || ignoredPaths.Contains(setting.Path) => [],
        TableSetting table => table.Entries.SelectMany(entry => Lines(document, entry)),
        _ => [$"{PathOf(document, setting)}={Value(document, setting)}"],
    };

    /// <summary>A condition on U is one on u, unless the case has an unknown U.</summary>
    static string PathOf(CaseDocument document, Setting setting)
    {
        var isOnU = setting.Path.Split('.') is ["boundary", _, var key, ..] && CaseKeys.IsConditionOnU(key);
        var hasCapitalU = CaseKeys.ByUnknown.Any(data => document.Find($"{data}.U") is not null);
        return isOnU && !hasCapitalU ? setting.Path.ToLowerInvariant() : setting.Path;
    }

    string Value(CaseDocument document, Setting setting) => setting switch
    {
        TextSetting file when CaseDocument.NamesFile(file) => Digest(document.Resolve(file)),
        TextSetting text => $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text.Text))}\"",
        ListSetting list => $"[{string.Join(',', list.Items.Select(item => Value(document, item)))}]",
        TableSetting table => $"{{{string.Join(',', Lines(document, table).Order(StringComparer.Ordinal))}}}",
        _ => setting.Shown,
    };

    string Digest(string path)
    {
        if (fileDigests.TryGetValue(path, out var known))
            return known;

        try
        {
            // Opening a pipe could use it up. Neither it nor a device has a length.
            if (new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 })
                return Unknown(path);

            using var file = File.OpenRead(path);
            return fileDigests[path] = Convert.ToHexString(SHA256.HashData(file));
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            return Unknown(path);
        }
    }

    string Unknown(string path)
    {
        UnknownFile ??= path;
        return "unknown";
    }
}
