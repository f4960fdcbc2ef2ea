using Undular.Equations;

namespace Undular.Benchmarks;

/// <summary>Linear nonlocal terms: a step beside one of KdV, and whole solves beside a tuned XMDS2.</summary>
internal static class Nonlocal
{
    const int Rounds = 5, Cells = 1000;

    public static void Compare(Bench bench)
    {
        double Step(IWaveEquation equation) => new Scaling.Method("", equation, Stepper.Adams5, 7).PerCellAndStep(Cells, 1, 200);
        var steps = Enumerable.Range(0, Rounds).Select(_ => (Own: Step(new BenjaminOno()), Local: Step(new Kdv()))).ToList();
        var (own, local) = (steps.Min(round => round.Own), steps.Min(round => round.Local));
        bench.Row("Benjamin-Ono step, 10³ cells", $"{Bench.Time(own)} a cell", $"KdV: {Bench.Time(local)}", $"{own / local:F2} times");

        foreach (var peer in Xmds.IsInstalled(bench) ? Xmds.Suite(bench, "nonlocal.csv") : [])
        {
            peer.Build(bench);

            // The runs take turns, so that a slow spell of the machine falls on all of them.
            var path = bench.PathOf("suite", peer.Name + ".toml");
            var rounds = Enumerable.Range(0, Rounds)
                .Select(_ => (Theirs: Xmds.Solve(bench, 6, Timed.Points), Ours: bench.Solve(path, 15))).ToList();
            var (theirs, ours) = (Timed.Fastest(rounds.Select(round => round.Theirs)), Timed.Fastest(rounds.Select(round => round.Ours)));
            var reference = Suite.Reference(bench, peer.Name);
            var ratio = $"{ours.Seconds / theirs.Seconds:F2} times";
            bench.Row($"{peer.Name}, given the accuracy", ours.Show(reference), $"XMDS2: {theirs.Show(reference)}", ratio);
        }
    }
}
