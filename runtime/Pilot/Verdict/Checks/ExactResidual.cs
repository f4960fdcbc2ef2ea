using Undular.Engine.Runs;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.ExactResidual), rank: 30)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>An exact solution that does not satisfy the PDE.</summary>
internal sealed class ExactResidual : Check
{
    const int Samples = 600;

    /// <summary>As a share of the PDE's terms.</summary>
    const double Allowed = 1e-6;

    /// <summary>
    /// A steady solution of one term cancels within it, and leaves only round-off. This share of u is that, over the run.
    /// </summary>
    const double RoundOff = 1e-11;

    public override string Code => "exact-residual";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var problem = evidence.Problem;
        if (problem.Exact is not { } exact || problem.Given.ManufactureSource || !problem.Equation.IsLocal)
            yield break;

        var (worst, largest) = (default(Worst), 0.0);
        for (var i = 0; i < Samples * problem.Equation.Fields; i++)
        {
            // Irrational fractions miss the corners of a solution that is only piecewise smooth.
            var (row, sample) = Math.DivRem(i, Samples);
            var x = problem.Posed.Domain.Left + problem.Posed.Length * (sample + Math.Sqrt(0.5)) / Samples;
            var time = problem.StartTime + problem.Duration * (sample * Math.Sqrt(0.3) % 1);
            var (residual, size) = exact.Residual(row, x, time);
            residual = Math.Abs(residual - (problem.Data.Sources[row]?.Invoke(x, time) ?? 0));
            if (!double.IsFinite(residual))
                continue;
            largest = Math.Max(largest, size);
            if (residual > worst.Size)
                worst = new(residual, time, x);
        }

        if (worst.Size <= Allowed * largest || worst.Size * problem.Duration <= RoundOff * problem.Amplitude)
            yield break;
        yield return $"The exact solution for {evidence.Names} does not satisfy the PDE: "
            + Invariant($"the residual is {worst.Size:G3} at x = {worst.Position:G4}, ")
            + Invariant($"t = {worst.Time:G4}, where the PDE's terms reach {largest:G3}. ")
            + "Errors measured against it mean little. Check it for a misprint, or ask for a manufactured source.";
    }
}
