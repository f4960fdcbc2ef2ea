using System.CommandLine;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;

namespace Undular.Cli.Commands;

/// <summary>The <c>undular</c> command: picks a subcommand, and turns whatever stops it into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Dispatch(arguments is [] ? ["--help"] : arguments, terminal);
        }
        catch (Exception error)
        {
            var failure = Failure.Of(error);
            terminal.Error.WriteLine(terminal.Environment("UNDULAR_TRACE") == "1" ? error.ToString() : failure.Message);
            if (arguments.Contains("--json"))
                terminal.Out.WriteLine(Json.Object(json => json.WriteError(failure.Code, failure.Message)));
            return failure.ExitCode;
        }
    }

    static int Dispatch(string[] arguments, Terminal terminal)
    {
        // A RootCommand would take the assembly's name, not the tool's.
        var root = new Command("undular", "Solves nonlinear wave equations in one dimension. Start with: undular new")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            new RunCommand(terminal),
            new WaveCommand(terminal),
            new ConvergeCommand(terminal),
            new ExplainCommand(terminal),
            new ListCommand(terminal),
            new SweepCommand(terminal),
            new NewCommand(terminal),
        };
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            throw Misuse(parsed, arguments);
        return parsed.Invoke(
            new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
    }

    static InputException Misuse(ParseResult parsed, string[] arguments)
    {
        var command = parsed.CommandResult.Command;
        var names = command.Subcommands.Count > 0
            ? command.Subcommands.Select(known => known.Name).ToList()
            : [.. command.Options.Select(known => known.Name)];
        var unknownOption = arguments.Select(argument => argument.Split('=')[0])
            .FirstOrDefault(name => name.StartsWith("--", StringComparison.Ordinal) && !names.Contains(name));
        var message = (command.Subcommands.Count > 0, parsed.UnmatchedTokens) switch
        {
            (true, [var word, ..]) => $"there is no command {Wording.Quote(word)}. {Wording.Choices(word, names)}",
            (false, [_, ..]) when unknownOption is not null =>
                $"there is no option {Wording.Quote(unknownOption)}. {Wording.Choices(unknownOption, names)}",
            (false, [var word, ..]) => $"{Wording.Quote(word)} is one argument too many. Put an argument that has spaces in quotes.",
            _ => parsed.Errors[0].Message,
        };
        var invoked = command.Subcommands.Count > 0 ? "undular" : $"undular {command.Name}";
        return new InputException(ErrorCodes.Usage, $"{invoked}: {message} See '{invoked} --help'.");
    }
}
