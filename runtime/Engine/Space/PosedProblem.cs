using Undular.Data;
using Undular.Schemes;

namespace Undular.Engine.Space;

/// <summary>A problem that has been checked, with its data in the form that a discretisation takes.</summary>
/// <param name="Equation">The scheme and its parameter values.</param>
/// <param name="Domain">The interval in x.</param>
/// <param name="Initial">u at the start.</param>
/// <param name="Source">What is added to the rate, beside the kernels' terms.</param>
/// <param name="Ends">The boundary data, or null on a periodic domain.</param>
internal sealed record PosedProblem(
    BoundEquation Equation, (double Left, double Right) Domain, Profile Initial, Source Source, BoundaryData? Ends)
{
    public bool IsPeriodic => Ends is null;

    public double Length => Domain.Right - Domain.Left;

    public bool DependsOnTime => Equation.UsesTime || Source.Varies || Ends?.Varies == true;
}
