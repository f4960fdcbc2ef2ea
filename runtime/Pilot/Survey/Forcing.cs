using Undular.CompilerServices;
using Undular.Engine.Space;
using Undular.Engine.Time;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>What samples of the boundary data and the source say about a run before it starts.</summary>
internal sealed class Forcing
{
    const int Points = 16;

    readonly Problem problem;

    /// <param name="prepared">The problem, with its equation and ends.</param>
    /// <param name="startsFromZero">A source may be balanced by the other terms, so it gives u a size only where nothing else does.</param>
    public Forcing(PreparedProblem prepared, bool startsFromZero)
    {
        problem = prepared.Problem;
        foreach (var right in prepared.Ends is null ? [] : (bool[])[false, true])
            SampleEnd(prepared.Ends!, right);

        var terms = Array.FindAll(prepared.Equation.Terms, term => term.Order == 0 || !(term.Rest.Has(Jet.Is) || term.Flux.Has(Jet.Is)));
        var variables = prepared.Equation.NewVariables();
        foreach (var node in problem.Source is null && terms.Length == 0 ? [] : SampledBasis.Of(0, Points).Nodes)
        {
            var x = variables[ParsedScheme.X] = problem.Domain.Left + (problem.Domain.Right - problem.Domain.Left) * (1 + node) / 2;
            var largest = Sample(prepared.DependsOnTime && !problem.ManufactureSource ? 1024 : 32, time =>
            {
                var source = problem.Source?.Invoke(x, time) ?? 0;
                Require.That(double.IsFinite(source), "Source", $"The source is not finite at x = {x:G4}, t = {time:G4}. Give a finite value everywhere.");
                variables[ParsedScheme.Time] = time;
                foreach (var term in terms)
                    source -= term.ValueTape.Evaluate(variables);
                return double.IsFinite(source) ? source : 0;
            });
            Amplitude = Math.Max(Amplitude, startsFromZero ? largest * Math.Min(TimeScale, problem.EndTime / 50) : 0);
        }
    }

    /// <summary>How large the forcing could make u, which matters when it starts from zero.</summary>
    public double Amplitude { get; private set; }

    /// <summary>Twice the least time in which any of the data cross their range. A longer step may stride over a pulse.</summary>
    public double TimeScale { get; private set; } = double.PositiveInfinity;

    void SampleEnd(BoundaryData ends, bool right)
    {
        var (x, jets) = (ends.Position(right), new double[Jet.MaxOrder + 1]);
        var reach = (problem.Domain.Right - problem.Domain.Left) / 128;
        foreach (var condition in ends.Conditions(right))
        {
            var side = right ? "Right" : "Left";
            var largest = Sample(condition.Varies ? 8192 : 1, time =>
            {
                var value = condition.Value(time);
                Require.That(double.IsFinite(value), $"Boundary.{side}", $"The {side.ToLowerInvariant()} end's {Jet.Of(condition.Derivative)} is not finite at t = {time:G6}. Give it a value at every time.");
                return value;
            });
            Amplitude = Math.Max(Amplitude, largest * Math.Pow(reach, condition.Derivative));
        }

        Amplitude = Math.Max(Amplitude, !ends.IsExact ? 0 : Sample(256, time =>
        {
            ends.Fill(right, DataMix.At(time), jets);
            Require.That(double.IsFinite(jets[0]), "Exact", $"The exact solution is not finite at x = {x:G6}, t = {time:G6}, where the boundary needs it.");
            return jets[0];
        }));
    }

    /// <summary>Returns a function's largest magnitude, and takes note of its time scale.</summary>
    double Sample(int intervals, Func<double, double> function)
    {
        double previous = function(0), least = previous, most = previous, steepest = 0;
        for (var i = 1; i <= intervals; i++)
        {
            var value = function(problem.EndTime * i / intervals);
            (least, most, steepest, previous) = (Math.Min(least, value), Math.Max(most, value), Math.Max(steepest, Math.Abs(value - previous)), value);
        }

        if (steepest > 1e-9 * Math.Max(-least, most))
            TimeScale = Math.Min(TimeScale, 2 * (most - least) / steepest * problem.EndTime / intervals);
        return Math.Max(-least, most);
    }
}
