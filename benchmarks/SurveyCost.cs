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
        static string Time(Action work) => Bench.Time(Bench.Seconds(2000, work));
        void Sample()
        {
            for (var i = 0; i < SampledSurvey.Samples; i++)
                opaque.Initial(-20 + 40.0 * i / SampledSurvey.Samples);
        }

        bench.Row("Survey of a soliton, as a formula", Time(() => Surveyor.Survey(problem)), "", "");
        var calls = $"{SampledSurvey.Samples:N0} calls of the function: {Time(Sample)}";
        bench.Row("Survey of a soliton, as a C# function", Time(() => Surveyor.Survey(opaque)), calls, "");
    }
}
