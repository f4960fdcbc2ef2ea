using Undular.Engine.Runs;
using Undular.Equations;
using Undular.Pilot.Planning;

namespace Undular.Benchmarks;

/// <summary>The finest P2 rows of Xu and Shu's tables, against their explicit RK3 running on our own kernels.</summary>
internal static class ExplicitBaseline
{
    const int TimedSteps = 1000;
    const double Tolerance = 1e-4;

    public static void Compare(Bench bench)
    {
        Compare(
            bench,
            "Table 3.2",
            new Kawahara(),
            25,
            "105/169*sech((x - 36*t/169)/(2*sqrt(13)))^4",
            Mesh.Uniform,
            (0, double.PositiveInfinity));
        Compare(
            bench,
            "Table 3.6, K(3,3,3)",
            new K333(),
            20,
            "if(abs(sqrt(13)/12*(x - t/10)) <= pi/2, 2/5*cos(sqrt(13)/12*(x - t/10))^2, 0)",
            Mesh.Alternating,
            (0.1, 3 * Math.PI / 8 * 12 / Math.Sqrt(13)));
        Compare(
            bench,
            "Table 3.6, K(5,5,5)",
            new K555(),
            25,
            "if(abs(sqrt(34)/15*(x - t/20)) <= pi/2, (3/32)^(1/4)*cos(sqrt(34)/15*(x - t/20)), 0)",
            Mesh.Alternating,
            (0.05, 0.3 * Math.PI * 15 / Math.Sqrt(34)));
    }

    static void Compare(
        Bench bench,
        string name,
        IWaveEquation equation,
        double half,
        string exact,
        Mesh mesh,
        (double Centre, double Radius) window)
    {
        var problem = new Problem { Equation = equation, Domain = (-half, half), EndTime = 1, Exact = Formula.Parse(exact) };
        var options = new SolverOptions { Space = new DiscontinuousGalerkin { Degree = 2, Cells = 160, Mesh = mesh }, Threads = 1 };
        var ours = Enumerable.Range(0, 20).Select(_ => Solver.Solve(problem, options with { Tolerance = Tolerance }))
            .MinBy(solution => solution.SolveTime)!;
        var converged = Solver.Solve(problem, options with { Tolerance = 1e-9 });

        // The tables leave out the compactons' corners.
        double Error(Solution solution) =>
            solution.Final.ErrorAgainst(x =>
                Math.Abs(x - window.Centre) < window.Radius
                    ? problem.Exact.Evaluate(x, 1)
                    : solution.Final.Evaluate(x)).Rms;

        // Error control settles at the stability limit, which is the longest step that the explicit method could take.
        using var settling = RunDefaults.Start(problem, options with { Stepper = Stepper.SspRk3, Tolerance = Tolerance });
        double Advance(Integration integration, int steps)
        {
            var from = integration.Clock.Time;
            for (var until = integration.Clock.Accepted + steps; integration.Clock.Accepted < until;)
                integration.Advance();
            return (integration.Clock.Time - from) / steps;
        }

        Advance(settling, TimedSteps);
        var step = Advance(settling, 10 * TimedSteps);
        using var timed = RunDefaults.Start(problem, options with { Stepper = Stepper.SspRk3, Step = 0.9 * step });
        var explicitSeconds = Bench.Seconds(10, () => Advance(timed, TimedSteps)) / TimedSteps / step;
        bench.Row(
            $"{name}, P2, 160 cells",
            $"{Bench.Time(ours.SolveTime.TotalSeconds)}, {ours.Steps} steps, RMS error {Error(ours):0.00e0}",
            $"RK3: {Bench.Time(explicitSeconds)}, {1 / step:0.0e0} steps; converged in time, {Error(converged):0.00e0}",
            $"{explicitSeconds / ours.SolveTime.TotalSeconds:N0} times faster");
    }
}
