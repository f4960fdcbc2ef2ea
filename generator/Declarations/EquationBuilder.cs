using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Brings a declaration, by members or by text, to rows of terms.</summary>
internal static class EquationBuilder
{
    public static Equation Build(Declaration declaration)
    {
        declaration = declaration.IsBackward ? Reversal.Of(declaration) : declaration;
        var rows = declaration.Text is { } text
            ? RowReader.Read(text)
            : [new(Jet.U, new(FromMembers(declaration))) { Mu = declaration.Member("Mu") ?? Expr.Zero }];
        RefuseOneUnknownOptions(declaration, rows.Count);
        if (rows.Exists(row => row.Kind == RowKind.Conserved) && declaration.Text?.Nonlocal is null)
            (rows, declaration) = ConservedVariables.Of(rows, declaration);

        // The last row of a lone unknown is that of its highest time derivative.
        var last = rows[rows.Count - 1];
        var source = new Reaction(-(declaration.Member("Source") ?? Expr.Zero)).On(last.Field);
        rows[rows.Count - 1] = last with { Terms = new([.. last.Terms, source]) };

        var equation = new Equation(declaration, new(StiffSplit.Apply(rows.ConvertAll(Tidied)).Select(InOrder)));
        foreach (var row in equation.Rows.Where(row => row.Kind == RowKind.Explicit && row.Multipliers.IsZero))
            RefuseIllPosed(row, isAlone: rows.Count == 1, declaration.IsBackward);
        return equation;
    }

    static Row Tidied(Row row)
    {
        row = InOrder(row with { Terms = new(row.Terms.SelectMany(SplitOffSource)) });
        return row with
        {
            Terms = new(row.Terms.Select(term => AllowEitherSign(term, row))),
            Inertia = new(row.Inertia.Select(term => AllowEitherSign(term, row)).OrderBy(term => term.Order)),
        };
    }

    static Row InOrder(Row row) =>
        row with { Terms = new(row.Terms.Where(term => !term.Value.Expand().IsZero).OrderBy(term => term.Order)) };

    static void RefuseOneUnknownOptions(Declaration declaration, int fields)
    {
        if (fields > 1 && (declaration.Sides is not null || declaration.GlobalSpeed))
            throw new RefusalException(
                Diagnostics.BadSides,
                "Sides and GlobalSpeed are for one real unknown of first order in t. Leave them out.");
        if (declaration.Text?.Unknowns is { } unknowns and not [{ IsComplex: false }] && declaration.Members.Count > 0)
        {
            throw new RefusalException(
                Diagnostics.TermShape,
                $"{declaration.Members[0].Name} serves one real unknown. "
                + $"Give each of {string.Join(", ", unknowns.Select(unknown => unknown.Name))} "
                + "its own in Problem.Unknowns, and rename the method.");
        }
    }

    /// <summary>
    /// The runtime projects a source across its jumps, and only once if it can. A smooth moving one is faster in a kernel.
    /// </summary>
    static IEnumerable<Term> SplitOffSource(Term term)
    {
        if (term is not Reaction reaction)
            return [term];
        static bool Moves(Expr part) => part.Factors.Any(factor => factor.Has(Jet.X) && factor.Has(Jet.T));
        var source = reaction.Rate.Where(part => part.Has(Jet.X) && !part.Has(Jet.Is) && (!Moves(part) || Jumps.HasCorner(part)));
        return [reaction with { Rate = reaction.Rate - source }, reaction with { Rate = source, IsSource = true }];
    }

    /// <summary>Diffusion must be positive only where nothing else holds the short waves back.</summary>
    static Term AllowEitherSign(Term term, Row row)
    {
        var isAlone = row is { Kind: RowKind.Explicit, MassOrder: 0, Multipliers.IsZero: true }
            && row.Terms.All(other => other == term || other.Order < 2);
        return !isAlone && term is Chain { Length: 2, Slope: { Kind: ExprKind.Power } root } && Signs.Of(root.Base) <= 0
            ? Chain.SignedDiffusion(root.Base).On(term.U)
            : term;
    }

    static IEnumerable<Term> FromMembers(Declaration declaration)
    {
        if (declaration.Member("F") is { } f)
            yield return new Convection(f.Degree(Jet.U) is null ? f : f.Expand());
        if (declaration.Member("A") is { } a)
            yield return Chain.Diffusion(a);
        foreach (var (length, outer, inner) in ((int, string, string)[])[(3, "R", "G"), (5, "S", "H")])
        {
            if (declaration.Member(inner) is { } function)
                yield return Chain.Of(
                    length,
                    (declaration.Member(outer) ?? Jet.U).Derivative(Jet.U).Expand(),
                    function.Substitute(Jet.U, Chain.Argument));
        }
    }

    /// <summary>
    /// Only signs that are known now: the runtime makes the same test on those that hang on parameters, data or coupling.
    /// </summary>
    static void RefuseIllPosed(Row row, bool isAlone, bool isBackward)
    {
        var (rate, highestMass) = (Jet.Of(row.Field, 0, 1), Jet.Of(row.Field, row.MassOrder, 1));
        if (Signs.Of(row.Nu.IsZero ? row.Mu : row.Nu) < 0)
        {
            throw Refuse($"The equation is ill-posed: with {rate} {(row.Nu.IsZero ? '+' : '-')} c {highestMass} and c > 0, "
                + $"one wavelength grows without bound. Reverse the sign of {highestMass}.");
        }

        var order = row.Terms.Select(term => term.Order).Where(order => order % 2 == 0).DefaultIfEmpty().Max();
        var leading = Expr.Sum(row.Terms.Where(term => term.Order == order).Select(term => term.Leading));

        // Between two ends, a higher dispersive term carries short waves out faster than they grow.
        var isHighest = isAlone && row.Terms.All(term => term.Order <= order);
        if (isHighest && order > row.MassOrder && Signs.Of(leading) == (order % 4 == 0 ? -1 : 1))
        {
            throw Refuse(
                $"The equation is ill-posed: its highest even derivative, {Jet.Of(row.Field, order)}, "
                + "is backward diffusion, "
                + "so the shorter a wave, the faster it grows. "
                + (isBackward ? "It can only be run forward." : "Reverse its sign, or add a dissipative term of higher order."));
        }
    }

    static RefusalException Refuse(string message) => new(Diagnostics.Refused, message);
}
