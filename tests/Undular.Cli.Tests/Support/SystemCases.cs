using System.Numerics;

namespace Undular.Cli.Tests.Support;

/// <summary>Small cases with closed forms. All but the first take their kernels from the catalogue.</summary>
internal static class SystemCases
{
    /// <summary>T = cos(t) sin(x) and v = sin(t) cos(x). An unknown T is not the time.</summary>
    public const string Acoustic = """
        equation = ["T_t = v_x", "v_t = T_x"]
        domain = [0, "2*pi"]
        end_time = 1
        initial = { T = "sin(x)", v = 0 }

        [space]
        degree = 4
        cells = 16

        [output]
        points = 33

        """;

    public const string CoupledSoliton = """
        equation = "hirota-satsuma"
        domain = [-20, 20]
        end_time = 0.1
        exact = { u = "2*sech(x - t)^2", v = "sqrt(2)*sech(x - t)" }

        [space]
        degree = 4
        cells = 96

        [output]
        points = 81

        """;

    /// <summary>A plane wave of NLS, whose modulus is 1.</summary>
    public const string PlaneWave = """
        equation = "nls"
        domain = [0, "2*pi"]
        end_time = 1
        exact = "exp(i*(2*x - t))"

        [space]
        degree = 7
        cells = 12

        [output]
        points = 201

        """;

    /// <summary>With m = 0 the equation is u_tt = u_xx.</summary>
    public const string String = """
        equation = "sine-gordon"
        domain = [0, "2*pi"]
        end_time = 1
        exact = "sin(x - t)"

        [parameters]
        m = 0

        [space]
        degree = 7
        cells = 8

        [output]
        points = 201

        """;

    public static Complex PlaneWaveAt(double x, double t) => Complex.FromPolarCoordinates(1, 2 * x - t);
}
