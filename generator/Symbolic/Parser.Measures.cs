namespace Undular.Symbolic;

// What only a measure may say: values at a point, extremes and integrals, and conditions joined by words.
internal sealed partial class Parser
{
    /// <summary>How many extremes and integrals enclose what is being read.</summary>
    int functionalDepth;

    /// <summary>Within an integral, u(1 − u) is a product.</summary>
    bool PlaceFollows => dialect == Dialect.Measure && BracketFollows && !tokens[at - 1].Is(")")
        && (functionalDepth == 0 || !(BracketHoldsField() || Inside().Exists(token => token.Text == "x")));

    bool IsConjunction(string word) => dialect == Dialect.Measure && Next.Kind == TokenKind.Name && Next.Text == word
        && !Vocabulary.IsTaken(word);

    Expr ParseLogic()
    {
        var either = Both();
        for (; IsConjunction("or"); either = Expr.Max(either, Both()))
            at++;
        return either;

        Expr Both()
        {
            var both = ParseRelation();
            for (; IsConjunction("and"); both *= ParseRelation())
                at++;
            return both;
        }
    }

    /// <returns>Null if the name is not that of an extreme or an integral.</returns>
    Expr? ParseFunctional(Token name)
    {
        var isWord = Enum.TryParse<FunctionalKind>(name.Text, ignoreCase: true, out var kind) && kind != FunctionalKind.Point;
        if (dialect != Dialect.Measure || !isWord || !Next.Is("(") || Vocabulary.IsTaken(name.Text))
            return null;

        // With two arguments, max and min are the usual functions.
        if (Piece.Nest(Inside()).Exists(piece => piece.Is(",")))
        {
            return kind is FunctionalKind.Max or FunctionalKind.Min
                ? null
                : throw new SyntaxException(
                    $"'{name.Text}' takes one formula. For a part of the domain, multiply it by (a < x < b).", name.Column);
        }

        functionalDepth++;
        var operand = ParseArguments()[0];
        functionalDepth--;
        return kind is FunctionalKind.Integral or FunctionalKind.Mean || Complexes.Parts(operand).Im.IsZero
            ? Read(kind, operand, place: null)
            : throw new NotAnalyticException(name.Text);
    }

    Expr ParsePoint(Expr field)
    {
        var column = Next.Column;
        var arguments = ParseArguments();
        return arguments is [_] or [_, { Name: "t" }] && !arguments[0].Has(Jet.Varies) && !arguments[0].Has(Complexes.Unit)
            ? Read(FunctionalKind.Point, field, arguments[0])
            : throw new SyntaxException("A place must be one real number, as in u(3), u(2*t) or u(argmax(u)).", column);
    }

    Expr Read(FunctionalKind kind, Expr operand, Expr? place)
    {
        Expr Part(Expr real)
        {
            var functional = new Functional(kind, real, place);
            if (!context.Functionals.Contains(functional))
                context.Functionals.Add(functional);
            return Functional.Symbol(context.Functionals.IndexOf(functional));
        }

        var (re, im) = Complexes.Parts(operand);
        return im.IsZero ? Part(re) : Part(re) + Complexes.Unit * Part(im);
    }
}
