using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>
/// Tells cases apart by their settings and by the contents of the files they name, and not by comments, layout or place.
/// Checkpoints store the result, so a change here is a change of their format.
/// </summary>
internal sealed class Fingerprinter(params string[] ignoredPaths)
{
    readonly Dictionary<string, string> fileDigests = [];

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
        _ => setting.Shown,
    };

    string Digest(string path)
    {
        if (fileDigests.TryGetValue(path, out var known))
            return known;

        try
        {
            // A device has no length and may have no end. Reading the case refuses it, as it does a missing file.
            using var file = File.OpenRead(path);
            return fileDigests[path] = file.CanSeek && file.Length > 0 ? Convert.ToHexString(SHA256.HashData(file)) : "empty";
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            return "unreadable";
        }
    }
}
