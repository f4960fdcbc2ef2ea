namespace Undular.Cli.Tests.Support;

internal static class Repository
{
    static readonly string Root = Ancestors().First(folder => File.Exists(Path.Combine(folder, "Codegen.sln")));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    static IEnumerable<string> Ancestors()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
            yield return folder.FullName;
    }
}
