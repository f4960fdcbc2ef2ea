using System.Text;
using Undular.Cli.Commands;
using Undular.Cli.Compiling;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var signals = new StopSignals();
var output = Console.IsOutputRedirected ? Console.Out : new DetachableWriter(Console.Out);
var terminal = new Terminal(output, new DetachableWriter(Console.Error), Environment.GetEnvironmentVariable)
{
    In = Console.OpenStandardInput(),
    IsInteractive = !Console.IsInputRedirected,
    ShowsProgress = !Console.IsErrorRedirected,
    Interruption = signals.Token,
};
var profile = args is ["run", ..] && terminal.CacheFolder is { } cache ? StartUpProfile.Start(cache) : null;
var exitCode = Tool.Run(args, terminal);
profile?.Finish(succeeded: exitCode == 0);
signals.PassOnCtrlC();
return exitCode;
