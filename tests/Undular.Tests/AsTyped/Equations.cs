namespace Undular.Tests.AsTyped;

[WaveEquation("u_t = u_xx", Degrees = [2, 3, 4, 7])]
internal sealed partial class Heat;

[WaveEquation("u_t + u_xxx = ((0.1 + 0.3*cos(x))*u_x)_x", Degrees = [7])]
internal sealed partial class AiryWithSignedDiffusion;

[WaveEquation("u_t + u_xx + u_xxx = 0", Degrees = [3])]
internal sealed partial class AiryWithBackwardDiffusion;

[WaveEquation("u_t - u_xxt = (u*u_x)_x", Degrees = [7])]
internal sealed partial class BbmWithSignedDiffusion;

[WaveEquation("u_t - u_xxt = (u^3 - u)_xx", Degrees = [7])]
internal sealed partial class ViscousCahnHilliard;

[WaveEquation("u_t + (u^2/(u^2 + (1 - u)^2))_x = nu*u_xx", Degrees = [0, 7])]
internal sealed partial class BuckleyLeverett
{
    public double Nu { get; init; }
}

[WaveEquation("u_t = u_xx + (t - turn)*u", Degrees = [3, 7])]
internal sealed partial class DecayThenGrowth
{
    public double Turn { get; init; }
}

[WaveEquation("u_t = u_xx + u*(1 - u)", Degrees = [7])]
internal sealed partial class Fisher;

[WaveEquation("u_t + (u^2)_x + (u^2)_xxx = 0", Degrees = [2, 3])]
internal sealed partial class RosenauHyman;

[WaveEquation("u_t + sqrt(u)*u_x + u_xxx = 0", Degrees = [7])]
internal sealed partial class Schamel;

[WaveEquation("u_t + 2/3*(u^1.5)_x + u_xxx = 0", Degrees = [7])]
internal sealed partial class ConservedSchamel;

[WaveEquation("u_t = sense*(u^2)_xx", Degrees = [2])]
internal sealed partial class SquareMedium
{
    public double Sense { get; init; } = 1;
}

[WaveEquation("u_t = (u^1.5)_xx", Degrees = [2])]
internal sealed partial class RootMedium;

[WaveEquation("u_t + x*u_x = (0.1*x^2*u_x)_x", Degrees = [7])]
internal sealed partial class Equidimensional;

[WaveEquation("u_t = u_xx - if(abs(x - 42.2) < 0.15, 10, 0)*u", Degrees = [3, 7])]
internal sealed partial class NarrowAbsorber;

[WaveEquation("u_t = u_xx + u - 50*exp(-((t - 2.22)/0.002)^2)*u", Degrees = [7])]
internal sealed partial class PulsedAbsorber;

/// <summary>A film of another conductivity.</summary>
[WaveEquation("u_t = (if(abs(x - place) < reach, film, 1)*u_x)_x", Degrees = [7])]
internal sealed partial class ThinLayer
{
    public double Place { get; init; }

    public double Reach { get; init; }

    public double Film { get; init; }
}

/// <summary>A smooth dip in conductivity, which adds a given resistance.</summary>
[WaveEquation("u_t = (u_x/(1 + resistance/(reach*sqrt(pi))*exp(-((x - place)/reach)^2)))_x", Degrees = [7])]
internal sealed partial class SmoothLayer
{
    public double Place { get; init; }

    public double Reach { get; init; }

    public double Resistance { get; init; }
}

/// <summary>A jolt of speed and a burst of diffusion, each with the integral 1/2.</summary>
[WaveEquation(
    "u_t + (abs(t - jolt) < reach)/(4*reach)*u_x = exp(-((t - burst)/reach)^2)/(2*reach*sqrt(pi))*u_xx",
    Degrees = [7])]
internal sealed partial class Jolted
{
    public double Jolt { get; init; }

    public double Burst { get; init; }

    public double Reach { get; init; }
}

/// <summary>Steady decay by e^−200 up to t = 10, and one burst of growth that undoes it.</summary>
[WaveEquation("u_t = u_xx - 19*u + 2e5/sqrt(pi)*exp(-((t - 9.5)/0.001)^2)*u + 0.001*cos(20*pi*t)*u", Degrees = [7])]
internal sealed partial class DecayThenBurst;

/// <summary>No part of the pulse is free of u, and it adds √π to e^u.</summary>
[WaveEquation("u_t = exp(-u - ((t - place)/reach)^2)/reach", Degrees = [7])]
internal sealed partial class EntangledPulse
{
    public double Place { get; init; }

    public double Reach { get; init; }
}

/// <summary>A heater whose strength in all is e^−u.</summary>
[WaveEquation("u_t = u_xx + exp(-u - ((x - place)/reach)^2)/(reach*sqrt(pi))", Degrees = [7])]
internal sealed partial class EntangledHeater
{
    public double Place { get; init; }

    public double Reach { get; init; }
}

[WaveEquation("u_t = (x - 1000)^6*u", Degrees = [7])]
internal sealed partial class FarPolynomial;
