using System.Runtime.Intrinsics;
using Undular.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>Solves the rows with no mass at the start, on a mesh of its own, and refuses data for which they have no solution.</summary>
internal sealed class ConsistentStart
{
    const int FirstCells = 16, MostCells = 2048, MostRounds = 24, HighestDegree = 7;

    /// <summary>A cell is halved while its highest mode is above this share of its field's size.</summary>
    const double Resolved = 1e-9;

    /// <summary>A field that is below this share of what the others could make it is zero.</summary>
    const double RoundOff = 1e-14;

    /// <summary>Below this share, an error that halving does not lessen is round-off, which derivatives of the data magnify.</summary>
    const double NearRoundOff = 1e-5;

    /// <summary>The data may miss the condition for a solution by this share of the constraint's terms.</summary>
    const double AllowedImbalance = 1e-6;

    /// <summary>No cell that is narrower than this share of the domain is halved.</summary>
    const double Narrowest = 1e-7;

    readonly SurveyedProblem problem;
    readonly int[] derived;
    readonly int degree;

    ConsistentStart(SurveyedProblem problem)
    {
        this.problem = problem;
        derived = [.. Enumerable.Range(0, problem.Equation.Fields).Where(problem.Data.IsDerived)];
        degree = problem.Equation.Compiled.Degrees.MinBy(each => Math.Abs(each - HighestDegree));
    }

    /// <summary>The start of each field that follows from the others.</summary>
    public static Dictionary<int, Shape> Of(SurveyedProblem problem) => new ConsistentStart(problem).Find();

    static double Error(Snapshot field) => Enumerable.Range(0, field.Cells).Max(field.HighestMode);

    Dictionary<int, Shape> Find()
    {
        var (state, imbalance) = Solve(FirstEdges());
        for (var round = 0; round < MostRounds && state.Cells < MostCells / 2 && Finer(state) is { } edges; round++)
        {
            var finer = Solve(edges);
            if (RelativeError(state) < NearRoundOff && RelativeError(finer.State) > RelativeError(state) / 2)
                break;
            (state, imbalance) = finer;
        }

        if (imbalance?.Share > Math.Max(AllowedImbalance, RelativeError(state)))
        {
            var message = $"The data leave no solution: {imbalance.Describe(problem.Equation)} {Imbalance.Remedy}";
            throw new InvalidProblemException("Initial", message);
        }

        return derived.ToDictionary(field => field, field => ShapeOf(field, state.Fields[field]));
    }

    /// <summary>The worst error of a derived field, as a share of its size.</summary>
    double RelativeError(Snapshot state) => derived
        .Select(field => Error(state.Fields[field]) / state.Fields[field].LargestMagnitude())
        .Where(double.IsFinite)
        .Append(0)
        .Max();

    /// <summary>Even cells between the standing jumps.</summary>
    double[] FirstEdges()
    {
        var jumps = problem.Equation.Transforms ? [] : problem.Breaks(0);
        double[] breaks = [problem.Posed.Domain.Left, .. jumps, problem.Posed.Domain.Right];
        IEnumerable<double> Between(double from, double to) =>
            Mesh.Uniform.Lay(from, to, (int)Math.Ceiling(FirstCells * (to - from) / problem.Posed.Length)).Edges.Skip(1);
        return [breaks[0], .. breaks.Zip(breaks.Skip(1), Between).SelectMany(edges => edges)];
    }

    (Snapshot State, Imbalance? Imbalance) Solve(double[] edges)
    {
        using var workspace = new Workspace(Vector512.IsHardwareAccelerated, threads: 1);
        var method = new DiscontinuousGalerkin { Degree = degree, Cells = edges.Length - 1, Mesh = Mesh.FromEdges(edges) };
        var system = new GalerkinSystem(problem.Posed, method, workspace, stepsConstraints: true);
        var u = system.NewState();
        if (!system.TryStart(u, problem.Data.Reversed) || !double.IsFinite(workspace.Norm(u)))
            throw new InvalidProblemException("Initial", WhyUnsolved());
        var state = system.Snapshot(0, u);
        return (state, Imbalance.Worst(problem, system, u, state));
    }

    /// <summary>Null if the cells hold every field that is derived. One that is only round-off beside the others needs none.</summary>
    double[]? Finer(Snapshot state)
    {
        double Allowed(int field) => Math.Max(Resolved * state.Fields[field].LargestMagnitude(), RoundOff * problem.SizeOf(field));
        var allowed = Array.ConvertAll(derived, Allowed);
        bool IsRough(int cell) => state.Width(cell) > Narrowest * state.Length
            && derived.Where((field, index) => state.Fields[field].HighestMode(cell) > allowed[index]).Any();
        double[] middles = [.. Enumerable.Range(0, state.Cells).Where(IsRough).Select(cell => state.Position(cell, 0))];
        if (middles.Length > 0 && problem.Equation.Transforms)
            middles = [.. Enumerable.Range(0, state.Cells).Select(cell => state.Position(cell, 0))];
        return middles.Length == 0 ? null : [.. state.Edges.Concat(middles).Order()];
    }

    Shape ShapeOf(int field, Snapshot values)
    {
        if (values.LargestMagnitude() <= RoundOff * problem.SizeOf(field))
            return problem.Initial[field] with { Function = _ => 0, Features = Features.None, Error = 0 };
        var (least, most) = values.Extent();
        var features = new Features(values.Edges[1..^1], []) { Least = least, Most = most };
        return problem.Initial[field] with { Function = values.Evaluate, Features = features, Error = Error(values) };
    }

    string WhyUnsolved()
    {
        var (equation, layout) = (problem.Equation, problem.Equation.Layout);
        var rates = Enumerable.Range(0, equation.Fields).Where(field => equation.Masses[field].Kind == RowKind.Implicit);
        string[] found = [.. derived.Select(field => layout.Owner(field).Name).Distinct()];
        var names = string.Join(" and ", found.Concat(rates.Select(field => $"{layout.Owner(field).Name}_t").Distinct()));
        if (names.Length == 0)
            return "What stands under the time derivative has no finite value for the initial data. Keep them within its domain.";

        var advice = found.Length > 0
            ? $"If there is one, give {string.Join(" and ", found)} an initial value near it, as a guess."
            : "The coefficient of a time derivative may vanish there. Write that as the derivative of a quantity, as in (q)_t.";
        return Invariant($"The equations do not determine {names} at t = {problem.StartTime}: ")
            + $"Newton's method found no solution. {advice}";
    }
}
