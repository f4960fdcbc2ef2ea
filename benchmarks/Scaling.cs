using Undular.Equations;
using Undular.Pilot.Planning;

namespace Undular.Benchmarks;

/// <summary>
/// Large meshes: time, memory and threads. The domain grows with the mesh, so every cell has the same kind of work.
/// </summary>
internal static class Scaling
{
    static readonly Method Imex = new("IMEX", new Kawahara(), Stepper.Ark5, 3);
    static readonly Method Rosenbrock = new("Rosenbrock", new K333(), Stepper.Rodasp, 3);
    static readonly Method Serre = new("Serre-Green-Naghdi", new SerreGreenNaghdi(), Stepper.Rodasp, 3) { Unknowns = ["h", "u"] };
    static readonly Method Adams = new("adams5", new Kawahara(), Stepper.Adams5, 7);
    static readonly Method Krogstad = Adams with { Name = "etd4", Stepper = Stepper.Etd4 };
    static readonly Method Lawson = Adams with { Name = "lawson4", Stepper = Stepper.Lawson4 };

    static readonly Method[] Methods = [Imex, Adams, Krogstad, Lawson];

    public static void Memory(Bench bench)
    {
        foreach (var method in Methods)
        {
            var bytes = bench.Run(Environment.ProcessPath!, "peak", method.Name).Trim();
            bench.Row($"Peak memory, {method.Name}, degree {method.Degree}", $"{bytes} bytes an unknown", "", "");
        }
    }

    /// <summary>The rise in the peak working set for each unknown. A process has one peak, so each method needs its own.</summary>
    public static double Peak(string name)
    {
        var method = Methods.Single(entry => entry.Name == name);
        var cells = method == Imex ? 1_000_000 : 200_000;
        void Solve(int count)
        {
            var options = method.Options(count, 1);
            Solver.Solve(method.Waves(count) with { EndTime = 3e-3 }, method == Imex ? options : options with { Step = null });
        }

        Solve(100);
        var before = Environment.WorkingSet;
        Solve(cells);
        return (System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 - before) / (cells * (method.Degree + 1.0));
    }

    public static void Size(Bench bench)
    {
        foreach (var method in (Method[])[Imex, Rosenbrock])
            Compare(bench, method, ("10⁴", 10_000), ("10⁶", 1_000_000));
        foreach (var method in (Method[])[Serre, Adams, Krogstad, Lawson])
            Compare(bench, method, ("10³", 1000), ("10⁵", 100_000));
    }

    public static void Threads(Bench bench)
    {
        foreach (var method in (Method[])[Imex, Rosenbrock, Adams])
        {
            var repeats = method == Rosenbrock ? 3 : 40;
            double Time(int threads) => method.PerCellAndStep(100_000, threads, repeats);
            var rounds = Enumerable.Range(0, 3).Select(_ => (One: Time(1), Two: Time(2))).ToList();
            var (one, two) = (rounds.Min(round => round.One), rounds.Min(round => round.Two));
            var measure = $"{method.Name} step, 10⁵ cells, two threads";
            bench.Row(measure, $"{Bench.Time(two)} a cell", $"one thread: {Bench.Time(one)}", $"{one / two:F2} times faster");
        }
    }

    static void Compare(Bench bench, Method method, (string Name, int Cells) few, (string Name, int Cells) many)
    {
        var (small, large) = (method.PerCellAndStep(few.Cells, 1, 100), method.PerCellAndStep(many.Cells, 1, 3_000_000 / many.Cells));
        var against = $"{few.Name} cells: {Bench.Time(small)}";
        bench.Row($"{method.Name} step, {many.Name} cells", $"{Bench.Time(large)} a cell", against, $"{large / small:F2} times");
    }

    public sealed record Method(string Name, IWaveEquation Equation, Stepper Stepper, int Degree)
    {
        public string[] Unknowns { get; init; } = ["u"];

        public Problem Waves(int cells) => new()
        {
            Equation = Equation,
            Domain = (0, cells * Math.PI / 10),
            EndTime = 1,
            Unknowns = [.. Unknowns.Select(name => new Unknown(name) { Initial = x => 1 + Math.Sin(x) / 4 })],
        };

        public SolverOptions Options(int cells, int threads) =>
            new()
            {
                Space = new DiscontinuousGalerkin { Degree = Degree, Cells = cells },
                Stepper = Stepper,
                Step = 1e-3,
                Threads = threads,
            };

        public double PerCellAndStep(int cells, int threads, int repeats)
        {
            // A multistep method's first steps are of another kind.
            const int startingSteps = 6;
            using var integration = RunDefaults.Start(Waves(cells), Options(cells, threads));
            for (var step = 0; step < (Stepper == Stepper.Adams5 ? startingSteps : 1); step++)
                integration.Advance();
            return Bench.Seconds(repeats, () => integration.Advance()) / cells;
        }
    }
}
