using MathNet.Numerics.LinearAlgebra;
using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>About how fast things happen near a state: to a change with its own shape, to a broad bump, and as the frame moves.</summary>
internal static class TypicalRate
{
    public static double Of(Jacobian jacobian)
    {
        var (system, state) = (jacobian.System, jacobian.State);
        var (problem, length) = (system.Problem, system.FieldLength);
        var (left, width) = (problem.Posed.Domain.Left, problem.Posed.Length);
        List<double[]> shapes = [problem.Project(system.Edges, (_, x) => Math.Pow(Math.Sin(Math.PI * (x - left) / width), 2))[..length]];
        if (!problem.IsFlat(state))
        {
            var deviation = problem.Deviation(state);
            shapes.Add(problem.Layout.CountedFields.Select(field => deviation[(field * length)..((field + 1) * length)])
                .MaxBy(shape => Arrays.Dot(shape, shape))!);
        }

        var rate = shapes.Select(shape => OfShape(jacobian, shape)).Append(Math.Abs(state[Scalar.Frequency])).Max();
        return double.IsNormal(rate) ? rate : 1;
    }

    /// <summary>The spectral radius of how strongly each field drives each other, which does not hang on their units.</summary>
    static double OfShape(Jacobian jacobian, double[] shape)
    {
        var (system, fields) = (jacobian.System, jacobian.Sizes.Length);
        var (drives, masses, carried) = (CreateMatrix.Dense<double>(fields, fields), new double[fields], 0.0);
        for (var field = 0; field < fields; field++)
        {
            var change = new double[system.Length];
            shape.CopyTo(change, field * system.FieldLength);
            var (rate, mass) = (jacobian.Times(change), jacobian.MassTimes(change));
            for (var row = 0; row < fields; row++)
                drives[row, field] = system.LargestMean(rate, row);
            masses[field] = system.LargestMean(mass, field);
            if (masses[field] > 0)
                carried = Math.Max(carried, system.LargestMean(system.Slope(mass), field) / masses[field]);
        }

        // A field with no mass passes on at once what drives it.
        foreach (var field in Enumerable.Range(0, fields).Where(field => masses[field] == 0 && drives[field, field] > 0))
            drives += drives.Column(field).OuterProduct(drives.Row(field)) / drives[field, field];
        drives.MapIndexedInplace((row, column, drive) => masses[row] > 0 && masses[column] > 0 ? drive / masses[row] : 0);
        var radius = fields == 1 || !drives.Enumerate().All(double.IsFinite)
            ? drives[0, 0]
            : drives.Evd().EigenValues.AbsoluteMaximum().Magnitude;
        return Math.Max(radius, Math.Abs(jacobian.State[Scalar.Speed]) * carried);
    }
}
