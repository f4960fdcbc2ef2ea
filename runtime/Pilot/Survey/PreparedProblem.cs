using Undular.Engine.Space;
using Undular.Engine.Time;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>A problem that has been checked, with everything about it that does not depend on the discretisation.</summary>
internal sealed class PreparedProblem
{
    const int ProbeCells = 128;
    const int ProbeDegree = 5;

    readonly double forcingTime;

    public PreparedProblem(Problem problem)
    {
        var (left, right) = problem.Domain;
        Require.That(problem.Equation is not null, "Equation", "There is no equation. Give an instance of a [WaveEquation] class.");
        Require.That(double.IsFinite(right - left) && left < right, "Domain", $"The domain is [{left}, {right}]. Give two finite ends, the left one first.");
        Require.That(double.IsFinite(problem.EndTime) && problem.EndTime > 1e-300, "EndTime", $"The end time is {problem.EndTime}. Give a finite time after 0.");
        Require.That(problem.Boundary is not null, "Boundary", "There is no boundary. Leave it out for a periodic one.");
        Equation = new(problem.Equation.Compile());

        var exact = problem.Exact ?? Equation.DeclaredExact;
        Exact = exact is null ? null : new(exact, Equation);
        Require.That(problem.Initial is not null || exact is not null, "Initial", "There are no initial data. Give them, or an exact solution.");
        Require.That(exact is not null || problem.Boundary.Kind != BoundaryKind.Exact, "Boundary", "Exact boundaries need an exact solution. Give one, or give conditions at each end.");
        Require.That(exact is not null || !problem.ManufactureSource, "Source", "A manufactured source is derived from the exact solution. Give one.");
        Require.That(problem.Source is null || !problem.ManufactureSource, "Source", "A source is both given and manufactured. Keep one of them.");
        Problem = problem with
        {
            Initial = problem.Initial ?? (x => exact!.Evaluate(x, 0)),
            Source = problem.ManufactureSource ? (x, t) => Exact!.Residual(x, t).Residual : problem.Source,
        };

        Probe = Sample(Initial, problem.Initial is null ? "Exact" : "Initial", "The initial data are");
        if (exact is not null)
            Sample(x => exact.Evaluate(x, problem.EndTime), "Exact", "The exact solution at the end time is");
        if (problem.Boundary.Kind == BoundaryKind.Conditions)
            new BoundaryNeeds(Equation, Problem, Probe).Check();
        Ends = IsPeriodic ? null : new(Problem, Exact);
        Samples = new(Initial, problem.Domain);
        var forcing = new Forcing(this, Samples.Largest == 0);
        (Amplitude, forcingTime) = (Math.Max(Samples.Largest, forcing.Amplitude), forcing.TimeScale);
        if (WellPosedness.Check(Equation, Probe, fixedOnly: true) is { } fault)
            throw new InvalidProblemException("Equation", $"The equation is ill-posed: {fault.Description} Reverse its sign, or add a dissipative term of higher order.");
    }

    /// <summary>The problem, with its initial data and source filled in.</summary>
    public Problem Problem { get; }

    public BoundEquation Equation { get; }

    public ExactSolution? Exact { get; }

    public BoundaryData? Ends { get; }

    /// <summary>The initial data on a fixed fine mesh.</summary>
    public Snapshot Probe { get; }

    public InitialSamples Samples { get; }

    /// <summary>The longest adaptive step that cannot stride over the forcing.</summary>
    public double LongestStep => Math.Min(forcingTime, DependsOnTime ? Problem.EndTime / 50 : Problem.EndTime);

    /// <summary>The size that the data suggest for u.</summary>
    public double Amplitude { get; }

    public Func<double, double> Initial => Problem.Initial!;

    public bool IsPeriodic => Problem.Boundary.Kind == BoundaryKind.Periodic;

    public bool DependsOnTime => Equation.UsesTime || Problem.Source is not null || Ends?.Varies == true;

    /// <summary>Whether nothing enters or leaves, so that what the PDE conserves should stay as it is.</summary>
    public bool IsClosed => IsPeriodic && Problem.Source is null;

    /// <summary>Whether the scheme's certificate bounds the solution with these parameters, so that growth can only be instability.</summary>
    public bool CannotGrow => IsClosed && Equation.Info.NoCertificate is null && Equation.Evaluate(Equation.Scheme.Margin) >= 0;

    /// <summary>Refuses a projection that is not finite.</summary>
    public static Snapshot Finite(Snapshot projected, string setting, string subject)
    {
        var fault = Array.FindIndex(projected.Coefficients, value => !(Math.Abs(value) < 1e150));
        Require.That(fault < 0, setting, $"{subject} not finite, or beyond 1e150, near x = {projected.Position(fault / (projected.Degree + 1), 0):G4}. Give a finite value at every x.");
        return projected;
    }

    /// <summary>What is doubtful before any step is taken.</summary>
    public List<SolverWarning> Warnings(SolverOptions options)
    {
        var warnings = new List<SolverWarning>();
        if (options.Step is { } step && Math.Min(step, Problem.EndTime / options.Snapshots) > forcingTime)
            warnings.Add(new("large-step", Invariant($"The boundary data or the source cross their whole range in about {forcingTime / 2:G2}, which a fixed step of {step:G3} strides over. Use a smaller step, or leave it out.")));
        if (Equation.Info.HasUnprovenTerm)
            warnings.Add(new("no-certificate", $"The scheme has no stability certificate, because {Equation.Info.NoCertificate}. Check the result against a finer mesh."));
        if (!Problem.ManufactureSource && Exact?.Check(Problem, Amplitude) is { } residual)
            warnings.Add(residual);
        var jets = Probe.Jets(3);
        if (IsPeriodic)
            CheckPeriodic(jets, warnings);
        foreach (var right in IsPeriodic ? [] : (bool[])[false, true])
            CheckEnd(right, jets, warnings);
        return warnings;
    }

    /// <summary>A feature that a run's mesh missed altogether leaves no sign in the run itself.</summary>
    public IEnumerable<SolverWarning> CheckProjection(Snapshot projected)
    {
        if (Samples.Miss(projected) is (var worst, var position, > 0.3))
        {
            yield return new("under-resolved", Invariant(
                $"The initial data are under-resolved: at t = 0 their projection is off by {worst:G3} near x = {position:G4}. Use more cells or a higher degree, or a mesh that is fine there."));
        }
    }

    /// <summary>A derivative of the initial data at an end, from a fit over a sliver next to it.</summary>
    double AtEnd(int order, bool right)
    {
        var ((left, end), width) = (Problem.Domain, Probe.Length / 1024);
        return Snapshot.Project(Initial, right ? [end - width, end] : [left, left + width], 7, periodic: false).Jets(order)[order].Value(0, right ? 1 : -1);
    }

    static double Spread(Snapshot state)
    {
        var (least, most) = state.Extent();
        return most - least;
    }

    Snapshot Sample(Func<double, double> function, string setting, string subject) =>
        Finite(Snapshot.Project(function, Mesh.Uniform.Lay(Problem.Domain.Left, Problem.Domain.Right, ProbeCells).Edges, ProbeDegree, IsPeriodic), setting, subject);

    void CheckPeriodic(Snapshot[] jets, List<SolverWarning> warnings)
    {
        for (var order = 0; order <= 1; order++)
        {
            var (left, right) = (AtEnd(order, right: false), AtEnd(order, right: true));
            var noise = 1e-9 * Amplitude * Math.Pow(ProbeCells / Probe.Length, order);
            if (Math.Abs(left - right) <= (order == 0 ? 1e-3 : 0.1) * Spread(jets[order]) + noise)
                continue;
            warnings.Add(new("not-periodic", Invariant(
                $"The domain is periodic but the initial data are not: at t = 0, {Jet.Of(order)} is {left:G4} at x = {Problem.Domain.Left:G4} and {right:G4} at x = {Problem.Domain.Right:G4}. The mismatch will radiate short waves. Widen the domain, or give boundary conditions.")));
            return;
        }
    }

    void CheckEnd(bool right, Snapshot[] jets, List<SolverWarning> warnings)
    {
        Span<double> data = stackalloc double[Jet.MaxOrder + 1];
        Ends!.Fill(right, DataMix.At(0), data);
        foreach (var order in Ends.IsExact ? [0] : Ends.Conditions(right).Select(condition => condition.Derivative))
        {
            var initial = AtEnd(order, right);
            var scale = Math.Max(Spread(jets[order]), Amplitude / Math.Pow(Probe.Length, order));
            if (Math.Abs(initial - data[order]) > (order == 0 ? 1e-3 : 2e-2) * scale)
            {
                warnings.Add(new("boundary-mismatch", Invariant(
                    $"At t = 0 the {(right ? "right" : "left")} end is given {Jet.Of(order)} = {data[order]:G4}, but the initial data have {initial:G4} there. The mismatch costs accuracy near x = {Ends.Position(right):G4}. Make the two agree.")));
            }
        }
    }
}
