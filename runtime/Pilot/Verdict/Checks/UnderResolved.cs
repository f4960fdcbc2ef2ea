using Undular.Data;
using Undular.Engine.Space;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.UnderResolved), rank: 60)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A mesh or a degree that cannot hold the solution or its data.</summary>
internal sealed class UnderResolved : Check
{
    /// <summary>
    /// As shares of the range of u. Below degree 3 the highest mode is the slope or the curvature, which a resolved
    /// wave has too.
    /// </summary>
    const double JumpLimit = 1e-2, TopModeLimit = 1e-2, QuadraticLimit = 5e-2, SpectralLimit = 1e-3;

    /// <summary>
    /// How far the projection of a datum may miss it, as a share of its size. Below degree 2 even smooth data are
    /// missed by much.
    /// </summary>
    const double MissLimit = 0.02, LowDegreeMissLimit = 0.25;

    public override string Code => "under-resolved";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        // A check on a mesh that holds the data has seen all of this. One polynomial may miss a feature at any degree.
        var isMet = evidence.Findings.IsMet;
        if (isMet && evidence.Run.Settings.Space is not SpectralResolution)
            return [];
        var isExcused = isMet || (evidence.IsCaptured && (ShockSigns.HoldsJump(evidence.Run) || evidence.Run.Settings.Roots is not null));
        string[] parts = [.. new[] { OfData(evidence), isExcused ? null : OfSolution(evidence) ?? OfFloor(evidence) }.OfType<string>()];
        return parts.Length > 0 ? [string.Join(' ', parts)] : [];
    }

    /// <summary>A depth is as rough as its bed, so where that is allowed for, only the flow tells.</summary>
    static string? OfSolution(Evidence evidence) => evidence.Problem.Equation.Layout.Counted
        .Where(unknown => !(evidence.IsCaptured && unknown.Field == evidence.Problem.Equation.Scheme.Law!.Depth))
        .Select(unknown => OfSolution(evidence, unknown)).OfType<string>().FirstOrDefault();

    static string? OfSolution(Evidence evidence, NamedUnknown unknown)
    {
        var settings = evidence.Run.Settings;
        var modeLimit = settings switch
        {
            { Space: SpectralResolution } => SpectralLimit,
            { Degree: >= 3 } => TopModeLimit,
            { Degree: 2 } => QuadraticLimit,
            _ => double.PositiveInfinity,
        };
        var (jump, top) = (Roughness.Jump(evidence.Notes, unknown), Roughness.TopMode(evidence.Notes, unknown));
        var range = evidence.RangeOf(unknown);
        var isJump = jump.Size > JumpLimit * range;
        if (!isJump && !(top.Size > modeLimit * range))
            return null;

        var (worst, symptom) = isJump ? (jump, "the jump between two cells is") : (top, "the modes decay slowly, and the highest is");
        var remedy = evidence.Findings.Goals.Length == 0 ? $"Use {evidence.Refinement}, or ask for an accuracy. " : "";
        return Invariant($"The solution is under-resolved at t = {worst.Time:G4} near x = {worst.Position:G4}: ")
            + Invariant($"{symptom} {worst.Size / range:0.#%} of the range of {unknown.Name}. {remedy}")
            + "A shock or a corner stays under-resolved on any mesh.";
    }

    /// <summary>A search has said so already, with its estimate.</summary>
    static string? OfFloor(Evidence evidence)
    {
        var floor = SpaceControl.AtFloor(evidence.Notes);
        return floor.Size == 0 || evidence.Findings.Goals.Length > 0 ? null
            : Invariant($"At t = {floor.Time:G4} near x = {floor.Position:G4} the cells are as narrow as this tolerance lets them be, ")
                + Invariant($"and their error in {evidence.Names} is still {floor.Size:G2} times it, as at a corner or a shock. ")
                + "Ask for an accuracy to have it checked.";
    }

    /// <summary>A feature that the mesh misses may leave no sign in the run itself.</summary>
    static string? OfData(Evidence evidence)
    {
        var mesh = evidence.Run.Snapshots[0];
        var limit = mesh.Degree < 2 ? LowDegreeMissLimit : MissLimit;
        foreach (var shape in evidence.Problem.Shapes)
        {
            var features = shape.Features;
            var size = SizeOf(shape, evidence.Problem);
            if (features.Most == features.Least || features.HasPole || features.Undefined is not null)
                continue;
            if (evidence.IsCaptured && features.Breaks.Length > 0)
                continue;
            var field = evidence.Run.Settings.Space is CellResolution ? Array.IndexOf(evidence.Problem.Initial, shape) : -1;
            if (WorstMiss(shape.Profile, mesh, field < 0 ? null : mesh.Fields[field]) is var (miss, position) && miss > limit * size)
            {
                return Invariant($"The mesh cannot hold the {shape.Name}: near x = {position:G4} its cells miss ")
                    + Invariant($"{miss / size:0%} of that, ")
                    + Invariant($"as at a jump or a narrow bump. Use {evidence.Refinement}, put edges there, or leave the mesh out.");
            }
        }

        return null;
    }

    /// <summary>Initial data are measured by their range, so that a background does not hide a wave.</summary>
    static double SizeOf(Shape shape, SurveyedProblem problem) =>
        Array.IndexOf(problem.Initial, shape) is >= 0 and var field ? problem.ScaleOf(field) : shape.Features.Largest;

    /// <summary>A cell that is much narrower than the panel round it holds whatever is there.</summary>
    static (double Size, double Position) WorstMiss(Profile profile, Snapshot mesh, Snapshot? projected)
    {
        const double narrow = 1.0 / 16;
        var worst = (Size: 0.0, Position: mesh.Edges[0]);
        var from = mesh.Edges[0];
        foreach (var to in profile.Panels.Append(mesh.Edges[^1]))
        {
            if (to <= from)
                continue;
            var (first, last) = (mesh.CellAt(from), mesh.CellAt(to));
            for (var cell = first; cell <= last; cell++)
            {
                if (cell > first && cell < last && mesh.Width(cell) < narrow * (to - from))
                    continue;
                var miss = projected is null
                    ? profile.Miss(profile.Project([mesh.Edges[cell], mesh.Edges[cell + 1]], mesh.Degree, periodic: false), 0)
                    : profile.Miss(projected, cell);
                worst = miss.Size > worst.Size ? miss : worst;
            }

            from = Math.Max(to, mesh.Edges[last + 1]);
        }

        return worst;
    }
}
