using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict.Checks;

/// <summary>The initial data and their derivatives, as the checks on the ends need them.</summary>
internal static class InitialEnds
{
    const double SliverShare = 1.0 / 1024;
    const int FitDegree = 7;

    /// <summary>A derivative at an end, from a fit over a sliver next to it.</summary>
    public static double At(SurveyedProblem problem, int field, int order, bool right)
    {
        var (start, end) = problem.Posed.Domain;
        var width = SliverShare * problem.Posed.Length;
        var fit = problem.Initial[field]
            .Profile.Project(right ? [end - width, end] : [start, start + width], FitDegree, periodic: false);
        return fit.Jets(order)[order].Value(0, right ? 1 : -1);
    }

    /// <summary>The range of a derivative over the domain.</summary>
    public static double Spread(SurveyedProblem problem, int field, int order)
    {
        var (least, most) = problem.Probe.Fields[field].Jets(order)[order].Extent();
        return most - least;
    }
}
