namespace Undular.Tests.Language;

[WaveEquation("u_t = (k*u_x)_x", "flux = -k*u_x", Degrees = [4])]
internal sealed partial class MeasuredConduction
{
    public Samples? K { get; init; }
}

[WaveEquation("u_t = (K(u)*u_x)_x + q(t)", Degrees = [4])]
internal sealed partial class MeasuredMaterial
{
    public Samples? K { get; init; }

    public Samples? Q { get; init; }
}

[WaveEquation("u_t = (V - 1)*u", "V = a*noise(2, seed)", Degrees = [7])]
internal sealed partial class RandomGrowth
{
    public double A { get; init; } = 0.5;

    public int Seed { get; init; }
}

[WaveEquation("i*A_z + A_tt/2 + P*A = 0", "P = |A|^2", Time = "z", Space = "t", Degrees = [7])]
internal sealed partial class Fibre;

[WaveEquation(@"u_{\tau\tau} = u_{\xi\xi}", Time = "τ", Space = "xi", Backward = true, Degrees = [4])]
internal sealed partial class StringBackward;

[WaveEquation("u_t + t*u_x + d*u_xx = 0", Backward = true, Degrees = [4])]
internal sealed partial class Kolmogorov
{
    public double D { get; init; }
}

[WaveEquation(Backward = true, Degrees = [4])]
internal sealed partial class KdvBackward
{
    static double F(double u) => 3 * u * u;

    static double G(double q) => q;

    static double Source(double x, double t) => t;
}
