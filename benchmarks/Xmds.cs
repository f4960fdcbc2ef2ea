namespace Undular.Benchmarks;

/// <summary>A soliton problem for XMDS2, at the settings that were found fastest for a maximum error of 1e-6.</summary>
internal sealed record Xmds(string Case, string Exact, int Half, int End, string Dispersion, string Flux, string Algorithm, int Points, int Steps)
{
    public static Xmds Kdv { get; } = new("kdv-soliton", "2 / pow(cosh(fmod(x - 4 * t + 70, 40) - 20), 2)", 20, 5, "kx*kx*kx", "3.0", "RK9", 160, 725);

    public static Xmds Kawahara { get; } = new(
        "kawahara-soliton", "105.0 / 169 / pow(cosh((fmod(x - 36 * t / 169 + 150, 100) - 50) / (2 * sqrt(13.0))), 4)", 50, 100, "kx*kx*kx + kx*kx*kx*kx*kx", "0.5", "RK4", 60, 500);

    public static bool IsInstalled(Bench bench) => bench.Has("xmds2", "On Debian or Ubuntu: apt-get install xmds2.");

    /// <summary>Generates and compiles the solver.</summary>
    public void Build(Bench bench)
    {
        var script = File.ReadAllText(Path.Combine(bench.Root, "benchmarks", "peers", "soliton.xmds"));
        foreach (var property in typeof(Xmds).GetProperties())
            script = script.Replace("$" + property.Name.ToUpperInvariant(), $"{property.GetValue(this)}", StringComparison.Ordinal);
        File.WriteAllText(Path.Combine(bench.Scratch, "soliton.xmds"), script);
        bench.Run("xmds2", "soliton.xmds");
    }

    /// <summary>The least stepping time of the solver that was last built, and its maximum error at its own grid points.</summary>
    public static (double Seconds, double Error) Solve(Bench bench, int repeats) => Enumerable.Range(0, repeats).Min(_ =>
    {
        var lines = bench.Run(Path.Combine(bench.Scratch, "soliton")).Split('\n');
        double Read(string label) => double.Parse(lines.First(line => line.StartsWith(label, StringComparison.Ordinal))[label.Length..], provider: null);
        return (Read("SOLVE"), Read("ERROR"));
    });
}
