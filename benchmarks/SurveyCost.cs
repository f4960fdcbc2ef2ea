using Undular.Equations;
using Undular.Pilot.Survey;

namespace Undular.Benchmarks;

/// <summary>What looking at smooth data adds to every solve.</summary>
internal static class SurveyCost
{
    public static void Measure(Bench bench)
    {
        var formula = Formula.Parse("2*sech(x)^2");
        var problem = new Problem { Equation = new Kdv(), Domain = (-20, 20), EndTime = 1, Initial = formula.AtTime(0) };
        var opaque = problem with { Initial = x => 2 / Math.Pow(Math.Cosh(x), 2) };
        foreach (var (name, surveyed) in ((string, Problem)[])[("a formula", problem), ("a C# function", opaque)])
            bench.Row($"Survey of a soliton, as {name}", Bench.Time(Bench.Seconds(200, () => Surveyor.Survey(surveyed))), "", "");
    }
}
