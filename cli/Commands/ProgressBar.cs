using Spectre.Console;

namespace Undular.Cli.Commands;

/// <summary>
/// A bar on standard error, drawn by a thread of its own. Work that ends quickly never shows one, or loads the library
/// that draws it.
/// </summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);
    static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    readonly ManualResetEventSlim finished = new(initialState: false, spinCount: 0);
    readonly Thread painter;
    volatile float fraction;

    ProgressBar(TextWriter output, string label)
    {
        painter = new Thread(() =>
        {
            if (!finished.Wait(Patience))
                Paint(output, label);
        });
        painter.Start();
    }

    public static ProgressBar? Start(Terminal terminal, string label) =>
        terminal.ShowsProgress && terminal.Environment("TERM") != "dumb" ? new ProgressBar(terminal.Error, label) : null;

    public void Report(double value) => fraction = (float)value;

    public void Dispose()
    {
        finished.Set();
        painter.Join();
        finished.Dispose();
    }

    void Paint(TextWriter output, string label)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new ErrorTerminal(output),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                // An accuracy takes several runs, and a task that once reaches its end stops for good.
                var task = context.AddTask(label.EscapeMarkup(), maxValue: 1);
                do
                {
                    task.Value = Math.Min(fraction, 0.999);
                    context.Refresh();
                }
                while (!finished.Wait(Refresh));
            });
    }

    /// <summary>Spectre's own output asks whether standard output is a terminal, which is the wrong stream.</summary>
    sealed record ErrorTerminal(TextWriter Writer) : IAnsiConsoleOutput
    {
        public bool IsTerminal => true;

        public int Width => 80;

        public int Height => 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
