using MathNet.Numerics.LinearAlgebra;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Pilot.Survey;
using Undular.Schemes;

namespace Undular.Tests.Support;

/// <summary>A discretised equation's operators, on plain arrays of modes.</summary>
internal sealed class Rig : IDisposable
{
    readonly Workspace workspace;
    readonly GalerkinSystem system;
    readonly Vec input, output, scratch;

    public Rig(
        IWaveEquation equation,
        double[] edges,
        int degree,
        Boundary? boundary = null,
        bool wide = true,
        DiscontinuousGalerkin? method = null)
    {
        var layout = ParsedScheme.Of(equation.Compile().Scheme).Layout;
        var problem = new Problem
        {
            Equation = equation,
            Domain = (edges[0], edges[^1]),
            EndTime = 1,
            Unknowns = [.. layout.Counted.Select(unknown => new Unknown(unknown.Name) { Exact = Formula.Parse("0") })],
            Boundary = boundary ?? Boundary.Periodic,
        };
        workspace = new(wide, 1);
        system = new(
            Surveyor.Survey(problem).Posed,
            (method ?? new() { Mesh = Mesh.FromEdges(edges) }) with { Degree = degree, Cells = edges.Length - 1 },
            workspace);
        (input, output, scratch, Size) =
            (system.NewState(), system.NewState(), system.NewState(), layout.Fields * (edges.Length - 1) * (degree + 1));
    }

    public int Size { get; }

    public static double[] Uniform(double left, double right, int cells) => Mesh.Uniform.Lay(left, right, cells).Edges;

    public static double[] RandomEdges(Random random, int cells)
    {
        var edges = new double[cells + 1];
        for (var i = 1; i <= cells; i++)
            edges[i] = edges[i - 1] + 0.5 + random.NextDouble();
        return edges;
    }

    public static double[] RandomModes(Random random, int count, double size = 0.5) =>
        [.. Enumerable.Range(0, count).Select(_ => size * (2 * random.NextDouble() - 1))];

    /// <summary>∫ab dx for two sets of modes, and the same sum with every term made positive, which sets the round-off.</summary>
    public static (double Value, double Size) Inner(double[] edges, double[] a, double[] b)
    {
        var modes = a.Length / (edges.Length - 1);
        var terms = a.Select((value, i) => (edges[i / modes + 1] - edges[i / modes]) * value * b[i] / (2 * (i % modes) + 1)).ToList();
        return (terms.Sum(), terms.Sum(Math.Abs));
    }

    public double[] Rate(double[] u) => Apply(u, () => system.Rate(0, input, output, scratch));

    /// <summary>M⁻¹ times the rate.</summary>
    public double[] Velocity(double[] u) => system.HasMass ? Apply(Rate(u), () => system.Recover(DataMix.Zero(0), input, output)) : Rate(u);

    public double[] Mass(double[] u) => Apply(u, () => system.Mass(DataMix.Zero(0), input, output));

    /// <summary>Solves (M − θJ) δ = r, with the Jacobian at u.</summary>
    public double[] SolveLinearised(double theta, double[] u, double[] r)
    {
        system.Import(u, scratch);
        system.FactorJacobian(theta, 0, scratch);
        return Apply(r, () => system.Solve(DataMix.Zero(0), input, output));
    }

    /// <summary>Solves (M − θL) u = r.</summary>
    public double[] SolveStiff(double theta, double[] r)
    {
        system.FactorStiff(theta);
        return Apply(r, () => system.Solve(DataMix.Zero(0), input, output));
    }

    public Matrix<double> MatrixOf(Func<double[], double[]> linear) =>
        Matrix<double>.Build.DenseOfColumnArrays(
            Enumerable.Range(0, Size)
                .Select(column => linear([.. Enumerable.Range(0, Size).Select(i => i == column ? 1.0 : 0)])));

    /// <summary>The greatest real part among the eigenvalues about zero, and their greatest magnitude.</summary>
    public (double Growth, double Radius) Spectrum()
    {
        // Data this small leave only the linear part.
        const double small = 1e-20;
        var eigenvalues = (MatrixOf(u => Velocity(Array.ConvertAll(u, mode => small * mode))) / small).Evd().EigenValues;
        return (eigenvalues.Max(value => value.Real), eigenvalues.Max(value => value.Magnitude));
    }

    public void Dispose() => workspace.Dispose();

    double[] Apply(double[] numbers, Action operation)
    {
        system.Import(numbers, input);
        operation();
        return system.Export(output);
    }
}
