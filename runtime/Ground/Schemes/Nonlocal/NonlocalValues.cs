using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Undular.CompilerServices;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>The nonlocal fields of a snapshot, for checks and measures. A run's steps find their own.</summary>
internal static class NonlocalValues
{
    public static Snapshot Of(BoundEquation equation, Snapshot state, Expr call)
    {
        var symbols = equation.Symbols!;
        var (operand, symbol) = (Project(equation, state, symbols.Parsed[call]), symbols.Of(call));
        if (!symbols.Parsed.IsTotal(call))
            return Multiplied(operand, symbol);
        var value = symbol(0).Real * Mean(operand);
        return Like(state, [.. operand.Coefficients.Select((_, index) => index % (state.Degree + 1) == 0 ? value : 0)]);
    }

    public static double Mean(Snapshot field) =>
        Enumerable.Range(0, field.Cells).Sum(cell => field.Width(cell) * field.Modes(cell)[0]) / field.Length;

    public static Snapshot Project(BoundEquation equation, Snapshot state, ParsedOperand operand)
    {
        var modes = state.Degree + 1;
        var (rule, coefficients) = (SampledBasis.Of(state.Degree, 3 * modes / 2 + 1), new double[state.Cells * modes]);
        void Add(double[] variables, int cell, int point)
        {
            var value = rule.Weights[point] * operand.Tape.Evaluate(variables);
            for (var m = 0; m < modes; m++)
                coefficients[cell * modes + m] += (m + 0.5) * value * rule.Values[point][m];
        }

        equation.Visit(state, Math.Max(0, Jet.Order(operand.Value)), rule.Nodes, Add, operand.Calls);
        return Like(state, coefficients);
    }

    /// <summary>One field on a uniform periodic mesh, under a Fourier multiplier.</summary>
    public static Snapshot Multiplied(Snapshot field, Func<double, Complex> symbol)
    {
        var (cells, modes) = (field.Cells, field.Degree + 1);
        Complex[][] spectra = [.. Enumerable.Range(0, modes).Select(m => Spectrum(field, m))];
        var (block, product) = (new Complex[modes * modes], new Complex[modes]);
        for (var wave = 0; 2 * wave <= cells; wave++)
        {
            LegendreWaves.Block(symbol, Math.Tau * wave / cells, field.Length / cells, modes, block);
            Array.Clear(product);
            for (var entry = 0; entry < block.Length; entry++)
                product[entry / modes] += SmallMatrices.Times(block[entry], spectra[entry % modes][wave]);
            for (var m = 0; m < modes; m++)
                (spectra[m][(cells - wave) % cells], spectra[m][wave]) = (Complex.Conjugate(product[m]), product[m]);
        }

        Array.ForEach(spectra, spectrum => Fourier.Inverse(spectrum, FourierOptions.Matlab));
        return Like(field, [.. field.Coefficients.Select((_, at) => spectra[at % modes][at / modes].Real * Math.Sqrt(2 * (at % modes) + 1))]);
    }

    /// <summary>The transform across the cells of one orthonormal mode.</summary>
    static Complex[] Spectrum(Snapshot field, int m)
    {
        Complex[] values = [.. Enumerable.Range(0, field.Cells).Select(cell => new Complex(field.Modes(cell)[m] / Math.Sqrt(2 * m + 1), 0))];
        Fourier.Forward(values, FourierOptions.Matlab);
        return values;
    }

    static Snapshot Like(Snapshot state, double[] coefficients) => new(state.Time, state.Edges, state.Degree, coefficients, state.IsPeriodic);
}
