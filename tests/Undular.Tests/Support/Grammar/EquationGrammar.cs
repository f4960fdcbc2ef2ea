using static Undular.Tests.Support.Grammar.Phrase;

namespace Undular.Tests.Support.Grammar;

/// <summary>Draws the left sides of equations that are well-posed on [0, 2π], periodic, while |u| stays below 1.</summary>
internal sealed class EquationGrammar(Random random)
{
    /// <summary>The number of ways in which the highest terms keep an equation well-posed.</summary>
    public const int Families = 8;

    static readonly Phrase U = Field("u"), Rate = Field("u_t");

    public Phrase Draw(int family) => Rate + Highest(family) + Advection() + Reaction();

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

    Phrase Mass() => -Size() * new Phrase("u_xxt", Rate.D(2).At);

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
