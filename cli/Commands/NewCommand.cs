using System.CommandLine;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Commands;

internal sealed class NewCommand : Command
{
    const string Folder = "cases";
    const string Extension = ".toml";

    readonly Argument<string?> name =
        new("NAME") { Description = "The example; without it, they are listed", Arity = ArgumentArity.ZeroOrOne };
    readonly Option<string> output = new("--out") { Description = "Where to write it [default: NAME.toml]", HelpName = "FILE" };

    public NewCommand(Terminal terminal)
        : base("new", "Write out an example case to start from")
    {
        Add(name);
        Add(output);
        SetAction(parsed =>
        {
            if (parsed.GetValue(name) is { } example)
                Write(example, parsed.GetValue(output), terminal.Out);
            else
                List(terminal.Out);
        });
    }

    static List<string> Examples =>
    [
        .. Embedded.Names(Folder).Where(file => Path.GetExtension(file) == Extension)
            .Select(file => file[..^Extension.Length]),
    ];

    static void List(TextWriter writer)
    {
        var width = Examples.Max(example => example.Length) + 2;
        foreach (var example in Examples)
        {
            var firstLine = Embedded.Text(Folder, example + Extension).Split('\n')[0];
            writer.WriteLine((example.PadRight(width) + (firstLine.StartsWith('#') ? firstLine[1..].Trim() : "")).TrimEnd());
        }

        writer.WriteLine();
        writer.WriteLine("Write one out with: undular new NAME");
    }

    static void Write(string asked, string? path, TextWriter writer)
    {
        var example = Examples.Find(known => asked.ToLowerInvariant() is var lower && (lower == known || lower == known + Extension))
            ?? throw new InputException(
                ErrorCodes.Usage, $"there is no example {Wording.Quote(asked)}. {Wording.Choices(asked, Examples)}");
        path ??= example + Extension;

        var text = Embedded.Text(Folder, example + Extension);
        var files = Embedded.Names(Folder).Where(file => Path.GetExtension(file) != Extension && text.Contains($"\"{file}\""))
            .Select(file => (Resource: file, Path: Path.Combine(Path.GetDirectoryName(path) ?? "", file)))
            .Prepend((Resource: example + Extension, Path: path))
            .ToList();
        foreach (var file in files)
        {
            if (File.Exists(file.Path))
                throw new InputException(
                    ErrorCodes.InvalidOutput,
                    $"'{file.Path}' already exists, and was left as it is. Remove it, or choose another place with --out.");
            AtomicFile.RequireWritable("--out", file.Path);
        }

        foreach (var file in files)
        {
            using var content = Embedded.Open(Folder, file.Resource);
            AtomicFile.Write(file.Path, content.CopyTo);
        }

        writer.WriteLine(
            $"Wrote {string.Join(" and ", files.Select(file => file.Path))}. Solve it with: "
            + $"undular run {path} --out {Path.GetFileNameWithoutExtension(path)}.png");
    }
}
