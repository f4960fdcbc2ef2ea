using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.BeyondSamples), rank: 35)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>The solution holds waves that a measured symbol does not cover.</summary>
internal sealed class BeyondSamples : Check
{
    /// <summary>
    /// The run's own error lies in short waves too. So many of its tolerances are allowed, or on a fixed mesh the next share.
    /// </summary>
    const double InTolerances = 10, OnFixedMesh = 1e-4;

    public override string Code => "beyond-samples";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var equation = evidence.Problem.Equation;
        if (equation.Symbols is not { } symbols)
            return [];
        var allowed = InTolerances * evidence.Run.Settings.SpaceTolerance ?? OnFixedMesh;
        return
            from call in symbols.Parsed.Reached.Concat(symbols.Parsed.Multipliers.Select(term => term.Call)).DistinctBy(Nonlocals.IndexOf)
            from index in symbols.Parsed[call].Operators
            let isSampled = symbols.Operators[index].IsSampledAt
            where isSampled is not null
            let share = evidence.Run.Thinned().Snapshots
                .Max(state => ShareBeyond(NonlocalValues.Project(equation, state, symbols.Parsed[call]), isSampled))
            where share > allowed
            select Invariant($"In solving for {evidence.Names}, waves of {share:G2} of the operand's size lie beyond the samples of ")
                + $"{symbols.Parsed.NameOf(index)}, where the symbol keeps its last value. "
                + "Add samples at higher wave numbers, and take an even symbol at abs(k).";
    }

    static double ShareBeyond(Snapshot values, Func<double, bool> isSampled)
    {
        static double Size(Snapshot field) => field.ErrorAgainst(_ => 0).LInfinity;
        return Size(NonlocalValues.Multiplied(values, k => isSampled(Math.Abs(k)) ? 0 : 1)) / Size(values);
    }
}
