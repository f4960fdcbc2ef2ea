using System.Numerics;
using static System.FormattableString;

namespace Undular.Tests.Draws;

/// <summary>A linear equation with constant coefficients, on [0, 2π] for a unit of time.</summary>
/// <param name="Equation">The equation in some units.</param>
/// <param name="Symbol">The matrix that gives the rate of a wave e^(ikx).</param>
/// <param name="Fields">Each unknown, with the derivatives that it takes at each end.</param>
internal sealed record LinearLaw(
    Func<Units, IWaveEquation> Equation, Func<double, Complex[,]> Symbol, params (string Name, int[] Left, int[] Right)[] Fields)
{
    public required string Description { get; init; }

    public bool IsComplex { get; init; }

    /// <summary>Whether its ends would feed waves, so that only a periodic problem is well-conditioned.</summary>
    public bool IsPeriodicOnly { get; init; }

    /// <summary>The μ of u − μ u_xx under the time derivative.</summary>
    public double Mass { get; init; }
}

/// <summary>Draws well-posed laws. Each takes the wave number of the data's short wave, and keeps its rate within reach.</summary>
internal static class LinearLaws
{
    /// <summary>The most radians that a wave turns in the run.</summary>
    const double MostTurns = 600;

    public static IReadOnlyDictionary<string, Func<Random, int, LinearLaw>> All { get; } =
        new Dictionary<string, Func<Random, int, LinearLaw>>
        {
            ["advection"] = Advection,
            ["diffusion"] = Diffusion,
            ["dispersion"] = Dispersion,
            ["pattern"] = Pattern,
            ["regularised"] = Regularised,
            ["telegraph"] = Telegraph,
            ["beam"] = Beam,
            ["paraxial"] = Paraxial,
            ["acoustics"] = Acoustics,
            ["reaction"] = Reaction,
            ["half-diffused"] = HalfDiffused,
        };

    static Complex I => Complex.ImaginaryOne;

    static double Turns(Random random) => random.Logarithmic(1, MostTurns);

    static int[] ValueOrSlope(Random random) => [random.Next(2)];

    static LinearLaw Advection(Random random, int shortest)
    {
        var (a, g) = (Turns(random) / shortest, random.Between(-2, 2));
        return new(units => new Carried { A = units.Of(a, 1), G = units.Of(g, 0) }, k => new[,] { { g - I * a * k } }, ("u", [0], []))
        {
            Description = Invariant($"a = {a:G3}, g = {g:G3}"),
        };
    }

    static LinearLaw Diffusion(Random random, int shortest)
    {
        var (a, d, g) = (Turns(random) / shortest, random.Logarithmic(0.1, 300) / (shortest * shortest), random.Between(-2, 2));
        return new(
            units => new Diffused { A = units.Of(a, 1), D = units.Of(d, 2), G = units.Of(g, 0) },
            k => new[,] { { g - I * a * k - d * k * k } },
            ("u", [0], ValueOrSlope(random)))
        {
            Description = Invariant($"a = {a:G3}, d = {d:G3}, g = {g:G3}"),
        };
    }

    static LinearLaw Dispersion(Random random, int shortest)
    {
        var (a, b) = (random.Between(-3, 3), Turns(random) / Math.Pow(shortest, 3));
        return new(
            units => new Dispersed { A = units.Of(a, 1), B = units.Of(b, 3) },
            k => new[,] { { I * k * (b * k * k - a) } },
            ("u", [0], [0, 1]))
        {
            Description = Invariant($"a = {a:G3}, b = {b:G3}"),
        };
    }

    /// <summary>Swift and Hohenberg's, in which the short wave grows from a seed and the long ones hardly change.</summary>
    static LinearLaw Pattern(Random random, int shortest)
    {
        var growth = random.Between(2, 14);
        var (b, d, g) = (2 * growth / Math.Pow(shortest, 2), growth / Math.Pow(shortest, 4), random.Between(-1, 0));
        return new(
            units => new Patterned { B = units.Of(b, 2), D = units.Of(d, 4), G = units.Of(g, 0) },
            k => new Complex[,] { { g + (b - d * k * k) * k * k } },
            ("u", [0, 1 + random.Next(2)], [0, 1]))
        {
            Description = Invariant($"growth = {growth:G3}, g = {g:G3}"),
        };
    }

    static LinearLaw Regularised(Random random, int shortest)
    {
        var (a, m) = (random.Logarithmic(0.3, 10), random.Logarithmic(0.1, 100) / (shortest * shortest));
        return new(
            units => new Regularised { A = units.Of(a, 1), M = units.Of(m, 2, 0) },
            k => new[,] { { -I * a * k / (1 + m * k * k) } },
            ("u", [0], [0]))
        {
            Description = Invariant($"a = {a:G3}, m = {m:G3}"),
            Mass = m,
        };
    }

    static LinearLaw Telegraph(Random random, int shortest)
    {
        var (c, d, w) = (Math.Pow(Turns(random) / shortest, 2), random.Next(2) * random.Between(0, 2), Math.Pow(Turns(random), 2));
        return new(
            units => new Telegraph { C = units.Of(c, 2, 2), D = units.Of(d, 0), W = units.Of(w, 0, 2) },
            k => new Complex[,] { { 0, 1 }, { -c * k * k - w, -d } },
            ("u", ValueOrSlope(random), ValueOrSlope(random)),
            ("u_t", [], []))
        {
            Description = Invariant($"c = {c:G3}, d = {d:G3}, w = {w:G3}"),
        };
    }

    static LinearLaw Beam(Random random, int shortest)
    {
        var b = Math.Pow(Turns(random) / (shortest * shortest), 2);
        return new(
            units => new Bar { B = units.Of(b, 4, 2) },
            k => new Complex[,] { { 0, 1 }, { -b * Math.Pow(k, 4), 0 } },
            ("u", [0, 1 + random.Next(2)], [0, 2]),
            ("u_t", [], []))
        {
            Description = Invariant($"b = {b:G3}"),
        };
    }

    static LinearLaw Paraxial(Random random, int shortest)
    {
        var (b, w) = (random.Sign() * Turns(random) / (shortest * shortest), random.Sign() * Turns(random) / 10);
        return new(
            units => new Paraxial { B = units.Of(b, 2), W = units.Of(w, 0) },
            k => new[,] { { I * (w - b * k * k) } },
            ("u", ValueOrSlope(random), ValueOrSlope(random)))
        {
            Description = Invariant($"b = {b:G3}, w = {w:G3}"),
            IsComplex = true,
        };
    }

    static LinearLaw Acoustics(Random random, int shortest)
    {
        var c = Turns(random) / shortest;
        var (a, p) = (random.Next(2) * random.Between(-0.7, 0.7) * c, random.Next(2) * Turns(random) / 3);
        return new(
            units => new Acoustic
            {
                A = units.Of(a, 1),
                B = units.Of(c, 1) * units.U / units.V,
                C = units.Of(c, 1) * units.V / units.U,
                P = units.Of(p, 0) * units.U / units.V,
                Q = units.Of(-p, 0) * units.V / units.U,
            },
            k => new[,] { { -I * a * k, p - I * c * k }, { -p - I * c * k, -I * a * k } },
            ("u", [0], [0]),
            ("v", [], []))
        {
            Description = Invariant($"a = {a:G3}, c = {c:G3}, p = {p:G3}"),
            IsPeriodicOnly = a != 0,
        };
    }

    /// <summary>Two species that turn into each other, slowly or fast, or that make Turing's patterns at the short wave.</summary>
    static LinearLaw Reaction(Random random, int shortest)
    {
        var (rate, unit) = (random.Between(3, 20), 1.0 / (shortest * shortest));
        var (a, p, b, d, f) = random.Next(2) == 0
            ? (rate, -2 * rate, -2 * rate, 0.2 * rate * unit, 10 * rate * unit)
            : (random.Between(-1, 1), Turns(random), random.Between(-1, 1), random.Logarithmic(0.1, 30) * unit, unit);
        return new(
            units => new Reacting
            {
                A = units.Of(a, 0),
                B = units.Of(b, 0),
                D = units.Of(d, 2),
                F = units.Of(f, 2),
                P = units.Of(p, 0) * units.U / units.V,
                Q = units.Of(-p, 0) * units.V / units.U,
            },
            k => new Complex[,] { { a - d * k * k, p }, { -p, b - f * k * k } },
            ("u", ValueOrSlope(random), ValueOrSlope(random)),
            ("v", ValueOrSlope(random), ValueOrSlope(random)))
        {
            Description = Invariant($"a = {a:G3}, p = {p:G3}, b = {b:G3}, d = {d:G3}, f = {f:G3}"),
        };
    }

    static LinearLaw HalfDiffused(Random random, int shortest)
    {
        var (a, d, p) = (Turns(random) / shortest, random.Logarithmic(1e-3, 1), random.Next(2) * random.Between(0, 5));
        return new(
            units => new HalfDiffused
            {
                A = units.Of(a, 1),
                D = units.Of(d, 2),
                P = units.Of(p, 0) * units.U / units.V,
                Q = units.Of(-p, 0) * units.V / units.U,
            },
            k => new Complex[,] { { -d * k * k, p }, { -p, -I * a * k } },
            ("u", ValueOrSlope(random), ValueOrSlope(random)),
            ("v", [0], []))
        {
            Description = Invariant($"a = {a:G3}, d = {d:G3}, p = {p:G3}"),
        };
    }
}
