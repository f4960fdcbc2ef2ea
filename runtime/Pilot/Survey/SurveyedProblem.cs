using Undular.Data;
using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>A problem that has been checked, with all that is known of it before any run.</summary>
internal sealed record SurveyedProblem
{
    const int ProbeCells = 128;
    const int ProbeDegree = 5;

    /// <summary>The problem as it was given.</summary>
    public required Problem Given { get; init; }

    public required PosedProblem Posed { get; init; }

    public required ExactSolution? Exact { get; init; }

    /// <summary>The initial data, and then each source and coefficient.</summary>
    public required IReadOnlyList<Shape> Shapes { get; init; }

    /// <summary>The switches of the data in time, and the edges of the panels that resolve their pulses.</summary>
    public required Stop[] Stops { get; init; }

    /// <summary>Twice the least time in which any of the data cross their range without a jump.</summary>
    public required double TimeScale { get; init; }

    /// <summary>The size that the data suggest for u.</summary>
    public required double Amplitude { get; init; }

    /// <summary>The logarithm of the most by which the equation can magnify a small value over the run.</summary>
    public double Amplification { get; init; }

    public BoundEquation Equation => Posed.Equation;

    public double EndTime => Given.EndTime;

    public Shape Initial => Shapes[0];

    /// <summary>The initial data on a fixed fine mesh.</summary>
    public Snapshot Probe => field ??= ProbeOf(Initial.Profile, Posed.Domain, Posed.IsPeriodic);

    /// <summary>Whether nothing enters or leaves, so that what the PDE conserves should stay as it is.</summary>
    public bool IsClosed => Posed.IsPeriodic && Given.Source is null && !Given.ManufactureSource;

    /// <summary>Whether the scheme's certificate holds with these parameters.</summary>
    public bool IsCertified => Equation.Info.NoCertificate is null && Equation.Evaluate(Equation.Scheme.Margin) >= 0;

    /// <summary>Whether growth can only be instability.</summary>
    public bool CannotGrow => IsClosed && IsCertified;

    public static Snapshot ProbeOf(Profile profile, (double Left, double Right) domain, bool periodic) =>
        profile.Project(Mesh.Uniform.Lay(domain.Left, domain.Right, ProbeCells).Edges, ProbeDegree, periodic);

    /// <summary>The standing breaks that are larger than a share of their data, clear of each other and of the ends.</summary>
    public double[] Breaks(double leastSize)
    {
        // A narrower cell would be mostly the rounding of its edges.
        var clearance = Math.Max(1e-11 * Posed.Length, 1e4 * Rounding.Grain(Posed.Domain));
        var places = new List<double>();
        foreach (var shape in Shapes)
        {
            foreach (var jump in shape.Stands ? shape.Features.Breaks : [])
            {
                if (jump.Size > leastSize)
                    places.Add(jump.Position);
            }
        }

        places.Sort();
        var kept = new List<double>();
        foreach (var place in places)
        {
            if (place - (kept.Count > 0 ? kept[^1] : Posed.Domain.Left) > clearance && Posed.Domain.Right - place > clearance)
                kept.Add(place);
        }

        return [.. kept];
    }
}
