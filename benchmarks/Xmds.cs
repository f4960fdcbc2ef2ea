using System.Numerics;
using System.Text.RegularExpressions;

namespace Undular.Benchmarks;

/// <summary>A problem for XMDS2: a script in benchmarks/peers, and the values that fill it in.</summary>
internal sealed partial record Xmds(string Script, IReadOnlyDictionary<string, string> Values)
{
    /// <summary>
    /// Each has the fewest steps that meet an error of 1e-6, on a grid just fine enough, with the faster of RK4 and RK9.
    /// </summary>
    public static List<Xmds> Suite(Bench bench, string table = "periodic.csv")
    {
        var lines = File.ReadLines(bench.PathOf("peers", table));
        var rows = lines.Select(line => Field().Matches(line).Select(field => field.Value.Trim('"')).ToList()).ToList();
        return [.. rows.Skip(1).Select(row => new Xmds("periodic.xmds", rows[0].Zip(row).ToDictionary()))];
    }

    public static bool IsInstalled(Bench bench) => bench.Has("xmds2", "On Debian or Ubuntu: apt-get install xmds2.");

    public string Name => Values["name"];

    public Xmds With(string key, object value) =>
        this with { Values = new Dictionary<string, string>(Values) { [key] = $"{value}" } };

    /// <summary>Generates and compiles the solver.</summary>
    public void Build(Bench bench)
    {
        var script = Placeholder().Replace(File.ReadAllText(bench.PathOf("peers", Script)), name => Values[name.Value[1..]]);
        File.WriteAllText(Path.Combine(bench.Scratch, "peer.xmds"), script);
        bench.Run("xmds2", "peer.xmds");
    }

    /// <summary>
    /// The least stepping time of the solver that was last built, and its values at so many even points, ends included.
    /// </summary>
    public static Timed Solve(Bench bench, int repeats, int points)
    {
        var runs = Enumerable.Range(0, repeats).Select(_ => bench.Run(Path.Combine(bench.Scratch, "peer")).Split('\n')).ToList();
        var imaginary = Read(runs[0], "IMAGINARY");
        return new(runs.Min(lines => Read(lines, "SOLVE")[0]), Interpolate(Read(runs[0], "VALUE"), points))
        {
            Imaginary = imaginary.Length > 0 ? Interpolate(imaginary, points) : null,
        };
    }

    static double[] Read(string[] lines, string label) =>
    [
        .. from line in lines
           where line.StartsWith(label, StringComparison.Ordinal)
           select double.Parse(line[label.Length..], provider: null),
    ];

    /// <summary>The Fourier series through the grid's values, which is the solution that the method stands for.</summary>
    static double[] Interpolate(double[] grid, int points)
    {
        static Complex Turn(double turns) => Complex.FromPolarCoordinates(1, 2 * Math.PI * turns);
        var values = new double[points];
        for (var wave = 0; wave <= grid.Length / 2; wave++)
        {
            var sum = Complex.Zero;
            for (var i = 0; i < grid.Length; i++)
                sum += grid[i] * Turn(-(double)wave * i / grid.Length);
            var amplitude = sum * (wave == 0 || 2 * wave == grid.Length ? 1 : 2) / grid.Length;
            for (var i = 0; i < points; i++)
                values[i] += (amplitude * Turn((double)wave * i / (points - 1))).Real;
        }

        return values;
    }

    [GeneratedRegex("\"[^\"]*\"|[^,]+")]
    private static partial Regex Field();

    [GeneratedRegex(@"\$[a-z]+")]
    private static partial Regex Placeholder();
}
