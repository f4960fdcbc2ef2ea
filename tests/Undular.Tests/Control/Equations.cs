namespace Undular.Tests.Control;

[WaveEquation("u_t = u_xx + u*(1 - u)*(u - a)", Degrees = [7])]
internal sealed partial class Nagumo
{
    public double A { get; init; } = 0.25;
}

/// <summary>It is drawn to sin(x) cos(t) far faster than that changes.</summary>
[WaveEquation("u_t = -1e7*(u - sin(x)*cos(t)) - sin(x)*sin(t)", Degrees = [7])]
internal sealed partial class Relaxation;
