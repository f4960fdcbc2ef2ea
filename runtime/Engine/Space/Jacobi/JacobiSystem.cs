using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Jacobi;

/// <summary>Bhrawy and Al-Shomrani's discretisation, as steppers see it. A negative c is solved by reflecting x.</summary>
internal sealed class JacobiSystem : Semidiscrete
{
    readonly PosedProblem problem;
    readonly JacobiForm form;
    readonly RowMatrix mass, third, values, interpolation, testedValues, testedSlopes, toLegendre;
    readonly BandLu massFactors, stiffFactors;
    readonly double[] points, atPoints, forcing, variables;
    readonly int degree, tests;

    /// <summary>dx/dy, which is negative when x is reflected.</summary>
    readonly double stretch;
    BandLu? jacobianFactors, factored;

    public JacobiSystem(PosedProblem problem, JacobiSpectral method, Workspace workspace)
        : base(workspace, problem.Times)
    {
        (this.problem, form, degree, variables) =
            (problem, JacobiForm.Of(problem.Equation), method.Degree!.Value, problem.Equation.NewVariables());
        var (left, right) = problem.Domain;
        (tests, stretch) = (degree - 2, Math.Sign(form.Dispersion) * (right - left) / 2);
        var basis = new DualBasis(degree, method.Weight, method.Collocation);
        mass = new(basis.Mass);
        third = new(basis.Third * (form.Dispersion / Math.Pow(stretch, 3)));
        values = new(basis.Values);
        interpolation = new(basis.Interpolation);
        (testedValues, testedSlopes) = (new(basis.TestedValues), new(basis.TestedSlopes / stretch));
        toLegendre = new(basis.ToLegendre.MapIndexed((mode, _, value) => stretch < 0 && mode % 2 == 1 ? -value : value));
        points = Array.ConvertAll(basis.Points, y => Math.Clamp((left + right) / 2 + stretch * y, left, right));
        (atPoints, forcing) = (new double[degree + 1], new double[degree + 1]);
        (massFactors, stiffFactors) = (new(tests, 3, 3), new(tests, 3, basis.IsLegendre ? 3 : tests));
        Fill(massFactors, 0);
        massFactors.Factor();
    }

    public override bool HasMass => true;

    public override bool HasStiffPart => true;

    public override Vec NewState() => Workspace.NewState(degree + 1);

    public override void ProjectInitial(Vec u)
    {
        var samples = Array.ConvertAll(points, x => problem.Initial[0].Function(x));
        var m = NewState();
        interpolation.Multiply(u.Span, samples);
        Mass(DataMix.At(0), u, m);
        Recover(DataMix.At(0), m, u);
    }

    public override void NonStiff(double time, Vec u, Vec result)
    {
        Inspector?.Invoke(time, u);
        AtPoints(form.Flux, time, u);
        for (var i = 0; i < points.Length; i++)
        {
            variables[ParsedScheme.X] = points[i];
            forcing[i] = form.Forcing.Evaluate(variables) + problem.Source.Evaluate(0, points[i], Within(time));
        }

        testedValues.Multiply(result.Span, forcing);
        testedSlopes.AddProduct(result.Span, -1, atPoints);
    }

    public override void Stiff(double time, Vec u, Vec result)
    {
        result.Span.Clear();
        third.AddProduct(result.Span, -1, u.Span);
    }

    /// <summary>The state holds its own boundary values, so the data are not needed.</summary>
    public override void Mass(DataMix data, Vec u, Vec result) => mass.Multiply(result.Span, u.Span);

    public override void Recover(DataMix data, Vec m, Vec u) => Solve(massFactors, data, m, u);

    public override void FactorStiff(double theta)
    {
        Fill(factored = stiffFactors, theta);
        factored.Factor();
    }

    public override void FactorJacobian(double theta, double time, Vec u)
    {
        Inspector?.Invoke(time, u);
        Fill(factored = jacobianFactors ??= new(tests, tests, tests), theta);
        AtPoints(form.FluxSlope, time, u);
        for (var row = 0; row < tests; row++)
        {
            for (var i = 0; i < points.Length; i++)
                RowMatrix.AddMultiple(factored.Row(row), theta * testedSlopes[row][i] * atPoints[i], values[i]);
        }

        factored.Factor();
    }

    public override void Solve(DataMix data, Vec r, Vec u) => Solve(factored!, data, r, u);

    public override double Rms(Vec u)
    {
        toLegendre.Multiply(atPoints, u.Span);
        var sum = 0.0;
        for (var mode = 0; mode <= degree; mode++)
            sum += atPoints[mode] * atPoints[mode] / (2 * mode + 1);
        return Math.Sqrt(sum);
    }

    public override Snapshot Snapshot(double time, Vec u)
    {
        var modes = new double[degree + 1];
        toLegendre.Multiply(modes, u.Span);
        return new(
            TimeAt(time),
            [problem.Domain.Left, problem.Domain.Right],
            degree,
            modes,
            periodic: false,
            problem.Equation.Layout);
    }

    public override double[] Export(Vec u) => u.Span[..(degree + 1)].ToArray();

    public override void Import(double[] numbers, Vec u) => numbers.CopyTo(u.Span);

    void AtPoints(Formulas.Tape function, double time, Vec u)
    {
        values.Multiply(atPoints, u.Span);
        variables[ParsedScheme.Time] = Within(time);
        for (var i = 0; i < points.Length; i++)
        {
            (variables[ParsedScheme.X], variables[ParsedScheme.U]) = (points[i], atPoints[i]);
            atPoints[i] = function.Evaluate(variables);
        }
    }

    void Fill(BandLu matrix, double theta)
    {
        for (var row = 0; row < tests; row++)
        {
            mass[row][..tests].CopyTo(matrix.Row(row));
            RowMatrix.AddMultiple(matrix.Row(row), theta, third[row]);
        }
    }

    /// <summary>The quadratics that carry the data have no third derivative, so they enter through the mass alone.</summary>
    void Solve(BandLu factors, DataMix data, Vec r, Vec u)
    {
        Span<double> jets = stackalloc double[Symbolic.Jet.MaxOrder + 1];
        problem.Ends!.Fill(right: stretch < 0, Within(data), jets);
        u[tests] = jets[0];
        problem.Ends.Fill(right: stretch > 0, Within(data), jets);
        (u[tests + 1], u[tests + 2]) = (jets[0], stretch * jets[1]);
        for (var row = 0; row < tests; row++)
            u[row] = r[row] - RowMatrix.Dot(mass[row][tests..], u.Span.Slice(tests, 3));
        factors.Solve(u.Span[..tests]);
    }
}
