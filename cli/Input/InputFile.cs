using System.Text;

namespace Undular.Cli.Input;

/// <summary>The one place where the user's files become bytes or text, however they were saved.</summary>
internal static class InputFile
{
    const int WesternCodePage = 1252;
    const char DosEndOfFile = '\u001a';

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or NotSupportedException
            or ArgumentException { ParamName: "path" or "fileName" };

    public static FileStream Open(string path, Location? namedAt = null)
    {
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (IsFileError(error))
        {
            var message = $"cannot read '{path}': {Cause(path, error)}";
            throw namedAt is null
                ? new InputException(ErrorCodes.UnreadableFile, message)
                : new(ErrorCodes.UnreadableFile, namedAt, message);
        }
    }

    /// <summary>The text with \n line ends and plain spaces.</summary>
    public static string ReadText(string path, int maxBytes, Location? namedAt = null)
    {
        using var file = Open(path, namedAt);
        return ReadText(file, path, maxBytes);
    }

    /// <summary>The same from a stream, which messages call <paramref name="path"/>.</summary>
    public static string ReadText(Stream file, string path, int maxBytes) => TextOf(ReadBytes(file, path, maxBytes), path);

    public static string TextOf(byte[] bytes, string path)
    {
        var text = Decode(bytes).TrimStart('\ufeff').TrimEnd(DosEndOfFile);
        if (text.Contains('\0'))
            throw new InputException(
                ErrorCodes.UnreadableFile, new Location(path), "this is not a text file. Save or export it as plain text.");
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u00a0', ' ');
    }

    /// <summary>Counts as it reads, since a pipe or a device tells no length.</summary>
    public static byte[] ReadBytes(Stream file, string path, int maxBytes)
    {
        using var bytes = new MemoryStream();
        var block = new byte[65536];
        for (int count; (count = file.Read(block)) > 0;)
        {
            if ((file.CanSeek ? Math.Max(file.Length, bytes.Length + count) : bytes.Length + count) > maxBytes)
                throw new InputException(
                    ErrorCodes.OverLimit,
                    new Location(path),
                    $"the file is over the limit of {maxBytes / Limits.Megabyte} MB.");
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }

    static string Decode(byte[] bytes) => (bytes switch
    {
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xff, 0xfe, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyZero(bytes, parity: 1) => Encoding.Unicode,
        _ when IsMostlyZero(bytes, parity: 0) => Encoding.BigEndianUnicode,
        [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
        // Digits and signs are the same in every legacy code page, so a wrong guess can only spoil a comment or a name.
        _ => LegacyEncoding(),
    }).GetString(bytes);

    static Encoding LegacyEncoding() => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;

    /// <summary>UTF-16 without a byte-order mark shows as a zero in every other byte.</summary>
    static bool IsMostlyZero(byte[] bytes, int parity)
    {
        var length = Math.Min(bytes.Length, 4096);
        var zeros = 0;
        for (var index = parity; index < length; index += 2)
            zeros += bytes[index] == 0 ? 1 : 0;
        return zeros > length / 4;
    }

    static string Cause(string path, Exception error)
    {
        if (path.Length == 0)
            return "the name is empty.";
        if (Directory.Exists(path))
            return "it is a folder.";
        if (error is not (FileNotFoundException or DirectoryNotFoundException))
            return error.Message;

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var neighbours = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000) : [];
        var suggestion = Wording.Suggestion(Path.GetFileName(path), neighbours.Select(file => Path.GetFileName(file)));
        return $"there is no such file. {suggestion}".TrimEnd();
    }
}
