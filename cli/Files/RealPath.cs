namespace Undular.Cli.Files;

/// <summary>Where a path leads once every link along it is followed, those of its folders too.</summary>
internal static class RealPath
{
    /// <summary>As many as Linux follows.</summary>
    const int MostLinks = 40;

    /// <summary>The file need not exist.</summary>
    public static string Of(string path)
    {
        var links = 0;
        return Walk("", Path.GetFullPath(path));

        // A ".." in a link's text starts from where the link really lies, so no such path may be tidied first.
        string Walk(string reached, string rest)
        {
            var root = Path.GetPathRoot(rest) ?? "";
            reached = root.Length > 0 ? root : reached;
            foreach (var name in rest[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]))
            {
                var next = Path.GetFullPath(Path.Combine(reached, name));
                if (new FileInfo(next).LinkTarget is not { } target)
                    reached = next;
                else
                    reached = ++links <= MostLinks ? Walk(reached, target) : throw new IOException("Its links go round in a circle.");
            }

            return reached;
        }
    }
}
