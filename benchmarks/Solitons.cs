namespace Undular.Benchmarks;

/// <summary>Two smooth periodic problems, which is where Fourier codes are at their best.</summary>
internal static class Solitons
{
    public static void Compare(Bench bench)
    {
        var hasPeer = Xmds.IsInstalled(bench);
        foreach (var (peer, alternating) in ((Xmds, string[])[])[(Xmds.Kdv, ["space.cells=56"]), (Xmds.Kawahara, ["space.cells=24"])])
        {
            if (hasPeer)
                peer.Build(bench);

            // The runs take turns, so that a slow spell of the machine falls on all of them.
            var rounds = Enumerable.Range(0, 5).Select(_ => (
                Theirs: hasPeer ? Xmds.Solve(bench, 8) : default,
                Uniform: bench.Solve(peer.Case, 100),
                Uneven: bench.Solve(peer.Case, 100, ["space.mesh=alternating", .. alternating]),
                Narrow: WithFourLanes(() => bench.Solve(peer.Case, 100)))).ToList();
            var (theirs, uniform, uneven, narrow) = (rounds.Min(round => round.Theirs), rounds.Min(round => round.Uniform), rounds.Min(round => round.Uneven), rounds.Min(round => round.Narrow));
            foreach (var (label, ours) in ((string, (double Seconds, double Error))[])[("", uniform), (", 4 lanes", narrow)])
                bench.Row(peer.Case + label, Show(ours), hasPeer ? $"XMDS2: {Show(theirs)}" : "not installed", hasPeer ? $"{ours.Seconds / theirs.Seconds:F2} times" : "");
            bench.Row($"{peer.Case}, alternating mesh", Show(uneven), "the uniform mesh", $"{uneven.Seconds / uniform.Seconds:F2} times");
        }
    }

    static string Show((double Seconds, double Error) run) => $"{Bench.Time(run.Seconds)}, error {run.Error:0.0e0}";

    /// <summary>The tool then runs as it would on a processor with AVX2 only.</summary>
    static T WithFourLanes<T>(Func<T> work)
    {
        Environment.SetEnvironmentVariable("DOTNET_EnableAVX512", "0");
        try
        {
            return work();
        }
        finally
        {
            Environment.SetEnvironmentVariable("DOTNET_EnableAVX512", null);
        }
    }
}
