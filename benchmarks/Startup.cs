namespace Undular.Benchmarks;

/// <summary>Whole processes of the installed tool.</summary>
internal static class Startup
{
    public static void Measure(Bench bench)
    {
        string[] small =
        [
            "run", bench.CasePath("kawahara-soliton"), "--set", "space.degree=2", "--set", "space.cells=160", "--set",
            "time.step=2", "--set", "time.stepper=ark5",
        ];
        string[] WithEquation(int variant) => [.. small, "--set", $"equation=u_t + u*u_x + u_xxx - u_xxxxx + 0*{variant}*u = 0"];
        var tool = bench.Tool;
        var rounds = Enumerable.Range(0, 10).Select(round => (
            Help: Bench.Seconds(3, () => bench.Run(tool, "--help")),
            Catalogue: Bench.Seconds(3, () => bench.Run(tool, small)),
            New: Bench.Seconds(1, () => bench.Run(tool, WithEquation(round))),
            Cached: Bench.Seconds(3, () => bench.Run(tool, WithEquation(round))))).ToList();
        var (help, catalogue, fresh, cached) =
            (
                rounds.Min(round => round.Help),
                rounds.Min(round => round.Catalogue),
                rounds.Min(round => round.New),
                rounds.Min(round => round.Cached));
        bench.Row(
            "A small catalogue run, whole process",
            Bench.Time(catalogue),
            $"`undular --help`: {Bench.Time(help)}",
            $"{catalogue / help:F2} times");
        bench.Row("The same as PDE text, cached", Bench.Time(cached), "the catalogue run", $"{cached / catalogue:F2} times");
        var theirs = Xmds.IsInstalled(bench) ? Bench.Seconds(3, () => Xmds.Suite(bench)[0].Build(bench)) : double.NaN;
        bench.Row(
            "The same as new PDE text, from text to answer",
            Bench.Time(fresh),
            double.IsNaN(theirs) ? "not installed" : $"XMDS2 generates and compiles: {Bench.Time(theirs)}",
            double.IsNaN(theirs) ? "" : $"{fresh / theirs:F2} times");
    }
}
