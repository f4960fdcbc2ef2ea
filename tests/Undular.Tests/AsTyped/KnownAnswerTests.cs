using static System.Math;
using static Undular.Tests.AsTyped.Posing;

namespace Undular.Tests.AsTyped;

/// <summary>Problems on which a changed term or an unseen feature gives a wrong answer with a small error estimate.</summary>
public sealed class KnownAnswerTests
{
    // The next three values are from a Fourier method, and agree between 33 and 65 modes.
    [Fact]
    public void Dispersion_carries_waves_through_negative_diffusion() =>
        Pose(new AiryWithSignedDiffusion(), 0, Tau, 1, "sin(x)").Gives([(0, 0.74249242)]);

    [Fact]
    public void Diffusion_takes_the_sign_of_u_under_a_mass_term() =>
        Pose(new BbmWithSignedDiffusion(), 0, Tau, 1, "0.5*sin(x)").Gives([(3 * PI / 2, -0.56020983)]);

    [Fact]
    public void Viscous_Cahn_Hilliard_separates() =>
        Pose(new ViscousCahnHilliard(), 0, Tau, 1, "0.3*sin(x)").Gives([(PI / 2, 0.45239755)]);

    // From finite volumes on 1,000 to 4,000 cells, extrapolated.
    [Fact]
    public void Buckley_Leverett_floods_from_a_step() =>
        Pose(new BuckleyLeverett { Nu = 0.01 }, 0, 1, 0.2, "if(x < 0.25, 1, 0)").Between(1, 0)
            .Gives([(0.3, 0.871655), (0.4, 0.766105), (0.5, 0.521360)], accuracy: 1e-4);

    [Fact]
    public void A_solution_returns_from_1e_minus_87() =>
        Pose(new DecayThenGrowth { Turn = 19 }, 0, PI, 40, "sin(x)").Between(0, 0).Gives(Sin);

    [Theory]
    [InlineData(8, 1.0002, 1e-6)]
    [InlineData(12, 0.7, 1e-4)]
    public void Heat_spreads_from_a_top_hat(double end, double reach, double accuracy) =>
        Problems.From(new Heat(), -end, end, 0.1, Typed($"if(abs(x) < {reach}, 1, 0)").AtTime(0))
            .Gives(x => HeatKernel.FromBox(x, 0.1, reach), accuracy);

    [Fact]
    public void Heat_spreads_from_a_point() =>
        Pose(new Heat(), -50, 50, 1, "exp(-x^2/4e-8)/sqrt(4e-8*pi)").Gives(x => Exp(-x * x / 4) / Sqrt(4 * PI));

    [Fact]
    public void The_K22_compacton_travels_as_printed() =>
        Pose(new RosenauHyman(), -15, 15, 2, "if(abs(x) < 2*pi, 4/3*cos(x/4)^2, 0)")
            .Gives(x => Abs(x - 2) < Tau ? 4.0 / 3 * Pow(Cos((x - 2) / 4), 2) : 0, accuracy: 1e-3);

    [Fact]
    public void The_Schamel_soliton_travels_as_printed() =>
        Pose(new Schamel(), -40, 40, 5, "(15/8)^2*sech(x/4)^4").Gives(x => Pow(15.0 / 8, 2) / Pow(Cosh((x - 5) / 4), 4));

    // From the Laplace transform, inverted numerically.
    [Fact]
    public void A_narrow_absorber_is_felt() => Pose(new NarrowAbsorber(), 0, 100, 1, "1").Gives([(42.2, 0.32183859)]);

    // The next two are from Duhamel's integral.
    [Fact]
    public void A_narrow_heater_is_felt() =>
        Pose(new Heat(), 0, 100, 1, "0").Under("if(abs(x - 42.2) < 0.15, 1, 0)").Gives([(42.2, 0.15832405)]);

    [Theory]
    [InlineData("if(abs(t - 7.23) < 0.005, 100, 0)", 0.60451858)]
    [InlineData("if(abs(t - 7.325) < 0.025, 20, 0)", 0.61278692)]
    public void A_source_that_is_on_briefly_is_felt(string strength, double right) =>
        Pose(new Heat(), -32, 32, 10, "0").Between(0, 0).Under($"if(abs(x) < 2, 1, 0)*{strength}").Gives([(0, right)]);

    [Fact]
    public void A_pulse_in_a_coefficient_is_felt() =>
        Pose(new PulsedAbsorber(), 0, PI, 10, "sin(x)").Between(0, 0).Gives(x => Exp(-0.1 * Sqrt(PI)) * Sin(x));

    [Fact]
    public void A_power_of_a_sum_keeps_its_digits_far_from_the_origin() =>
        Pose(new FarPolynomial(), 999, 1001, 1, "1").Gives(x => Exp(Pow(x - 1000, 6)));

    [Fact]
    public void A_film_is_a_resistance_in_series() =>
        Pose(new ThinLayer { Place = 0.422, Reach = 0.001, Film = 0.001 }, 0, 1, 10, "1 - x").Between(1, 0)
            .Gives([(0.2, 1 - 0.2 / 2.998), (0.7, 0.3 / 2.998)]);

    [Fact]
    public void Variable_advection_and_diffusion_keep_a_power_of_x()
    {
        var ends = Boundary.Conditions([new(0, t => Exp(-1.4 * t))], [new(0, t => 4 * Exp(-1.4 * t))]);
        (Pose(new Equidimensional(), 1, 2, 1, "x^2") with { Boundary = ends }).Gives(x => x * x * Exp(-1.4));
    }
}
