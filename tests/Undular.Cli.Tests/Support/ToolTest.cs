using System.Diagnostics;
using System.Globalization;
using Undular.Cli.Commands;

namespace Undular.Cli.Tests.Support;

/// <summary>Gives each test a folder, an environment and a cache of its own, and runs the tool in them.</summary>
public abstract class ToolTest : IDisposable
{
    /// <summary>u_t + 6 u u_x + u_xxx = 0 with its soliton of speed 1, whose mass is 2 and whose ∫u² is 2/3.</summary>
    protected const string Soliton = """
        equation = "kdv"
        domain = [-20, 20]
        end_time = 0.5
        exact = "sech((x - t)/2)^2 / 2"

        [space]
        degree = 3
        cells = 64

        [output]
        points = 101

        """;

    /// <summary>Turns the soliton into a uniform state that u_t = u² blows up at t = 1/3.</summary>
    protected static readonly string[] BlowUp = Sets("equation=u_t = u^2 + u_xx", "exact=", "initial=3");

    protected static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    protected static readonly string ToolAssembly = Path.Combine(AppContext.BaseDirectory, "Undular.Cli.dll");

    protected ToolTest() => Variables = new() { ["UNDULAR_CACHE"] = PathOf("cache") };

    protected string Folder { get; } = Directory.CreateTempSubdirectory("undular-test-").FullName;

    protected Dictionary<string, string> Variables { get; }

    protected CancellationToken Interruption { get; set; }

    protected string StandardInput { get; set; } = "";

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static double SolitonAt(double x, double t) => 0.5 / Math.Pow(Math.Cosh((x - t) / 2), 2);

    protected static string[] Sets(params string[] settings) => [.. settings.SelectMany(setting => new[] { "--set", setting })];

    protected static Outcome Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
                process.Kill();
            process.WaitForExit();
            return new Outcome(process.ExitCode, output.Result, error.Result);
        }
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>The rows of a CSV file, after its header.</summary>
    protected double[][] Rows(string name) =>
        [
            .. File.ReadLines(PathOf(name)).Skip(1)
                .Select(line =>
                    line.Split(',').Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray()),
        ];

    protected Outcome Undular(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(StandardInput));
        var terminal = new Terminal(output, error, Variables.GetValueOrDefault) { In = input, Interruption = Interruption };
        var exitCode = Tool.Run(arguments, terminal);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    protected Outcome Run(string caseText, params string[] arguments) => Undular(["run", Write("case.toml", caseText), .. arguments]);

    /// <summary>The tool as a process of its own, working in the test's folder.</summary>
    protected Process Start(params string[] arguments) => StartDotnet([ToolAssembly, .. arguments]);

    protected Process StartDotnet(string[] arguments) => StartProgram(Dotnet, arguments);

    protected Process StartProgram(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }
}
