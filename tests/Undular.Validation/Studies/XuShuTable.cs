using Undular.Equations;

namespace Undular.Validation.Studies;

/// <summary>One of Xu and Shu's accuracy tests, all of which end at t = 1.</summary>
/// <param name="Name">The table's number.</param>
/// <param name="Title">Its equation and the settings that the paper leaves out.</param>
/// <param name="Default">The equation with the product's fluxes.</param>
/// <param name="Paper">The equation with the paper's.</param>
/// <param name="HalfLength">The domain runs this far on each side of 0.</param>
/// <param name="Exact">The solution, with its misprints corrected.</param>
internal sealed record XuShuTable(string Name, string Title, IWaveEquation Default, IWaveEquation Paper, double HalfLength, string Exact)
{
    static readonly double B3 = Math.Sqrt(13) / 12, B5 = Math.Sqrt(34) / 15;

    public static IReadOnlyList<XuShuTable> All { get; } =
    [
        new(
            "3.1",
            "KdV-Burgers",
            new KdvBurgers(),
            new PaperKdvBurgers(),
            100,
            "3/25 * (sech(x/10 - 3*t/125)^2 - 2*tanh(x/10 - 3*t/125) + 2)")
        {
            Boundary = Boundary.Exact,
        },
        new("3.2", "Kawahara", new Kawahara(), new PaperKawahara(), 25, "105/169 * sech((x - 36*t/169) / (2*sqrt(13)))^4"),
        new(
            "3.3",
            "generalized Kawahara",
            new GeneralizedKawahara(),
            new PaperGeneralizedKawahara(),
            25,
            "-6*sqrt(10)/15 * sech((x - 44*t/225) / sqrt(15))^2"),
        new(
            "3.4",
            "Ito's fifth-order mKdV",
            new ItoMkdv(),
            new PaperItoMkdv(),
            50,
            "0.1 * tanh(0.1*(x - 0.0006*t))") { Boundary = Boundary.Exact },
        new("3.5", "fifth-order KdV compacton, λ = 0.01", new CompactonKdv5(), new PaperCompactonKdv5(), 20,
            "if(abs(sqrt(5)/4*(x - 0.01*t)) < pi/2, sqrt(0.08/3) * cos(sqrt(5)/4*(x - 0.01*t))^2, 0)"),
        new("3.6 K333", "α = β = 1, λ = 0.1, measured where |B(x − λt)| < 3π/8", new K333(), new K333(), 20,
            "if(abs(sqrt(13)/12*(x - 0.1*t)) < pi/2, 0.4 * cos(sqrt(13)/12*(x - 0.1*t))^2, 0)")
        {
            IsMeasuredAt = x => Math.Abs(B3 * (x - 0.1)) < 3 * Math.PI / 8,
        },
        new("3.6 K555", "α = β = 1, λ = 0.05, measured where |B(x − λt)| < 0.3π", new K555(), new K555(), 25,
            "if(abs(sqrt(34)/15*(x - 0.05*t)) < pi/2, (0.75/8)^(1/4) * cos(sqrt(34)/15*(x - 0.05*t)), 0)")
        {
            IsMeasuredAt = x => Math.Abs(B5 * (x - 0.05)) < 0.3 * Math.PI,
        },
    ];

    public Boundary Boundary { get; init; } = Boundary.Periodic;

    /// <summary>Elsewhere the error counts as zero, which keeps a compacton's corners out of it.</summary>
    public Func<double, bool> IsMeasuredAt { get; init; } = _ => true;

    public Problem Problem =>
        new()
        {
            Equation = Default,
            Domain = (-HalfLength, HalfLength),
            EndTime = 1,
            Exact = Formula.Parse(Exact),
            Boundary = Boundary,
        };

    public static XuShuTable Named(string name) => All.Single(table => table.Name == name);
}
