using System.Numerics;

namespace Undular.Benchmarks;

/// <summary>The moving soliton of the nonlinear Schrödinger equation, beside a tuned XMDS2.</summary>
internal static class Schrodinger
{
    const string Name = "nls-soliton";
    const int Rounds = 8;

    public static void Compare(Bench bench)
    {
        if (!Xmds.IsInstalled(bench))
            return;
        new Xmds("schrodinger.xmds", new Dictionary<string, string>()).Build(bench);

        // The runs take turns, so that a slow spell of the machine falls on all of them.
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (
            Theirs: Xmds.Solve(bench, 10, Timed.Points),
            Untuned: bench.Solve(bench.PathOf("suite", Name + ".toml"), 15),
            Tuned: bench.Solve(bench.CasePath(Name), 200))).ToList();
        var theirs = Timed.Fastest(rounds.Select(round => round.Theirs));
        void Row(string label, Timed ours) =>
            bench.Row($"{Name}, {label}", Show(ours), $"XMDS2: {Show(theirs)}", $"{ours.Seconds / theirs.Seconds:F2} times");
        Row("given the accuracy", Timed.Fastest(rounds.Select(round => round.Untuned)));
        Row("tuned", Timed.Fastest(rounds.Select(round => round.Tuned)));
    }

    static string Show(Timed run)
    {
        double ErrorAt(int point)
        {
            var x = double.Lerp(-30, 30, (double)point / (Timed.Points - 1));
            var exact = Complex.FromPolarCoordinates(1 / Math.Cosh(x - 10), x);
            return (new Complex(run.Values[point], run.Imaginary![point]) - exact).Magnitude;
        }

        return $"{Bench.Time(run.Seconds)}, error {Enumerable.Range(0, Timed.Points).Max(ErrorAt):0.0e0}";
    }
}
