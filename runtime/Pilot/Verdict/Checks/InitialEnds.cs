using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict.Checks;

/// <summary>The initial data and their derivatives, as the checks on the ends need them.</summary>
internal static class InitialEnds
{
    /// <summary>A fit is taken over this share of the domain, or the next share of the data's panel at that end if that is less.</summary>
    const double SliverShare = 1.0 / 256, ShareOfPanel = 0.25;

    /// <summary>The rounding of the data, as a share of their size, and about what each derivative on a unit cell makes of it.</summary>
    const double Rounded = 1e-13, DerivativeGain = 30;
    const int FitDegree = 7;

    /// <summary>A derivative at an end, from a fit over a sliver next to it.</summary>
    public static double At(SurveyedProblem problem, int field, int order, bool right)
    {
        var (start, end) = problem.Posed.Domain;
        var width = Sliver(problem, field, right);
        var fit = problem.Initial[field]
            .Profile.Project(right ? [end - width, end] : [start, start + width], FitDegree, periodic: false);
        return fit.Jets(order)[order].Value(0, right ? 1 : -1);
    }

    /// <summary>What round-off may put into that.</summary>
    public static double Noise(SurveyedProblem problem, int field, int order, bool right) =>
        Rounded * problem.SizeOf(field) * Math.Pow(DerivativeGain / Sliver(problem, field, right), order);

    /// <summary>The range of a derivative over the domain.</summary>
    public static double Spread(SurveyedProblem problem, int field, int order)
    {
        var (least, most) = problem.Probe.Fields[field].Jets(order)[order].Extent();
        return most - least;
    }

    static double Sliver(SurveyedProblem problem, int field, bool right)
    {
        var (domain, panels) = (problem.Posed.Domain, problem.Initial[field].Features.Panels);
        var panel = panels.Length == 0 ? problem.Posed.Length : right ? domain.Right - panels[^1] : panels[0] - domain.Left;
        return Math.Clamp(ShareOfPanel * panel, 1e-6 * problem.Posed.Length, SliverShare * problem.Posed.Length);
    }
}
