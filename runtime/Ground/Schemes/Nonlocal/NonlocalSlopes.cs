using System.Numerics;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>What the nonlocal terms add to an equation's symbol, once their coefficients are frozen.</summary>
internal sealed class NonlocalSlopes
{
    readonly List<(int Row, int Field, Func<double, Complex> Symbol)> entries;

    public NonlocalSlopes(Symbols symbols, double[] variables, Func<ParsedTerm, bool>? counts, bool hasMultipliers = true)
    {
        entries = hasMultipliers ? [.. symbols.Multipliers] : [];
        foreach (var (term, call, slope) in symbols.Parsed.ByCalls.Where(each => counts?.Invoke(each.Term) != false))
            AddThrough(call, term.Row, Scaled(_ => 1, slope.Evaluate(variables), order: 0));

        // The chain rule, from a term down through each operand to the unknowns.
        void AddThrough(Expr call, int row, Func<double, Complex> outer)
        {
            var (operand, own) = (symbols.Parsed[call], symbols.Of(call));
            Complex Both(double k) => outer(k) * own(k);
            foreach (var (field, order, slope) in operand.ByJets)
                entries.Add((row, field, Scaled(Both, slope.Evaluate(variables), order)));
            foreach (var (inner, slope) in operand.ByCalls)
                AddThrough(inner, row, Scaled(Both, slope.Evaluate(variables), order: 0));
        }
    }

    public bool IsFinite { get; private set; } = true;

    public Complex At(int row, int field, double waveNumber)
    {
        var sum = Complex.Zero;
        foreach (var entry in entries)
            sum += entry.Row == row && entry.Field == field ? entry.Symbol(waveNumber) : 0;
        return sum;
    }

    Func<double, Complex> Scaled(Func<double, Complex> symbol, double slope, int order)
    {
        IsFinite &= double.IsFinite(slope);
        return k => LegendreWaves.Turned(symbol(k) * (slope * Math.Pow(k, order)), order);
    }
}
