using System.Numerics;
using Undular.Symbolic;

namespace Undular.Cli.Output;

/// <summary>The Fourier spectra of a run's fields, at the wave numbers that its mesh can hold.</summary>
internal sealed class Spectra
{
    public const string Axis = "k";

    const int FewestHarmonics = 16;
    const int MostHarmonics = 1 << 18;

    /// <summary>A few narrow cells hold very short waves. This keeps a spectrum's size in proportion to its snapshot's.</summary>
    const int MostHarmonicsPerMode = 4;

    readonly double length;
    readonly bool isTwoSided;

    public Spectra(RunResult result)
    {
        var meshes = result.Saved.DistinctBy(snapshot => snapshot.Edges).ToList();
        var narrowest = meshes.Min(snapshot => Enumerable.Range(0, snapshot.Cells).Min(snapshot.Width));
        var modesInCell = result.Degree + 1.0;
        length = result.Solution.Final.Length;
        isTwoSided = result.Fields.Exists(field => field.IsComplex);

        // A wave needs two modes to its length.
        var held = modesInCell * length / narrowest / 2;
        var inProportion = MostHarmonicsPerMode * modesInCell * meshes.Max(snapshot => snapshot.Cells);
        Harmonics = (int)Math.Round(Math.Clamp(Math.Min(held, inProportion), FewestHarmonics, MostHarmonics));
    }

    public int Harmonics { get; }

    /// <summary>Those that files hold. They start from zero unless some field is complex.</summary>
    public double[] WaveNumbers => [.. Enumerable.Range(Lowest, Harmonics - Lowest + 1).Select(WaveNumber)];

    int Lowest => isTwoSided ? -Harmonics : 0;

    /// <summary>What files call a field's amplitudes and its phases.</summary>
    public static string[] NamesOf(OutputField field) => [field.Name, field.Name + "_phase"];

    /// <summary>As <see cref="Snapshot.Spectrum"/>, for a definition too.</summary>
    public static Complex[] Of(OutputField field, Snapshot snapshot, int harmonics) =>
        (field.Unknown is null ? Projection(field, snapshot) : snapshot[field.Name]).Spectrum(harmonics);

    public double WaveNumber(int harmonic) => 2 * Math.PI * harmonic / length;

    /// <summary>A field's amplitudes and its phases, at <see cref="WaveNumbers"/>.</summary>
    public double[][] Polar(OutputField field, Snapshot snapshot)
    {
        var coefficients = Of(field, snapshot, Harmonics)[(Harmonics + Lowest)..];
        return [Array.ConvertAll(coefficients, Complex.Abs), Array.ConvertAll(coefficients, coefficient => coefficient.Phase)];
    }

    /// <summary>A definition as polynomials of twice the degree, which hold a product of two unknowns exactly.</summary>
    static Snapshot Projection(OutputField field, Snapshot snapshot)
    {
        var degree = 2 * snapshot.Degree + 1;
        var (points, weights) = Legendre.Gauss(degree + 1);
        var polynomials = Array.ConvertAll(points, point => Legendre.At(degree, point).Values);
        var values = field.In(snapshot);
        var partLength = snapshot.Cells * (degree + 1);
        var modes = new double[2 * partLength];
        for (var cell = 0; cell < snapshot.Cells; cell++)
        {
            for (var point = 0; point < points.Length; point++)
            {
                var value = weights[point] * values(snapshot.Position(cell, points[point]));
                for (var m = 0; m <= degree; m++)
                {
                    var term = (m + 0.5) * polynomials[point][m] * value;
                    modes[cell * (degree + 1) + m] += term.Real;
                    modes[partLength + cell * (degree + 1) + m] += term.Imaginary;
                }
            }
        }

        return new(snapshot.Time, snapshot.Edges, degree, modes, snapshot.IsPeriodic, UnknownSet.Of(field.Name, isComplex: true));
    }
}
