using System.Globalization;

namespace Undular.Tests.Draws;

/// <summary>
/// Drawn problems are met with no warning, as they are and in other units, mirrored, shifted and with more snapshots.
/// Set UNDULAR_DRAWS to the number of each kind for a long run.
/// </summary>
public sealed class DrawTests
{
    /// <summary>The work in two sets of units may differ by this factor, since a near miss costs a tighter run.</summary>
    const double MostWorkRatio = 4;

    static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("UNDULAR_DRAWS") ?? "2", CultureInfo.InvariantCulture);

    public static TheoryData<string, int> Draws
    {
        get
        {
            // In the first, three runs agree on a wrong answer. In the second, the error falls slowly.
            var draws = Count < 68 ? new TheoryData<string, int> { { "pattern", 118 }, { "dispersion", 68 } } : [];
            foreach (var kind in LinearLaws.All.Keys.Concat(ClosedForms.All.Keys))
            {
                for (var seed = 1; seed <= Count; seed++)
                    draws.Add(kind, seed);
            }

            return draws;
        }
    }

    [Theory]
    [MemberData(nameof(Draws))]
    public void It_is_met_however_it_is_put(string kind, int seed)
    {
        var random = new Random(seed * 7919 + kind.Sum(letter => letter));
        var draw = ClosedForms.All.TryGetValue(kind, out var closed) ? closed(random) : PlaneWaves.Drawn(kind, random);
        var (units, snapshots) = (Units.Drawn(random), (int)random.Logarithmic(1, 40));

        var plain = Met(draw, Units.Natural, snapshots: 1);
        var other = Met(draw, units, snapshots);

        Assert.Equal(plain.Codes(), other.Codes());
        Assert.InRange(other.Work / plain.Work, 1 / MostWorkRatio, MostWorkRatio * (1 + (double)snapshots / plain.Steps));
    }

    static Solution Met(Draw draw, Units units, int snapshots)
    {
        var (error, solution) = draw.Solve(units, new() { Snapshots = snapshots });
        var alarms = solution.Warnings.Where(warning => warning.Code != "no-certificate").Select(warning => warning.Message).ToList();
        var outcome = $"{error:G2} of the accuracy. {string.Join(' ', alarms)}";
        Assert.True(error <= 1 && alarms.Count == 0, $"{draw.Description}; {units}: {outcome}");
        return solution;
    }
}
