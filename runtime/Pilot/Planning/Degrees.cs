using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>Chooses the polynomial degree.</summary>
internal static class Degrees
{
    /// <summary>A smooth wave costs least at a high degree, and eight modes just fill the widest vectors.</summary>
    const int Smooth = 7;

    /// <summary>A corner that lasts limits the order whatever the degree, and then the cheapest cells win.</summary>
    const int Rough = 3;

    /// <summary>For a mesh that the user fixed, and a request that is loose or absent.</summary>
    const int Modest = 4;
    const double Loose = 1e-4;

    /// <summary>The degrees whose kernels a solve would use if they were all there.</summary>
    public static IReadOnlyList<int> Wanted(SolverOptions options)
    {
        if (options.Space is not DiscontinuousGalerkin method)
            return [];
        if ((method.Degree ?? (method.CellDegrees is [_, ..] degrees ? degrees.Max() : null)) is { } given)
            return given is >= 0 and <= SolverLimits.Degree ? [given] : [];
        if (options.LeavesResolutionOpen)
            return [Rough, Smooth];
        return Strictest(options) switch
        {
            null => [Modest],
            < Loose => [Smooth, SolverLimits.Degree],
            _ => [Modest, Smooth, SolverLimits.Degree],
        };
    }

    /// <param name="problem">The problem.</param>
    /// <param name="options">Options that leave the degree open.</param>
    /// <param name="carriesCorners">Whether the solution keeps a jump or a corner that matters.</param>
    public static int First(SurveyedProblem problem, SolverOptions options, bool carriesCorners)
    {
        if (options.Stepper == Stepper.SspRk3Oe)
            return Symbolic.ShockSlots.Degree;
        if (options.LeavesResolutionOpen)
            return Nearest(problem, carriesCorners ? Rough : Smooth);
        return Nearest(problem, Strictest(options) < Loose ? Smooth : Modest);
    }

    /// <summary>The next degree that has kernels, if the mesh is fixed and the degree is open.</summary>
    public static int? Higher(SurveyedProblem problem, SolverOptions given, int degree) =>
        given is { LeavesResolutionOpen: false, Space.Degree: null }
            ? problem.Equation.Compiled.Degrees.Where(higher => higher > degree).Min(higher => (int?)higher)
            : null;

    static double? Strictest(SolverOptions options) =>
        (options.Accuracies?.Values.Select(accuracy => (double?)accuracy) ?? []).Append(options.Accuracy).Min();

    /// <summary>The degree with kernels that is nearest, or the higher of two.</summary>
    static int Nearest(SurveyedProblem problem, int wanted) => problem.Equation.Compiled.Degrees
        .Where(degree => degree >= problem.Posed.LeastDegree && (degree > 0 || !problem.Equation.HasMass))
        .MinBy(degree => Math.Abs(degree - wanted - 0.1));
}
