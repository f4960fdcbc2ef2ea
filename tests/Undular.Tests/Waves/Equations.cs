namespace Undular.Tests.Waves;

[WaveEquation("u_t = u_xx + lambda*exp(u)", Degrees = [7])]
internal sealed partial class Bratu
{
    public double Lambda { get; init; } = 1;
}

[WaveEquation("u_t = u_xx - u + u^3", Degrees = [7])]
internal sealed partial class Nucleus;

[WaveEquation("u_t = (1 + i)*u_xx + u - (1 + 2*i)*|u|^2*u", Degrees = [7])]
internal sealed partial class Oscillator;
