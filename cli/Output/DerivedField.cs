using System.Numerics;

namespace Undular.Cli.Output;

/// <summary>A definition that is saved and drawn beside the unknowns.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsComplex">Whether it has an imaginary part.</param>
/// <param name="In">It as a function of x, in one snapshot. It is NaN where it is undefined.</param>
internal sealed record DerivedField(string Name, bool IsComplex, Func<Snapshot, Func<double, Complex>> In);
