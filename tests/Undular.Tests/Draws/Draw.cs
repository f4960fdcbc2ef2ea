using System.Numerics;
using static System.FormattableString;

namespace Undular.Tests.Draws;

/// <summary>One unknown of a drawn problem, in natural units.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Right">The answer at x and t. It is worked out here, and never passes through the solver.</param>
/// <param name="Text">A derivative in x of the same as a formula, given the order and the formulas for x and t.</param>
internal sealed record Known(string Name, Func<double, double, Complex> Right, Func<int, string, string, string> Text)
{
    public Func<string, string, string>? Source { get; init; }

    /// <summary>The derivatives that are given at each end.</summary>
    public (int[] Left, int[] Right) Ends { get; init; } = ([], []);
}

/// <summary>What a solve came to.</summary>
/// <param name="Error">The worst error at any output, as a share of the accuracy that was asked.</param>
/// <param name="Solution">The solver's answer.</param>
internal sealed record Outcome(double Error, Solution Solution);

/// <summary>A problem with a known answer, in natural units.</summary>
internal sealed record Draw(Func<Units, IWaveEquation> Equation, (double Left, double Right) Domain, double EndTime, Known[] Unknowns)
{
    const int Samples = 1500;

    public required double Accuracy { get; init; }

    public required string Description { get; init; }

    public Outcome Solve(Units units, SolverOptions given, CancellationToken cancellation = default)
    {
        var counted = Array.FindAll(Unknowns, unknown => unknown.Name != "u_t");
        var accuracies = counted.ToDictionary(unknown => unknown.Name, unknown => Accuracy * units.Of(unknown.Name));
        var options = given.Tolerance is null ? given with { Accuracies = accuracies } : given;
        var solution = Solver.Solve(In(units), options, progress: null, cancellation);
        var error = solution.Snapshots.Skip(1).Max(snapshot => counted.Max(unknown => Error(snapshot, unknown, units)));
        return new(error / Accuracy, solution);
    }

    Unknown In(Units units, Known unknown)
    {
        var size = units.Of(unknown.Name);
        var initial = Formula.Parse(Invariant($"{size}*({unknown.Text(0, units.X, "0")})"));
        var perTime = size / Math.Pow(units.Time, Array.Exists(Unknowns, other => other.Name == "u_t") ? 2 : 1);
        var source = unknown.Source is null ? null : Formula.Parse(Invariant($"{perTime}*({unknown.Source(units.X, units.T)})"));
        return initial.IsComplex
            ? new(unknown.Name)
            {
                ComplexInitial = initial.ComplexAtTime(0),
                ComplexSource = source is null ? null : source.EvaluateComplex,
            }
            : new(unknown.Name) { Initial = initial.AtTime(0), Source = source is null ? null : source.Evaluate };
    }

    Problem In(Units units)
    {
        var (left, right) = (Conditions(units, right: false), Conditions(units, right: true));
        var (from, to) = (units.Place(Domain.Left), units.Place(Domain.Right));
        return new()
        {
            Equation = Equation(units),
            Domain = (Math.Min(from, to), Math.Max(from, to)),
            EndTime = units.Time * EndTime,
            Unknowns = [.. Unknowns.Select(unknown => In(units, unknown))],
            Boundary = left.Length + right.Length == 0 ? Boundary.Periodic
                : from < to ? Boundary.Conditions(left, right)
                : Boundary.Conditions(right, left),
        };
    }

    Condition[] Conditions(Units units, bool right) =>
    [
        .. from unknown in Unknowns
           from order in right ? unknown.Ends.Right : unknown.Ends.Left
           let jet = order == 0 ? unknown.Name : $"{unknown.Name}_{new string('x', order)}"
           let value = unknown.Text(order, Invariant($"({(right ? Domain.Right : Domain.Left)})"), units.T)
           select new Condition(Invariant($"{jet} = {units.Of(unknown.Name) / Math.Pow(units.Length, order)}*({value})")),
    ];

    double Error(Snapshot snapshot, Known unknown, Units units)
    {
        var (own, time) = (snapshot[unknown.Name], snapshot.Time / units.Time);
        return Enumerable.Range(0, Samples)
            .Select(sample => double.Lerp(Domain.Left, Domain.Right, (sample + 0.5) / Samples))
            .Max(x => (own.EvaluateComplex(units.Place(x)) / units.Of(unknown.Name) - unknown.Right(x, time)).Magnitude);
    }
}
