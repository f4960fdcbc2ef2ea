using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Measures;

/// <summary>A real expression in x, t, the unknowns with their x-derivatives, and numbers that were read before it.</summary>
internal sealed class PointwiseFormula
{
    const int X = 0, Time = 1, FirstRead = 2;

    readonly Tape tape;
    readonly (int Field, int Order)[] jets;
    readonly int readCount;

    /// <param name="expression">It has numbers for its parameters.</param>
    /// <param name="fields">The symbols of the fields that are stepped.</param>
    /// <param name="readCount">How many <see cref="Functional"/>s there are.</param>
    public PointwiseFormula(Expr expression, Expr[] fields, int readCount = 0)
    {
        var symbols = expression.Symbols.Where(Jet.Is).ToList();
        jets = [.. symbols.Select(symbol => (Array.IndexOf(fields, Jet.FieldOf(symbol)), Jet.Orders(symbol).InX))];
        List<string> names = ["x", "t", .. Enumerable.Range(0, readCount).Select(index => Functional.Symbol(index).Name), .. symbols];
        tape = new([expression], names.IndexOf);
        this.readCount = readCount;
        Degree = expression.Degree(Jet.Varies);
        Curves = [.. expression.Nodes().Where(Symbolic.Curves.Is).Select(node => Curve.Of(node.Args[0].Value.ToDouble()))];
    }

    /// <summary>Its samples and noise, which it keeps alive.</summary>
    public Curve[] Curves { get; }

    /// <summary>Its degree in x and the unknowns, or null if it is not a polynomial.</summary>
    public int? Degree { get; }

    public InState In(Snapshot state, double[] reads) =>
        new(this, state, reads, Array.ConvertAll(jets, jet => state.Fields[jet.Field].Jets(jet.Order)[jet.Order]));

    /// <summary>The formula as a function of x, in one state.</summary>
    internal sealed class InState(PointwiseFormula formula, Snapshot state, double[] reads, Snapshot[] jets)
    {
        public Snapshot State => state;

        /// <summary>On an edge, each unknown is the mean of its two traces. Outside a bounded domain there is no value.</summary>
        public double At(double x) =>
            double.IsFinite(x) && (state.IsPeriodic || (x >= state.Edges[0] && x <= state.Edges[^1])) ? Within(cell: -1, x) : double.NaN;

        /// <summary>By one cell's own polynomials.</summary>
        public double Within(int cell, double x)
        {
            Span<double> inputs = stackalloc double[FirstRead + formula.readCount + jets.Length];
            (inputs[X], inputs[Time]) = (x, state.Time);
            reads.CopyTo(inputs[FirstRead..]);
            for (var jet = 0; jet < jets.Length; jet++)
                inputs[FirstRead + formula.readCount + jet] = cell < 0 ? jets[jet].Evaluate(x) : jets[jet].ValueIn(cell, x);
            return formula.tape.Evaluate(inputs);
        }
    }
}

/// <summary>A stretch of one cell, over which a formula's own functions of x have no jump and no hidden bump.</summary>
internal readonly record struct Segment(int Cell, double From, double To)
{
    /// <param name="state">It has the cells.</param>
    /// <param name="cuts">In increasing order.</param>
    public static List<Segment> Of(Snapshot state, double[] cuts)
    {
        var (segments, next) = (new List<Segment>(state.Cells + cuts.Length), 0);
        for (var cell = 0; cell < state.Cells; cell++)
        {
            var (from, to) = (state.Edges[cell], state.Edges[cell + 1]);
            for (; next < cuts.Length && cuts[next] < to; next++)
            {
                if (cuts[next] > from)
                    segments.Add(new(cell, from, from = cuts[next]));
            }

            segments.Add(new(cell, from, to));
        }

        return segments;
    }

    public double At(double share) => From + (To - From) * share;
}
