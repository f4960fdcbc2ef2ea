using Undular.Pilot.Planning;

namespace Undular.Pilot.Search;

/// <summary>How far apart a ladder's levels lie.</summary>
/// <param name="FirstSlack">The first level, as a multiple of the share that is asked.</param>
/// <param name="First">The least and the most that it may be.</param>
/// <param name="Tightening">The usual factor from one level to the next.</param>
/// <param name="Least">The least factor.</param>
/// <param name="MostLast">The most for the last run, which must follow one that is not much looser to be judged by it.</param>
/// <param name="Target">The share of the request at which the last run aims.</param>
internal sealed record Spacing(
    double FirstSlack, (double Least, double Most) First, double Tightening, double Least, double MostLast, double Target)
{
    /// <summary>Ten times the accuracy costs a smooth run twice the work, so it starts near the request and aims under it.</summary>
    public static Spacing Smooth { get; } = new(FirstSlack: 4, First: (0, 1e-2), Tightening: 10, Least: 5, MostLast: 20, Target: 0.2);

    /// <summary>At a shock it costs ten times the work. So cheap runs come first, and the last is no tighter than it need be.</summary>
    public static Spacing Captured { get; } =
        new(FirstSlack: 1, First: (5e-4, 1e-3), Tightening: 4, Least: 2, MostLast: 7, Target: 0.55);

    public static Spacing Of(Plan plan) => plan.Captures ? Captured : Smooth;
}
