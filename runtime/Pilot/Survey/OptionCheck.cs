using Undular.Engine.Space.Galerkin;
using Undular.Engine.Space.Jacobi;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Refuses options that cannot work for a problem, and fills in what a list implies.</summary>
internal static class OptionCheck
{
    /// <returns>The options, with the cell count and degree set where a list implies them.</returns>
    public static SolverOptions Check(SurveyedProblem problem, SolverOptions options)
    {
        Require.That(options.Space is not null, "Space", "There is no discretisation. Leave it out for the default.");
        Require.That(
            options.Snapshots is >= 1 and <= SolverLimits.Snapshots,
            "Snapshots",
            $"The number of snapshots is {options.Snapshots}. Give one from 1 to the limit of {SolverLimits.Snapshots}.");
        Require.That(
            options.Threads is null or (>= 1 and <= SolverLimits.Threads),
            "Threads",
            $"The number of threads is {options.Threads}. Give one from 1 to the limit of {SolverLimits.Threads}.");
        Require.That(
            options.Accuracy is null or (> 0 and < double.PositiveInfinity),
            "Accuracy",
            $"The accuracy is {options.Accuracy}. Give a finite positive error, such as 1e-6.");
        Require.That(
            options.Tolerance is null or (>= SolverLimits.Tolerance and < 1),
            "Tolerance",
            $"The tolerance is {options.Tolerance}. "
            + $"Give one below 1 and no smaller than {SolverLimits.Tolerance}, such as 1e-8.");
        Require.That(
            options.Step is null or (> 0 and < double.PositiveInfinity),
            "Step",
            $"The step is {options.Step}. Give a finite positive step.");
        Require.That(
            options.Step is null || options.Tolerance is null,
            "Step",
            "Both a fixed step and a tolerance are given. Keep one of them.");
        var steps = problem.Duration / options.Step;
        Require.That(
            !(steps > SolverLimits.Steps),
            "Step",
            $"A step of {options.Step} needs {steps:G3} steps, and the limit is {SolverLimits.Steps}. "
            + $"Give a larger one, or a tolerance.");

        options = OutputCheck.Check(problem, options);
        CheckAccuracies(problem.Equation.Layout, options);
        var space = options.Space is JacobiSpectral jacobi
            ? Check(problem, jacobi)
            : (Discretisation)Check(problem, CheckSpaceTolerance((DiscontinuousGalerkin)options.Space));
        options = options with { Space = space };
        CheckNonlocal(problem, options);
        CheckStepper(problem, options);
        var memory = MemoryNeeded(problem, space, options.Stepper, options.Snapshots);
        Require.That(
            memory <= SolverLimits.Memory,
            options.Space is DiscontinuousGalerkin ? "Cells" : "Degree",
            $"This run needs about {memory / 1e9:G3} GB of memory, "
            + $"and the machine has {SolverLimits.Memory / 1e9:G3} GB. Use fewer cells or fewer snapshots.");
        return options;
    }

    /// <summary>A rough count of bytes, for whatever resolution is fixed.</summary>
    public static double MemoryNeeded(SurveyedProblem problem, Discretisation space, Stepper stepper, int snapshots)
    {
        double modes = (space.Degree ?? 4) + 1, blocks = problem.Equation.Scheme.Fields.Length;
        if (space is not DiscontinuousGalerkin method)
            return sizeof(double) * modes * (20 * modes + snapshots);
        modes *= problem.Equation.Scheme.Stepped;
        var hasOwnMatrices = stepper.UsesJacobian() || !problem.Equation.IsExplicit || method.Mesh.GivenEdges is not null
            || !problem.Equation.StiffIsConstant;
        var matrices = stepper.IsExponential() ? modes * (2 * modes + 14) + 32
            : hasOwnMatrices ? modes * (modes + 3 * blocks) + 5 * (blocks + 1) * (blocks + 1)
            : 0;
        return sizeof(double) * (double)(method.Cells ?? 1) * (modes * (18 + snapshots) + 2 * blocks + 10 + matrices);
    }

    /// <summary>Why exponential steps cannot be taken, or null if they can.</summary>
    public static string? ExponentialObstacle(SurveyedProblem problem, Discretisation space) => space switch
    {
        _ when !problem.Posed.IsPeriodic => "a periodic domain",
        _ when !problem.Equation.IsExplicit => "equations with no constraint, each of which gives its time derivative outright",
        _ when !problem.Equation.StiffIsConstant => "a stiff part that is linear with constant coefficients",
        DiscontinuousGalerkin { CellDegrees: null } method when method.Mesh == Mesh.Uniform => null,
        _ => "a uniform mesh of one degree",
    };

    static void CheckAccuracies(UnknownSet layout, SolverOptions options)
    {
        Require.That(Enum.IsDefined(options.Norm ?? AccuracyNorm.Max), "Norm", $"There is no norm {options.Norm}. Give Max or Mean.");
        foreach (var (name, accuracy) in options.Accuracies ?? new Dictionary<string, double>())
        {
            Require.That(
                layout.Find(name) is { IsRate: false },
                "Accuracy",
                $"There is an accuracy for '{name}', which can have none. "
                    + $"Give one for any of {string.Join(", ", layout.Counted.Select(unknown => unknown.Name))}.");
            Require.That(
                accuracy is > 0 and < double.PositiveInfinity,
                "Accuracy",
                $"The accuracy of {name} is {accuracy}. Give a finite positive error, such as 1e-6.");
        }
    }

    /// <summary>
    /// A solution's options hold both a tolerance and the count that it led to. A caller who changes the mesh means that.
    /// </summary>
    static DiscontinuousGalerkin CheckSpaceTolerance(DiscontinuousGalerkin method)
    {
        if (method.ReportedCells is { } reported)
        {
            var isAsReported = method is { Tolerance: not null, Mesh.GivenEdges: null, CellDegrees: null } && method.Cells == reported;
            method = isAsReported
                ? method with { Cells = null }
                : method with { Tolerance = method.Cells is null ? method.Tolerance : null };
        }

        Require.That(
            method.Tolerance is null or (>= SolverLimits.Tolerance and < 1),
            "Space.Tolerance",
            $"The tolerance in space is {method.Tolerance}. Give one below 1 and no smaller than {SolverLimits.Tolerance}, such as 1e-6.");
        Require.That(
            method is { Tolerance: null } or { Cells: null, Mesh: null or { GivenEdges: null }, CellDegrees: null },
            "Space.Tolerance",
            "A tolerance in space lets the run choose its cells, but the cells are given too. Keep one of the two.");
        return method with { ReportedCells = null };
    }

    static void CheckStepper(SurveyedProblem problem, SolverOptions options)
    {
        var stepper = options.Stepper;
        Require.That(Enum.IsDefined(stepper), "Stepper", $"There is no stepper {stepper}. Leave it out to have one chosen.");
        Require.That(
            stepper != Stepper.CnLeapfrog || options.Step is not null,
            "Stepper",
            "cn-leapfrog takes fixed steps only. Give a step, or choose another stepper.");

        Require.That(
            stepper != Stepper.Bdf || options.Step is null,
            "Stepper",
            "bdf finds its order by error control, so it takes no fixed step. Give a tolerance, or choose another stepper.");
        Require.That(
            problem.Equation.IsExplicit || stepper is not (Stepper.CnLeapfrog or Stepper.SemiImplicitCn or Stepper.SemiImplicitEuler),
            "Stepper",
            $"{stepper.Name()} cannot take a constraint, or time derivatives that are implicit. Leave the stepper to be chosen.");
        var isLinear = problem.Posed.StiffIsLinear || options.Space is JacobiSpectral;
        Require.That(
            isLinear || stepper is not (Stepper.Ars443 or Stepper.Ark3 or Stepper.Ark4 or Stepper.Ark5 or Stepper.CnLeapfrog),
            "Stepper",
            $"{stepper.Name()} needs a stiff part that is linear and constant in time, and this problem's is not. "
            + $"Use rodasp, or leave the stepper to be chosen.");

        CheckCapturing(problem, options);
        var obstacle = stepper.IsExponential() ? ExponentialObstacle(problem, options.Space) : null;
        Require.That(obstacle is null, "Stepper", $"{stepper.Name()} needs {obstacle}. Leave the stepper to be chosen.");
    }

    static void CheckNonlocal(SurveyedProblem problem, SolverOptions options)
    {
        Require.That(
            !problem.Equation.Transforms
                || (options.Space is DiscontinuousGalerkin { CellDegrees: null } method && method.Mesh == Mesh.Uniform),
            "Mesh",
            "A Fourier multiplier needs a uniform mesh of one degree. Leave the mesh out.");
        Require.That(
            problem.Equation.IsLocal || !options.Stepper.UsesJacobian() || options.Stepper == Stepper.Bdf,
            "Stepper",
            $"{options.Stepper.Name()} needs an exact Jacobian, which a nonlocal term does not have. "
            + "Use bdf, or leave the stepper to be chosen.");
    }

    static void CheckCapturing(SurveyedProblem problem, SolverOptions options)
    {
        var stepper = options.Stepper;
        var staysEven = options is { LeavesResolutionOpen: true, Space: DiscontinuousGalerkin method } && method.Mesh != Mesh.Uniform;
        Require.That(
            stepper != Stepper.SspRk3Oe || (problem.Posed.Law is not null && !staysEven),
            "Stepper",
            "ssprk3-oe needs a law of first order in x and t, and an alternating mesh needs its cells. Leave the stepper to be chosen.");

        var isNamed = problem.Equation.Scheme.Law?.Positives.Any(positive => positive.Info.Cause == CompilerServices.PositiveCause.Named);
        Require.That(
            (stepper is Stepper.Auto or Stepper.SspRk3 or Stepper.SspRk3Oe && !staysEven)
                || !(isNamed == true || DataJumps.HasStep(problem)),
            "Stepper",
            $"Only ssprk3-oe {(isNamed == true ? "keeps an unknown positive" : "feels a step in the bed")}. "
            + "Leave out the stepper, and any alternating mesh with no count of cells.");
        Require.That(
            problem.Posed.Ends?.FollowWaves != true || !stepper.UsesJacobian() || stepper == Stepper.Bdf,
            "Stepper",
            $"{stepper.Name()} needs an exact Jacobian, which an open end or a whole outer state does not have. "
            + "Use bdf, or leave the stepper to be chosen.");
    }

    static void CheckJacobiForm(SurveyedProblem problem)
    {
        const string covered = "The Jacobi method solves u_t + F(u)_x + c u_xxx = f(x, t) with a constant c that is not zero";
        const string remedy = "Use the dg method, which covers it.";
        Require.That(
            !problem.Posed.IsPeriodic,
            "Boundary",
            "The Jacobi method needs a bounded domain. "
            + "Give exact boundaries or conditions at each end, or use the dg method for a periodic one.");
        Require.That(
            problem.Equation.Fields == 1,
            "Space",
            $"{covered}, and this equation has {problem.Equation.Layout.Listed}. {remedy}");
        Require.That(problem.Equation.IsLocal, "Space", $"{covered}, and this equation has a nonlocal term. {remedy}");
        Require.That(problem.Equation.MassOrder == 0, "Space", $"{covered}, and this equation has u_xxt. {remedy}");
        Require.That(problem.Equation.IsExplicit, "Space", $"{covered}, and this equation does not give u_t outright. {remedy}");
        var (ends, u) = (problem.Posed.Ends!, problem.Equation.Scheme.Unknowns[0]);
        Require.That(
            ends.Left.GivesLowest(u) && ends.Right.GivesLowest(u),
            "Boundary",
            $"The Jacobi method takes only the values of u at both ends and of u_x at one. {remedy}");
        var misfit = JacobiForm.Misfit(problem.Equation);
        Require.That(misfit is null, "Space", $"{covered}, and this equation has the term {misfit?.Text}. {remedy}");
        Require.That(
            JacobiForm.DispersionOf(problem.Equation) != 0,
            "Space",
            $"{covered}, and this equation has no u_xxx. {remedy}");
    }

    static JacobiSpectral Check(SurveyedProblem problem, JacobiSpectral method)
    {
        CheckJacobiForm(problem);
        var ((alpha, beta), (theta, vartheta)) = (method.Weight, method.Collocation);
        Require.That(
            method.Degree is null or (>= 3 and <= SolverLimits.JacobiDegree),
            "Degree",
            $"The degree is {method.Degree}. "
            + $"The Jacobi method takes one from 3 to the limit of {SolverLimits.JacobiDegree}.");
        Require.That(
            !(alpha > 1),
            "Weight",
            $"The Jacobi method is unstable for α > 1, and α is {alpha}. Give α above −1 and at most 1.");
        Require.That(
            alpha > -1 && beta is > -1 and <= 3,
            "Weight",
            $"The weight's indices are {alpha} and {beta}. "
            + $"Give α in (−1, 1] and β in (−1, 3], where the method is known to be stable.");
        Require.That(
            theta is > -1 and <= 10 && vartheta is > -1 and <= 10,
            "Collocation",
            $"The collocation indices are {theta} and {vartheta}. Give each above −1 and at most 10.");
        return method;
    }

    static DiscontinuousGalerkin Check(SurveyedProblem problem, DiscontinuousGalerkin method)
    {
        Require.That(method.Mesh is not null, "Mesh", "There is no mesh. Leave it out for a uniform one.");
        var (left, right) = problem.Posed.Domain;
        if (method.Mesh.GivenEdges is { } edges)
        {
            Require.That(
                edges.Length >= 2 && edges[0] == left && edges[^1] == right,
                "Mesh",
                $"The mesh's edges must run from one end of the domain to the other: start with {left} and end with "
                + $"{right}.");
            for (var i = 1; i < edges.Length; i++)
                Require.That(
                    edges[i] > edges[i - 1],
                    "Mesh",
                    $"The mesh's edges must increase, but {edges[i]} follows {edges[i - 1]}. "
                    + $"Put them in order, each once.");
            Require.That(
                (method.Cells ?? edges.Length - 1) == edges.Length - 1,
                "Cells",
                $"The mesh's edges make {edges.Length - 1} cells, not {method.Cells}. Leave the number of cells out.");
            method = method with { Cells = edges.Length - 1 };
        }

        method = CheckPenalty(problem.Equation, method);
        Require.That(
            method.Cells is null or (>= 1 and <= SolverLimits.Cells),
            "Cells",
            $"The number of cells is {method.Cells}. Give one from 1 to the limit of {SolverLimits.Cells}.");
        Require.That(
            (right - left) / (method.Cells ?? 128) > 1e-12 * Math.Max(Math.Abs(left), Math.Abs(right)),
            "Domain",
            $"The domain [{left}, {right}] is so short, so far from 0, that its cell edges cannot be told apart. "
            + $"Shift x towards 0.");
        Require.That(
            Grid.MassRoundOff(problem.Posed, method) <= SolverLimits.MassRoundOff,
            "Cells",
            $"With μ = {problem.Equation.Masses.Max(mass => mass.Mu)} and cells this narrow, "
            + $"u_xxt outweighs u_t by more than double precision can hold. "
            + $"Use fewer cells, a lower degree or a smaller penalty.");
        var degrees = problem.Equation.Compiled.Degrees;
        Require.That(
            method.Degree is null or (>= 0 and <= SolverLimits.Degree),
            "Degree",
            $"The degree is {method.Degree}. Give one from 0 to the limit of {SolverLimits.Degree}.");
        var least = problem.Posed.LeastDegree;
        Require.That(
            (method.CellDegrees?.Min() ?? method.Degree ?? degrees.DefaultIfEmpty(least).Max()) >= least,
            "Degree",
            $"A boundary condition gives a derivative of order {least + 1}, which takes a degree of {least} or more. "
            + "Use a higher one.");
        Require.That(
            method.Degree is { } degree
                ? degrees.Contains(degree)
                : degrees.Any(candidate => candidate > 0 || !problem.Equation.HasMass),
            "Degree",
            $"The equation has kernels for degrees [{string.Join(", ", degrees)}] only. "
            + $"Use one of those, or add {method.Degree ?? 4} to Degrees in its [WaveEquation] attribute.");
        return method;
    }

    static DiscontinuousGalerkin CheckPenalty(BoundEquation equation, DiscontinuousGalerkin method)
    {
        if (!equation.HasMass)
        {
            Require.That(
                method.Theta is null,
                "Theta",
                "Θ belongs to equations with u_xxt, and this one has none. Leave it out.");
            Require.That(
                method.Penalty is null,
                "Penalty",
                "The penalty belongs to equations with u_xxt, and this one has none. Leave it out.");
            Require.That(
                method.CellDegrees is null,
                "CellDegrees",
                "A degree for each cell is supported only for equations with u_xxt. Give one degree.");
            return method;
        }

        if (method.CellDegrees is { } degrees)
        {
            Require.That(
                degrees.Count > 0 && (method.Cells ?? degrees.Count) == degrees.Count,
                "CellDegrees",
                $"There are {degrees.Count} degrees for {method.Cells} cells. Give one for each cell.");
            Require.That(
                degrees.All(degree => degree is >= 1 and <= SolverLimits.Degree),
                "CellDegrees",
                $"Each cell's degree must lie from 1 to {SolverLimits.Degree}: degree 0 would drop u_xxt.");
            Require.That(
                (method.Degree ?? degrees.Max()) == degrees.Max(),
                "Degree",
                "Both one degree and a degree for each cell are given. Keep one of them.");
            method = method with { Cells = degrees.Count, Degree = degrees.Max(), CellDegrees = [.. degrees] };
        }

        Require.That(
            method.Degree != 0,
            "Degree",
            "Degree 0 has no slopes and no penalty, so it would drop u_xxt altogether. Use degree 1 or higher.");
        Require.That(
            method.Theta is null or (>= -1 and <= 1),
            "Theta",
            $"Θ is {method.Theta}. Give −1 (symmetric), 0 (incomplete) or 1 (non-symmetric).");

        // Degree 1 is the worst case. The trace inequality gives (1 − Θ)²/2 for a cell that meets both ends, and the
        // bound falls towards (1 − Θ)²/3 with more cells.
        var theta = method.Theta ?? -1;
        var least = (1 - theta) * (1 - theta) * (method.Cells < 8 ? 0.5 : 0.334);
        Require.That(
            method.Penalty is null || (method.Penalty > least && method.Penalty <= 1e8),
            "Penalty",
            $"The penalty is {method.Penalty}, "
            + $"and with Θ = {theta} the mass operator is sure to be definite only above {least}. "
            + $"Give a larger one, up to 1e8; the default is 10.");
        return method;
    }
}
