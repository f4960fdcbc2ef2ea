using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Jacobi;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Refuses options that cannot work for a problem, and fills in what follows from the rest.</summary>
internal static class OptionCheck
{
    /// <returns>The options with the stepper chosen, and the cell count and degree set where a list implies them.</returns>
    public static SolverOptions Resolve(PreparedProblem problem, SolverOptions options)
    {
        Require.That(options.Space is not null, "Space", "There is no discretisation. Leave it out for the default.");
        Require.That(options.Snapshots is >= 1 and <= SolverLimits.Snapshots, "Snapshots", $"The number of snapshots is {options.Snapshots}. Give one from 1 to the limit of {SolverLimits.Snapshots}.");
        Require.That(options.Threads is null or (>= 1 and <= SolverLimits.Threads), "Threads", $"The number of threads is {options.Threads}. Give one from 1 to the limit of {SolverLimits.Threads}.");
        Require.That(options.Accuracy is null or (> 0 and < double.PositiveInfinity), "Accuracy", $"The accuracy is {options.Accuracy}. Give a finite positive error, such as 1e-6.");
        Require.That(options.Tolerance is null or (>= SolverLimits.Tolerance and < 1), "Tolerance", $"The tolerance is {options.Tolerance}. Give one below 1 and no smaller than {SolverLimits.Tolerance}, such as 1e-8.");
        Require.That(options.Step is null or (> 0 and < double.PositiveInfinity), "Step", $"The step is {options.Step}. Give a finite positive step.");
        Require.That(options.Step is null || options.Tolerance is null, "Step", "Both a fixed step and a tolerance are given. Keep one of them.");
        var steps = problem.Problem.EndTime / options.Step;
        Require.That(!(steps > SolverLimits.Steps), "Step", $"A step of {options.Step} needs {steps:G3} steps, and the limit is {SolverLimits.Steps}. Give a larger one, or a tolerance.");

        options = options with
        {
            Space = options.Space is JacobiSpectral jacobi ? Check(problem, jacobi) : Check(problem, (DiscontinuousGalerkin)options.Space),
            Stepper = Choose(problem, options),
        };
        var memory = MemoryNeeded(problem, options);
        Require.That(
            memory <= SolverLimits.Memory,
            options.Space is DiscontinuousGalerkin ? "Cells" : "Degree",
            $"This run needs about {memory / 1e9:G3} GB of memory, and the machine has {SolverLimits.Memory / 1e9:G3} GB. Use fewer cells or fewer snapshots.");
        return options;
    }

    /// <summary>A rough count of bytes, for whatever resolution the options fix.</summary>
    public static double MemoryNeeded(PreparedProblem problem, SolverOptions options)
    {
        double modes = (options.Space.Degree ?? 4) + 1, blocks = problem.Equation.Scheme.Fields.Length;
        if (options.Space is not DiscontinuousGalerkin method)
            return 8 * modes * (20 * modes + options.Snapshots);
        var hasOwnMatrices = options.Stepper.UsesJacobian() || method.Mesh.GivenEdges is not null
            || Array.Exists(problem.Equation.Terms, term => term.Order > 1 && term.Leading.Has(Symbolic.Jet.X));
        var matrices = hasOwnMatrices ? modes * (modes + 3 * blocks) + 5 * (blocks + 1) * (blocks + 1) : 0;
        return 8 * (double)(method.Cells ?? 1) * (modes * (18 + options.Snapshots) + 2 * blocks + 10 + matrices);
    }

    /// <summary>Roughly the relative error of one solve with the mass operator: its condition number times the rounding unit.</summary>
    public static double MassRoundOff(PreparedProblem problem, DiscontinuousGalerkin method)
    {
        var (mu, length, degree) = (problem.Equation.Mu, problem.Probe.Length, method.Degree ?? 4);
        var width = mu > 0 && method.Mesh.GivenEdges is { } edges ? edges.Zip(edges.Skip(1), (a, b) => b - a).Min() : length / (method.Cells ?? 16);
        return 1e-16 * mu * (method.Penalty ?? Grid.DefaultPenalty) * Math.Pow(degree * (degree + 1) / width, 2) / (problem.IsPeriodic ? 1 : 1 + 10 * mu / (length * length));
    }

    /// <summary>The stepper that the options name, or the one that suits the problem.</summary>
    public static Stepper Choose(PreparedProblem problem, SolverOptions options)
    {
        var (stepper, isLinear) = (options.Stepper, problem.Equation.Info.StiffIsLinear || options.Space is JacobiSpectral);
        Require.That(Enum.IsDefined(stepper), "Stepper", $"There is no stepper {stepper}. Leave it out to have one chosen.");
        Require.That(stepper != Stepper.CnLeapfrog || options.Step is not null, "Stepper", "cn-leapfrog takes fixed steps only. Give a step, or choose another stepper.");
        Require.That(
            isLinear || stepper is not (Stepper.Ars443 or Stepper.Ark3 or Stepper.Ark4 or Stepper.Ark5 or Stepper.CnLeapfrog),
            "Stepper",
            $"{stepper.Name()} needs a stiff part that is linear and constant in time, and this equation's is not. Use rodasp, or leave the stepper to be chosen.");

        // Additive pairs fall to order 2 when boundary data vary in time.
        return stepper != Stepper.Auto ? stepper : !isLinear || problem.Ends?.Varies == true ? Stepper.Rodasp : problem.IsPeriodic ? Stepper.Ark5 : Stepper.Ark4;
    }

    static JacobiSpectral Check(PreparedProblem problem, JacobiSpectral method)
    {
        JacobiForm.Of(problem);
        var ((alpha, beta), (theta, vartheta)) = (method.Weight, method.Collocation);
        Require.That(method.Degree is null or (>= 3 and <= SolverLimits.JacobiDegree), "Degree", $"The degree is {method.Degree}. The Jacobi method takes one from 3 to the limit of {SolverLimits.JacobiDegree}.");
        Require.That(!(alpha > 1), "Weight", $"The Jacobi method is unstable for α > 1, and α is {alpha}. Give α above −1 and at most 1.");
        Require.That(alpha > -1 && beta is > -1 and <= 3, "Weight", $"The weight's indices are {alpha} and {beta}. Give α in (−1, 1] and β in (−1, 3], where the method is known to be stable.");
        Require.That(theta is > -1 and <= 10 && vartheta is > -1 and <= 10, "Collocation", $"The collocation indices are {theta} and {vartheta}. Give each above −1 and at most 10.");
        return method;
    }

    static DiscontinuousGalerkin Check(PreparedProblem problem, DiscontinuousGalerkin method)
    {
        Require.That(method.Mesh is not null, "Mesh", "There is no mesh. Leave it out for a uniform one.");
        var (left, right) = problem.Problem.Domain;
        if (method.Mesh.GivenEdges is { } edges)
        {
            Require.That(edges.Length >= 2 && edges[0] == left && edges[^1] == right, "Mesh", $"The mesh's edges must run from one end of the domain to the other: start with {left} and end with {right}.");
            for (var i = 1; i < edges.Length; i++)
                Require.That(edges[i] > edges[i - 1], "Mesh", $"The mesh's edges must increase, but {edges[i]} follows {edges[i - 1]}. Put them in order, each once.");
            Require.That((method.Cells ?? edges.Length - 1) == edges.Length - 1, "Cells", $"The mesh's edges make {edges.Length - 1} cells, not {method.Cells}. Leave the number of cells out.");
            method = method with { Cells = edges.Length - 1 };
        }

        method = CheckPenalty(problem.Equation, method);
        Require.That(method.Cells is null or (>= 1 and <= SolverLimits.Cells), "Cells", $"The number of cells is {method.Cells}. Give one from 1 to the limit of {SolverLimits.Cells}.");
        Require.That(
            (right - left) / (method.Cells ?? 128) > 1e-12 * Math.Max(Math.Abs(left), Math.Abs(right)),
            "Domain",
            $"The domain [{left}, {right}] is so short, so far from 0, that its cell edges cannot be told apart. Shift x towards 0.");
        Require.That(
            MassRoundOff(problem, method) <= SolverLimits.MassRoundOff,
            "Cells",
            $"With μ = {problem.Equation.Mu} and cells this narrow, u_xxt outweighs u_t by more than double precision can hold. Use fewer cells, a lower degree or a smaller penalty.");
        var degrees = problem.Equation.Compiled.Degrees;
        Require.That(method.Degree is null or (>= 0 and <= SolverLimits.Degree), "Degree", $"The degree is {method.Degree}. Give one from 0 to the limit of {SolverLimits.Degree}.");
        Require.That(
            method.Degree is { } degree ? degrees.Contains(degree) : degrees.Any(candidate => candidate > 0 || !problem.Equation.HasMass),
            "Degree",
            $"The equation has kernels for degrees [{string.Join(", ", degrees)}] only. Use one of those, or add {method.Degree ?? 4} to Degrees in its [WaveEquation] attribute.");
        return method;
    }

    static DiscontinuousGalerkin CheckPenalty(BoundEquation equation, DiscontinuousGalerkin method)
    {
        if (!equation.HasMass)
        {
            Require.That(method.Theta is null, "Theta", "Θ belongs to equations with u_xxt, and this one has none. Leave it out.");
            Require.That(method.Penalty is null, "Penalty", "The penalty belongs to equations with u_xxt, and this one has none. Leave it out.");
            Require.That(method.CellDegrees is null, "CellDegrees", "A degree for each cell is supported only for equations with u_xxt. Give one degree.");
            return method;
        }

        if (method.CellDegrees is { } degrees)
        {
            Require.That(degrees.Count > 0 && (method.Cells ?? degrees.Count) == degrees.Count, "CellDegrees", $"There are {degrees.Count} degrees for {method.Cells} cells. Give one for each cell.");
            Require.That(degrees.All(degree => degree is >= 1 and <= SolverLimits.Degree), "CellDegrees", $"Each cell's degree must lie from 1 to {SolverLimits.Degree}: degree 0 would drop u_xxt.");
            Require.That((method.Degree ?? degrees.Max()) == degrees.Max(), "Degree", "Both one degree and a degree for each cell are given. Keep one of them.");
            method = method with { Cells = degrees.Count, Degree = degrees.Max(), CellDegrees = [.. degrees] };
        }

        Require.That(method.Degree != 0, "Degree", "Degree 0 has no slopes and no penalty, so it would drop u_xxt altogether. Use degree 1 or higher.");
        Require.That(method.Theta is null or (>= -1 and <= 1), "Theta", $"Θ is {method.Theta}. Give −1 (symmetric), 0 (incomplete) or 1 (non-symmetric).");

        // Degree 1 is the worst case. The trace inequality gives (1 − Θ)²/2 for a cell that meets both ends, and the bound falls towards (1 − Θ)²/3 with more cells.
        var theta = method.Theta ?? -1;
        var least = (1 - theta) * (1 - theta) * (method.Cells < 8 ? 0.5 : 0.334);
        Require.That(
            method.Penalty is null || (method.Penalty > least && method.Penalty <= 1e8),
            "Penalty",
            $"The penalty is {method.Penalty}, and with Θ = {theta} the mass operator is sure to be definite only above {least}. Give a larger one, up to 1e8; the default is 10.");
        return method;
    }
}
