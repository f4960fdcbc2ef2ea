using Undular.Generator.Declarations;
using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>How many Gauss points each stage takes.</summary>
internal static class Quadrature
{
    /// <summary>Past this the JIT gives up optimising an unrolled kernel.</summary>
    const int MaxPoints = 80;

    /// <summary>Splits a pointwise expression into constant multiples of fields, which need no quadrature, and the rest.</summary>
    public static (IReadOnlyList<(Expr Coefficient, string Symbol)> Linear, Expr Other) Split(Expr e, FieldSet fields)
    {
        var terms = e.Collect(fields.Varies);
        bool IsField(Expr monomial) => monomial.Kind == ExprKind.Symbol && fields.Contains(monomial.Name);
        return (
            [.. terms.Where(term => IsField(term.Key)).Select(term => (term.Value, term.Key.Name))],
            e.Where(term => !IsField(term.Split(fields.Varies).Monomial)));
    }

    /// <summary>Whether a polynomial degree makes the stage's integrals exact.</summary>
    public static bool IsExact(Scheme scheme, Stage stage) => Parts(scheme, stage).All(part => part.Degree is not null);

    /// <summary>
    /// Whether all that needs quadrature is a polynomial reaction between fields. With no derivative to magnify it, aliasing harms
    /// neither order nor stability, and what cancels between the rows cancels at each point.
    /// </summary>
    public static bool IsCollocated(Scheme scheme)
    {
        bool IsUnknown(string name) =>
            scheme.Fields.IndexOf(name) < scheme.Equation.Rows.Count && SchemeSymbols.FieldOf(name) == name;
        bool IsReaction(Stage stage) => IsExact(scheme, stage)
            && Split(stage.Form.Volume, scheme.Fields).Other.IsZero
            && Split(stage.Form.Source, scheme.Fields).Other is var source
            && (source.IsZero || (stage.Role == Role.NonStiff && source.Symbols.Where(scheme.Fields.Contains).All(IsUnknown)));
        return scheme.Equation.Rows.Count > 1 && scheme.Stages.All(IsReaction);
    }

    public static int Points(Scheme scheme, Stage stage, int degree)
    {
        if (IsCollocated(scheme))
            return Math.Min(Exact(scheme, stage, degree), degree + 1);

        // Stages that are not polynomial all take one rule, on which the strong form's energy identity rests.
        var points = IsExact(scheme, stage)
            ? Exact(scheme, stage, degree)
            : scheme.Stages.Where(other => !IsExact(scheme, other))
                .Max(other => Math.Max(Exact(scheme, other, degree), degree + degree / 2 + 2));
        return points <= MaxPoints ? points : throw new RefusalException(
            Diagnostics.Refused,
            $"At degree {degree}, exact integration takes {points} points a cell, and the limit is {MaxPoints}. "
            + "Lower the degree or the powers of u.");
    }

    static int Exact(Scheme scheme, Stage stage, int degree) =>
        Parts(scheme, stage).Where(part => part.Degree is not null && (degree > 0 || !part.IsVolume))
            .Select(part => ((part.Degree!.Value + 1) * degree - (part.IsVolume ? 1 : 0)) / 2 + 1).DefaultIfEmpty().Max();

    static IEnumerable<(int? Degree, bool IsVolume)> Parts(Scheme scheme, Stage stage) =>
        from part in ((Expr, bool)[])[(stage.Form.Source, false), (stage.Form.Volume, true)]
        from term in Split(part.Item1, scheme.Fields).Other.Terms
        select (term.Has(Jet.X) ? null : term.Degree(scheme.Fields.Contains), part.Item2);
}
