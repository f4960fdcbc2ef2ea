using System.Diagnostics;
using Undular.Equations;
using Undular.Pilot.Search;

namespace Undular.Benchmarks;

/// <summary>Large meshes: time, memory and threads. The domain grows with the mesh, so every cell has the same kind of work.</summary>
internal static class Scaling
{
    const int Degree = 3;

    static readonly (string Name, IWaveEquation Equation, Stepper Stepper)[] Methods = [("IMEX", new Kawahara(), Stepper.Ark5), ("Rosenbrock", new K333(), Stepper.Rodasp)];

    public static void Memory(Bench bench)
    {
        const int cells = 1_000_000;
        Solver.Solve(Waves(new Kawahara(), 100) with { EndTime = 1e-3 }, Options(100, Stepper.Ark5, 1));
        var before = Process.GetCurrentProcess().WorkingSet64;
        Solver.Solve(Waves(new Kawahara(), cells) with { EndTime = 3e-3 }, Options(cells, Stepper.Ark5, 1));
        bench.Row($"Peak memory, IMEX, degree {Degree}, 10⁶ cells", $"{(Process.GetCurrentProcess().PeakWorkingSet64 - before) / (cells * (Degree + 1.0)):F0} bytes an unknown", "", "");
    }

    public static void Size(Bench bench)
    {
        foreach (var (name, equation, stepper) in Methods)
        {
            var (small, large) = (PerCellAndStep(equation, stepper, 10_000, 1, 30), PerCellAndStep(equation, stepper, 1_000_000, 1, 3));
            bench.Row($"{name} step, 10⁶ cells", $"{Bench.Time(large)} a cell", $"10⁴ cells: {Bench.Time(small)}", $"{large / small:F2} times");
        }
    }

    public static void Threads(Bench bench)
    {
        foreach (var (name, equation, stepper) in Methods)
        {
            var repeats = stepper == Stepper.Rodasp ? 3 : 40;
            var rounds = Enumerable.Range(0, 3).Select(_ => (One: PerCellAndStep(equation, stepper, 100_000, 1, repeats), Two: PerCellAndStep(equation, stepper, 100_000, 2, repeats))).ToList();
            var (one, two) = (rounds.Min(round => round.One), rounds.Min(round => round.Two));
            bench.Row($"{name} step, 10⁵ cells, two threads", $"{Bench.Time(two)} a cell", $"one thread: {Bench.Time(one)}", $"{one / two:F2} times faster");
        }
    }

    static Problem Waves(IWaveEquation equation, int cells) => new() { Equation = equation, Domain = (0, cells * Math.PI / 10), EndTime = 1, Initial = x => 1 + Math.Sin(x) / 4 };

    static SolverOptions Options(int cells, Stepper stepper, int threads) =>
        new() { Space = new DiscontinuousGalerkin { Degree = Degree, Cells = cells }, Stepper = stepper, Step = 1e-3, Threads = threads };

    static double PerCellAndStep(IWaveEquation equation, Stepper stepper, int cells, int threads, int repeats)
    {
        using var integration = Settings.Start(Waves(equation, cells), Options(cells, stepper, threads));
        integration.Advance();
        return Bench.Seconds(repeats, () => integration.Advance()) / cells;
    }
}
