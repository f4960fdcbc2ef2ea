using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// Diffusion and dispersion of any order, linear or not, and K(n,n,n): Xu and Shu's schemes (2.5), (2.11) and (2.15).
/// </summary>
internal static class ChainRule
{
    public static void Apply(SchemeBuilder scheme, Chain chain)
    {
        var ladder = new Ladder(scheme, chain, DirectionOf(chain));
        var rungs = ladder.Rungs;
        scheme.Add(SchemeBuilder.Rate(chain, chain.Coefficient * ladder.Top, ladder.TopReason) with
        {
            TestedWith = rungs[0],
            Pairings =
            [
                .. Enumerable.Range(1, chain.Length - 1)
                    .Select(i => (rungs[i], SignOf(i, chain.Length) * chain.Coefficient * rungs[chain.Length - i])),
            ],
            Direction = ladder.Direction,
        });
        if (chain.IsLinear)
            scheme.Offer(chain.U, ladder);
    }

    /// <summary>Each integration by parts moves one derivative across, from both ends of the chain towards its middle.</summary>
    public static int SignOf(int rung, int length) => (2 * rung <= length ? rung : length - rung + 1) % 2 == 0 ? 1 : -1;

    static Expr? DirectionOf(Chain chain)
    {
        var operandSlope = chain.Operand.Derivative(chain.U);
        var inner = Factoring.Direction(chain.Inner.Derivative(Chain.Argument), name => name == Chain.Argument.Name);
        return inner is null
            ? null
            : (chain.Coefficient * inner * (Factoring.Direction(operandSlope, Jet.Varies) ?? operandSlope)).Expand();
    }
}
