using System.CommandLine;
using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Input;

namespace Undular.Cli.Commands;

/// <summary>A command that solves a case file.</summary>
internal abstract class CaseCommand : Command
{
    public const string StandardInput = "-";

    readonly Argument<string> casePath = new("CASE") { Description = "The case file (TOML), or - for standard input" };
    readonly Option<string[]> set = SetOption();
    readonly Option<int?> threads = new("--threads") { Description = "Use at most this many threads", HelpName = "N" };

    protected CaseCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Add(casePath);
        Add(set);
        Add(threads);
        SetAction(parsed => Execute(parsed, Load(parsed.GetRequiredValue(casePath), Overrides(parsed, set), terminal)));
    }

    protected Terminal Terminal { get; }

    public static Option<string[]> SetOption() =>
        new("--set") { Description = "Override a key of the case, as in space.cells=160; may be repeated", HelpName = "KEY=VALUE" };

    public static List<Override> Overrides(ParseResult parsed, Option<string[]> set) =>
        [.. (parsed.GetValue(set) ?? []).Select(argument => Override.Parse(set.Name, argument))];

    public static CaseDocument Load(string path, IReadOnlyList<Override> overrides, Terminal terminal)
    {
        if (path != StandardInput)
            return CaseDocument.Load(path, overrides);

        // A read of the console cannot be cancelled, so Ctrl-C leaves it behind.
        var reading = Task.Run(() => CaseDocument.Load(terminal.In, overrides));
        return reading.WaitAsync(terminal.Interruption).GetAwaiter().GetResult();
    }

    protected static Option<bool> JsonOption() => new("--json") { Description = "Print the result as one JSON object" };

    protected static int? Positive(ParseResult parsed, Option<int?> option) => parsed.GetValue(option) is not <= 0 and var count
        ? count
        : throw new InputException(ErrorCodes.Usage, $"{option.Name} must be at least 1, not {parsed.GetValue(option)}.");

    protected abstract void Execute(ParseResult parsed, CaseDocument document);

    protected int? Threads(ParseResult parsed) => Positive(parsed, threads);

    protected Case Read(ParseResult parsed, CaseDocument document)
    {
        var read = CaseReader.Read(document, new CompilationCache(Terminal.CacheFolder));
        return read with { Options = read.Options with { Threads = Threads(parsed) } };
    }
}
