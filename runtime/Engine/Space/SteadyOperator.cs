namespace Undular.Engine.Space;

/// <summary>The highest derivative that a constraint takes of its own unknown, or that u_xt = f takes of u_t.</summary>
/// <param name="Row">The unknown.</param>
/// <param name="Order">The derivative's order.</param>
/// <param name="Stiffness">Its typical coefficient, with the sign that a mass would need beside it for short waves to decay.</param>
internal sealed record SteadyOperator(int Row, int Order, double Stiffness)
{
    /// <summary>Whether the left end, and then the right, leaves some low derivative free.</summary>
    public (bool Left, bool Right) IsLoose { get; init; }

    /// <summary>Whether it fixes its field only up to a constant. The field's mean is then zero.</summary>
    public bool Floats { get; init; }
}
