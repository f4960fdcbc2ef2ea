using System.Numerics;

namespace Undular.Cli.Data;

/// <summary>One unknown of a file, moved to the right by some distance.</summary>
internal sealed record ShiftedProfile(DataFile File, string Name, double Shift);

/// <summary>Adds profiles, so that waves collide. A level that two neighbours share counts once.</summary>
internal static class Superposition
{
    /// <summary>Two values are one level if they differ by less than this share of a profile's range.</summary>
    const double SameLevel = 1e-3;

    /// <summary>A profile whose ends differ by more than this share of its range is a front.</summary>
    const double FrontShare = 0.1;

    /// <summary>A profile is continued past an end only if it is level over this many of its samples there.</summary>
    const int Samples = 1024, EndSamples = 16;

    public static Sampled Of(List<ShiftedProfile> profiles, (double Left, double Right) domain, bool isPeriodic)
    {
        var parts = profiles.Select(profile => Place(profile, domain, isPeriodic)).OrderBy(part => part.Position).ToList();
        var shared = Complex.Zero;
        foreach (var (before, after) in parts.Zip(parts.Skip(1)))
        {
            bool IsShared(Complex level) => (after.Left - level).Magnitude <= SameLevel * Math.Max(before.Range, after.Range);
            shared += IsShared(before.Right) || IsShared(before.Left) ? after.Left : 0;
        }

        Complex Sum(double x) => parts.Aggregate(-shared, (sum, part) => sum + part.Value(x));
        return new(x => Sum(x).Real, parts.Exists(part => part.IsComplex) ? x => Sum(x).Imaginary : null);
    }

    static Part Place(ShiftedProfile shifted, (double Left, double Right) domain, bool isPeriodic)
    {
        var (profile, (left, right)) = shifted.File.WholeProfile(shifted.Name);
        Complex Own(double x) => new(profile.Real(Math.Clamp(x, left, right)), profile.Imaginary?.Invoke(Math.Clamp(x, left, right)) ?? 0);
        var (gap, period) = ((right - left) / Samples, domain.Right - domain.Left);
        var values = Enumerable.Range(0, Samples + 1).Select(index => Own(left + index * gap)).ToArray();
        var range = values.Max(value => (value - values[0]).Magnitude);

        // On a ring, the stretch that is used is the period about the middle of the file. A front would wrap into a jump.
        var wraps = isPeriodic && (values[^1] - values[0]).Magnitude <= FrontShare * range;
        var start = wraps ? (left + right - period) / 2 : domain.Left - shifted.Shift;
        var slack = 1e-9 * period;
        if (start < left - slack)
            RequireLevel(values[..EndSamples], left);
        if (start + period > right + slack)
            RequireLevel(values[^EndSamples..], right);

        var steepest = Enumerable.Range(0, Samples).MaxBy(index => (values[index + 1] - values[index]).Magnitude);
        double Wrapped(double x) => wraps ? x - period * Math.Floor((x - start) / period) : x;
        return new(x => Own(Wrapped(x - shifted.Shift)), left + steepest * gap + shifted.Shift, values[0], values[^1], range)
        {
            IsComplex = profile.Imaginary is not null,
        };

        void RequireLevel(Complex[] near, double end)
        {
            if (Array.Exists(near, value => (value - near[0]).Magnitude > SameLevel * range + 1e-12 * near[0].Magnitude))
            {
                throw shifted.File.Refusal(
                    $"the domain reaches past this profile's end at {shifted.File.Variables.Space} = {end:G6}, where {shifted.Name} "
                    + "is not level and so cannot be continued. Find the wave on a longer domain.");
            }
        }
    }

    /// <param name="Value">The shifted profile.</param>
    /// <param name="Position">Where it is steepest.</param>
    /// <param name="Left">Its level on the left.</param>
    /// <param name="Right">Its level on the right.</param>
    /// <param name="Range">How far it gets from the first of those.</param>
    sealed record Part(Func<double, Complex> Value, double Position, Complex Left, Complex Right, double Range)
    {
        public bool IsComplex { get; init; }
    }
}
