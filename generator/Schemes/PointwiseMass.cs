using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// The matrix M of a first-order system M w_t + A w_x = 0. Its speeds are those of M⁻¹A, and it is the jump of M w that
/// Lax-Friedrichs damps. A row whose mass operator has derivatives counts as one of the identity's.
/// </summary>
internal sealed class PointwiseMass
{
    readonly List<Expr> fields;
    readonly List<Expr> general;
    readonly Expr[][] matrix, inverse;

    PointwiseMass(List<Expr> fields, List<Row> general)
    {
        this.fields = fields;
        this.general = general.ConvertAll(row => row.Field);
        Expr[] Unit(Expr row) => [.. fields.Select(field => field == row ? Expr.One : Expr.Zero)];
        Expr[] RowOf(Expr field) => general.Find(row => row.Field == field) is { } own ? [.. fields.Select(own.MassOn)] : Unit(field);
        matrix = [.. fields.Select(RowOf)];
        inverse = [.. fields.Select(Unit)];
        Invert([.. matrix]);
    }

    public static PointwiseMass Identity(List<Expr> fields) => new(fields, []);

    /// <summary>Among the rows of some terms.</summary>
    public static PointwiseMass Of(Equation equation, IEnumerable<Term> terms)
    {
        List<Expr> fields = [.. terms.Select(term => term.Row).Distinct()];
        bool IsGeneral(Row row) => row is { Kind: not RowKind.Explicit, MassOrder: 0 } && !row.MassOn(row.Field).IsZero;
        return new(fields, [.. fields.Select(equation.RowOf).Where(IsGeneral)]);
    }

    public Expr Inverse(Expr row, Expr column) => inverse[fields.IndexOf(row)][fields.IndexOf(column)];

    public Expr Jump(SchemeBuilder scheme, Expr row) => general.Contains(row)
        ? Expr.Sum(fields.Zip(matrix[fields.IndexOf(row)], (field, mass) => scheme.Fields.Mean(mass) * scheme.Fields.Jump(field)))
        : scheme.Sense * scheme.Fields.Jump(row);

    /// <summary>By Gauss and Jordan. Each row holds its own field's time derivative, so the diagonal serves for pivots.</summary>
    void Invert(Expr[][] rows)
    {
        static Expr[] Less(Expr[] row, Expr factor, Expr[] other) => [.. row.Zip(other, (a, b) => (a - factor * b).Expand())];
        for (var pivot = 0; pivot < rows.Length; pivot++)
        {
            var diagonal = rows[pivot][pivot].IsZero ? Expr.One : rows[pivot][pivot];
            rows[pivot] = [.. rows[pivot].Select(entry => entry / diagonal)];
            inverse[pivot] = [.. inverse[pivot].Select(entry => entry / diagonal)];
            foreach (var other in Enumerable.Range(0, rows.Length).Where(other => other != pivot))
            {
                inverse[other] = Less(inverse[other], rows[other][pivot], inverse[pivot]);
                rows[other] = Less(rows[other], rows[other][pivot], rows[pivot]);
            }
        }
    }
}
