using Undular.Engine.Runs;
using Undular.Pilot.Control;

namespace Undular.Pilot.Search;

internal static class Trace
{
    static readonly bool On = Environment.GetEnvironmentVariable("UTRACE") == "1";
    public static void Say(string s) { if (On) Console.Error.WriteLine(s); }
    public static void Run(RunRecord r, long started)
    {
        if (On && System.Diagnostics.Stopwatch.GetElapsedTime(started).TotalMilliseconds > 0.1 && (r.Settings.SpaceTolerance != 1e-3 || r.IsFinished))
            Say($"   {r.Settings.Stepper} {r.End} t={r.Clock.Time / r.Settings.Duration:G3} ts={r.Settings.SpaceTolerance:0.0e0} tt={r.Settings.Tolerance:0.0e0} n={r.Settings.Space.Cells}/{MeshControl.MostCells(r.Notes)}/{(r.State?.Edges?.Length ?? r.Snapshots[^1].Cells)} k{r.Settings.Degree} st={r.Clock.Accepted}+{r.Clock.Rejected} m={r.Notes["meshes"]} ex={r.Notes["excess"]:G2} fl={r.Notes["floor"]:G2} J={Interlocked.Exchange(ref Tune.Count, 0)} work={r.Notes["work"] / 1e6:F2} real={System.Diagnostics.Stopwatch.GetElapsedTime(started).TotalMilliseconds:F2}");
        Array.Clear(Tune.Orders);
    }
}
