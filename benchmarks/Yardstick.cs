namespace Undular.Benchmarks;

/// <summary>
/// No package holds BACOLI or Clawpack, so their times are kept in yardsticks. One is XMDS2's time on the suite's small-dispersion
/// problem, which is measured again beside each of ours.
/// </summary>
internal static class Yardstick
{
    /// <summary>Each problem's name, with the peer's time on this machine now. There is none if XMDS2 is not installed.</summary>
    public static IEnumerable<(string Name, double Seconds)> PeerTimes(Bench bench, string file)
    {
        if (!Xmds.IsInstalled(bench))
            yield break;
        Xmds.Suite(bench).Single(peer => peer.Name == "small-dispersion").Build(bench);
        foreach (var row in File.ReadLines(bench.PathOf("peers", file)).Skip(1).Select(line => line.Split(',')))
            yield return (row[0], double.Parse(row[1], provider: null) * Xmds.Solve(bench, 6, Timed.Points).Seconds);
    }
}
