using static Undular.Tests.Support.Grammar.Phrase;

namespace Undular.Tests.Support.Grammar;

/// <summary>Draws the left sides of equations that are well-posed on [0, 2π], periodic, while |u| stays below 1.</summary>
internal sealed class EquationGrammar(Random random, string name = "u")
{
    /// <summary>The number of ways in which the highest terms keep an equation well-posed.</summary>
    public const int Families = 8;

    /// <summary>The number of ways in which two equations are coupled.</summary>
    public const int Couplings = 7;

    /// <summary>The coupling whose first unknown has a second derivative in time.</summary>
    public const int Wave = 6;

    Phrase U => Field(name);

    Phrase Rate => Field(name + "_t");

    public Phrase Draw(int family) => Rate + Highest(family) + Advection() + Reaction();

    /// <summary>An equation for this unknown, and one for another.</summary>
    public Phrase[] DrawSystem(int coupling, string otherName)
    {
        var other = new EquationGrammar(random, otherName);
        var (v, strength) = (other.U, Number());
        var speed = strength * Pick(1, 1.5 + Sin(X + T), 1 + U * v);
        Phrase Exchange(EquationGrammar from) => from.Reaction() * Pick(1, U, v) + Number() * Pick(U * v, Sin(U - v));
        (Phrase First, Phrase Second) highest = coupling switch
        {
            0 => (Rate + speed * v.D() + Advection(), other.Rate + speed * U.D() + other.Advection()),
            1 => (Rate - U.D(2) + 0.2 * (other.Signed() * v.D()).D(), other.Rate - ((1 + U * U) * v.D()).D() + 0.2 * v * U.D(2)),
            2 => (Rate + strength * v.D(2), other.Rate - strength * U.D(2)),
            3 => (Rate + Dispersion(3) + Number() * (v * v).D(), other.Rate + other.Dispersion(3) + Number() * U * v.D()),
            4 => (Rate + Mass() + speed * v.D(), other.Rate + (speed * U).D()),
            5 => (Rate + Highest(4) + Number() * v.D(), other.Rate + other.Highest(1) + Number() * U * v.D()),
            _ => (Field(name + "_tt") - Diffusion(Positive()) + Signed() * Rate + strength * v.D(), other.Rate - v.D(2) + Rate * v),
        };
        return [highest.First + Exchange(other), highest.Second + Exchange(this)];
    }

    Phrase Highest(int family) => family switch
    {
        0 => Advection(),
        1 => -1 * Diffusion(Positive()),
        2 => Mass() + Diffusion(Signed()),
        3 => Dispersion(3) - Diffusion(PositiveOnAverage()),
        4 => Damping() + Diffusion(Signed()) + Pick(0, Size() * (Signed() * U.D()).D(2), Size() * U * U.D(3)),
        5 => Dispersion(5) + Pick(0, Number() * U.D(3)) - Diffusion(PositiveOnAverage()),
        6 => Mass() + Dispersion(Pick(3, 5)) + Diffusion(Signed()),
        _ => Dispersion(5) + Damping() + Diffusion(Signed()),
    };

    Phrase Reaction() => Number() * Pick(U, U * U, U - U * U * U, Sin(U), Signed() * U, Exp(U) * Cos(X));

    Phrase Advection() => Number() * Pick(
        U.D(),
        Signed() * U.D(),
        (Signed() * U).D(),
        Sin(2 * U).D(),
        (U * U / (1 + U * U)).D(),
        0.3 * U.D() * U.D());

    /// <summary>A second-order term whose highest derivative has the given coefficient, in one of its spellings.</summary>
    Phrase Diffusion(Phrase a) => Size() * Pick((a * U.D()).D(), a * U.D(2));

    Phrase Mass() => -Size() * new Phrase(name + "_xxt", Rate.D(2).At);

    Phrase Damping() => Size() / 4 * Pick(U.D(4), ((1 + 0.5 * Cos(X)) * U.D(2)).D(2), ((1 + U * U) * U.D(3)).D());

    /// <summary>Each of these keeps an integral by itself, so none hides a backward diffusion.</summary>
    Phrase Dispersion(int order)
    {
        var middle = U.D(order / 2);
        var nonlinear = (middle + 0.1 * middle * middle * middle).D(order / 2 + 1);
        var ofOperand = (U + 0.2 * U * U * U).D(order);
        var ofWeighted = ((1 + 0.3 * Cos(X)) * U).D(order);
        return Number() * Pick(U.D(order), (1 + T) * U.D(order), nonlinear, ofOperand, ofWeighted);
    }

    Phrase Signed() => Pick(-1, U, U * U - 0.2, Cos(X), Sin(X + T), Cos(4 * T), U * Sin(X), Sin(U), Exp(U) - 1);

    Phrase Positive() => Pick(1, 1 + U * U, 1.2 + U, 1.5 + Sin(X + T), Exp(U), Sqrt(2 + U), 1 / (2 + U));

    Phrase PositiveOnAverage() => Pick(0.5 + Cos(X), 0.4 + Sin(X + T), 0.5 + U);

    double Size() => random.Next(3, 10) / 10.0;

    double Number() => Pick(-1, 1) * Size();

    Phrase Pick(params Phrase[] choices) => choices[random.Next(choices.Length)];

    int Pick(int first, int second) => random.Next(2) == 0 ? first : second;
}
