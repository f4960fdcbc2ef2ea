using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Pilot.Waves;

/// <summary>
/// The scheme on one mesh, seen from a frame that travels and turns: m(u)' = L + N + speed·m(u)_x − i·frequency·m(u).
/// A wave is a zero of that rate. A row with no mass keeps its constraint.
/// </summary>
internal sealed class ComovingSystem(WaveProblem problem, double[] edges) : IDisposable
{
    /// <summary>Newton's method needs the scheme at its iterate, at a trial and at the two sides of a difference.</summary>
    const int SchemesKept = 4;

    readonly List<Scheme> schemes = [];
    readonly (int Real, int Imaginary)[] pairs = [.. problem.PairsOf(problem.Layout.All)];
    readonly int modes = problem.Degree + 1, cells = edges.Length - 1;

    public WaveProblem Problem => problem;

    public double[] Edges => edges;

    /// <summary>The number of modes in one field.</summary>
    public int FieldLength => cells * modes;

    public int Length => problem.Fields * FieldLength;

    /// <summary>The guess, with the carriers and constrained fields that follow from it.</summary>
    public double[] Start(double parameter)
    {
        var scheme = SchemeAt(parameter);
        var isSolved = scheme.System.TryStart(scheme.State, problem.Surveyed.Data.Reversed);
        return isSolved ? scheme.System.Export(scheme.State) : problem.Guess(edges);
    }

    /// <summary>The rate, less a multiple of m(u).</summary>
    public double[] Rate(WaveState state, double shift = 0)
    {
        var scheme = Load(state);
        scheme.System.Rate(0, scheme.State, scheme.Result, scheme.Scratch);
        var rate = scheme.System.Export(scheme.Result);
        var (speed, frequency) = (state[Scalar.Speed], state[Scalar.Frequency]);
        if (speed == 0 && frequency == 0 && shift == 0)
            return rate;

        var mass = MassOf(scheme);
        Arrays.Add(rate, -shift, mass);
        if (speed != 0)
            Arrays.Add(rate, speed, Slope(mass, rightShare: speed > 0 ? 1 : 0));
        if (frequency != 0)
            Arrays.Add(rate, -frequency, TimesI(mass, pairs));
        return rate;
    }

    public double[] Mass(WaveState state) => MassOf(Load(state));

    /// <summary>The derivative in x of each field. At the end of a bounded domain it takes the inner trace.</summary>
    /// <param name="values">The modes.</param>
    /// <param name="rightShare">How much of each interface's value comes from the cell on its right.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Slope(double[] values, double rightShare = 0.5)
    {
        var slopes = new double[Length];
        for (var field = 0; field < problem.Fields; field++)
        {
            for (var cell = 0; cell < cells; cell++)
                Legendre.Differentiate(values, slopes, field * FieldLength + cell * modes, modes - 1, 2 / Width(cell));
            for (var cell = problem.Posed.IsPeriodic ? 0 : 1; cell < cells; cell++)
            {
                var before = (cell + cells - 1) % cells;
                var (left, right) = (field * FieldLength + before * modes, field * FieldLength + cell * modes);
                var jump = 0.0;
                for (var mode = modes - 1; mode >= 0; mode--)
                    jump += Parity(mode) * values[right + mode] - values[left + mode];
                for (var mode = 0; mode < modes; mode++)
                {
                    slopes[left + mode] += rightShare * jump * (2 * mode + 1) / Width(before);
                    slopes[right + mode] += (1 - rightShare) * jump * Parity(mode) * (2 * mode + 1) / Width(cell);
                }
            }
        }

        return slopes;
    }

    /// <summary>i times some complex fields, and zero in the rest.</summary>
    public double[] TimesI(double[] values, (int Real, int Imaginary)[] turning)
    {
        var turned = new double[Length];
        foreach (var (real, imaginary) in turning)
        {
            Arrays.Add(turned.AsSpan(real * FieldLength), -1, values.AsSpan(imaginary * FieldLength, FieldLength));
            Arrays.Add(turned.AsSpan(imaginary * FieldLength), 1, values.AsSpan(real * FieldLength, FieldLength));
        }

        return turned;
    }

    /// <summary>The largest mode, with each field in units of its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Largest(double[] values, double[] sizes)
    {
        var largest = 0.0;
        for (var field = 0; field < sizes.Length; field++)
        {
            var own = 0.0;
            foreach (var value in values.AsSpan(field * FieldLength, FieldLength))
                own = Math.Max(own, Math.Abs(value));
            largest = Math.Max(largest, own / sizes[field]);
        }

        return largest;
    }

    /// <summary>A field's largest mean, but for the cells next to an end, where a mismatch with a condition is magnified.</summary>
    public double LargestMean(double[] values, int field)
    {
        var margin = problem.Posed.IsPeriodic ? 0 : Math.Min(problem.Reach ?? 1, (cells - 1) / 2);
        var largest = 0.0;
        for (var cell = margin; cell < cells - margin; cell++)
            largest = Math.Max(largest, Math.Abs(values[field * FieldLength + cell * modes]));
        return largest;
    }

    public void Dispose() => schemes.ForEach(scheme => scheme.System.Workspace.Dispose());

    static int Parity(int mode) => 1 - 2 * (mode & 1);

    static double[] MassOf(Scheme scheme)
    {
        scheme.System.Mass(DataMix.At(0), scheme.State, scheme.Result);
        scheme.System.CopyResiduals(default, scheme.Result);
        return scheme.System.Export(scheme.Result);
    }

    double Width(int cell) => edges[cell + 1] - edges[cell];

    Scheme Load(WaveState state)
    {
        problem.Cancellation.ThrowIfCancellationRequested();
        var scheme = SchemeAt(state[Scalar.Parameter]);
        scheme.System.Import(state.Modes, scheme.State);
        return scheme;
    }

    /// <summary>The list is in the order of last use.</summary>
    Scheme SchemeAt(double parameter)
    {
        var scheme = schemes.Find(known => known.Parameter.Equals(parameter)) ?? NewScheme(parameter);
        schemes.Remove(scheme);
        schemes.Add(scheme);
        if (schemes.Count > SchemesKept)
        {
            schemes[0].System.Workspace.Dispose();
            schemes.RemoveAt(0);
        }

        return scheme;
    }

    Scheme NewScheme(double parameter)
    {
        var posed = problem.At(parameter).Posed;
        var mesh = problem.IsUniform ? Mesh.Uniform : Mesh.FromEdges(edges);
        var method = new DiscontinuousGalerkin { Degree = problem.Degree, Cells = cells, Mesh = mesh };
        return new(parameter, new(posed, method, new(Vector512.IsHardwareAccelerated, threads: 1), stepsConstraints: true));
    }

    sealed class Scheme(double parameter, GalerkinSystem system)
    {
        public double Parameter => parameter;

        public GalerkinSystem System => system;

        public Vec State { get; } = system.NewState();

        public Vec Result { get; } = system.NewState();

        public Vec Scratch { get; } = system.NewState();
    }
}
