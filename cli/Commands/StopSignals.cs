using System.Runtime.InteropServices;
using Undular.Cli.Files;

namespace Undular.Cli.Commands;

/// <summary>Turns the signals that would end the process into a request to stop, so that a run can save its checkpoint.</summary>
internal sealed class StopSignals : IDisposable
{
    const int InterruptNumber = 2;

    /// <summary>The warning that schedulers give before a job's time is up. On macOS the runtime keeps this signal for itself.</summary>
    const PosixSignal LinuxSigUsr1 = (PosixSignal)10;

    readonly CancellationTokenSource stop = new();
    readonly List<PosixSignalRegistration> registrations = [];
    readonly HashSet<PosixSignal> received = [];

    public StopSignals()
    {
        foreach (var signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
            registrations.Add(PosixSignalRegistration.Create(signal, Receive));
        if (OperatingSystem.IsLinux())
            registrations.Add(PosixSignalRegistration.Create(LinuxSigUsr1, Receive));
    }

    public CancellationToken Token => stop.Token;

    /// <summary>A shell goes on with its loop unless Ctrl-C was the death of the program, whatever its exit code.</summary>
    public void PassOnCtrlC()
    {
        lock (received)
        {
            if (received.Contains(PosixSignal.SIGINT) && !OperatingSystem.IsWindows())
                Posix.DieOf(InterruptNumber);
        }
    }

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        stop.Dispose();
    }

    /// <summary>A second Ctrl-C or SIGTERM ends the process at once. A closing terminal sends SIGHUP twice of its own accord.</summary>
    void Receive(PosixSignalContext context)
    {
        lock (received)
        {
            var isFirst = received.Add(context.Signal);
            context.Cancel = isFirst || context.Signal is not (PosixSignal.SIGINT or PosixSignal.SIGTERM);
        }

        stop.Cancel();
    }
}
