using Undular.Data;

namespace Undular.Pilot.Survey;

/// <summary>
/// Data in the time −t, for a run that goes backward. A formula stays one, so that its features can still be found exactly.
/// </summary>
internal static class ReversedData
{
    public static Func<double, double> Negated(Func<double, double> profile) => Section.Behind(profile) is { } section
        ? (section with { Formula = section.Formula.With(-section.Formula.Expression) }).Evaluate
        : x => -profile(x);

    public static Func<double, double> History(Func<double, double> history) => (history.HasSingleTarget ? history.Target : null) switch
    {
        Section { IsAlongX: false } section => section.Formula.Reversed(sign: 1).AtPoint(section.Held),
        SampledFunction samples => samples.Mirrored().Evaluate,
        _ => t => history(-t),
    };

    public static Func<double, double, double> Source(Func<double, double, double> source, int sign) =>
        Formula.Behind(source) is { } formula ? formula.Reversed(sign).Evaluate : (x, t) => sign * source(x, -t);
}
