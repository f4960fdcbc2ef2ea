using System.Runtime.InteropServices;
using System.Text;
using Undular.Cli.Commands;
using Undular.Cli.Compiling;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

var terminal = new Terminal(Console.Out, Console.Error, Environment.GetEnvironmentVariable)
{
    In = Console.OpenStandardInput(),
    ShowsProgress = !Console.IsErrorRedirected,
    Interruption = interruption.Token,
};
var profile = args is ["run", ..] && terminal.CacheFolder is { } cache ? StartUpProfile.Start(cache) : null;
var exitCode = Tool.Run(args, terminal);
profile?.Finish(succeeded: exitCode == 0);
return exitCode;

// The first signal lets the run save its checkpoint; a second ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
