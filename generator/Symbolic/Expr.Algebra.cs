namespace Undular.Symbolic;

// The constructors that keep an expression canonical.
internal sealed partial class Expr
{
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        var like = new Dictionary<Expr, Expr>();
        foreach (var outer in terms)
        {
            foreach (var term in outer.Terms)
            {
                var rest = term.WithoutCoefficient();
                like[rest] = like.TryGetValue(rest, out var known) ? rest.Scaled(known.Coefficient + term.Coefficient) : term;
            }
        }

        var kept = new List<Expr>(like.Keys);
        kept.Sort();
        for (var i = 0; i < kept.Count; i++)
            kept[i] = like[kept[i]];
        kept.RemoveAll(term => term.IsZero);
        return kept.Count switch { 0 => Zero, 1 => kept[0], _ => new(ExprKind.Sum, default, "", [.. kept]) };
    }

    public static Expr Product(IEnumerable<Expr> factors)
    {
        var coefficient = One.Value;
        var kept = new List<Expr>();
        var pending = new Stack<Expr>(factors);
        while (pending.Count > 0)
        {
            foreach (var factor in pending.Pop().Factors)
            {
                if (factor.IsNumber)
                {
                    coefficient *= factor.Value;
                }
                else if (kept.Find(known => known.Base == factor.Base) is { } like)
                {
                    // The joint power may collapse to a number or a product, so it goes round again.
                    kept.Remove(like);
                    pending.Push(factor.Base.Pow(like.Exponent + factor.Exponent));
                }
                else
                {
                    kept.Add(factor);
                }
            }
        }

        kept.Sort();
        var rest = kept.Count switch { 0 => One, 1 => kept[0], _ => new Expr(ExprKind.Product, default, "", [.. kept]) };
        return rest.Kind == ExprKind.Sum && coefficient != One.Value
            ? Sum(rest.Args.Select(term => term.WithoutCoefficient().Scaled(term.Coefficient * coefficient)))
            : rest.Scaled(coefficient);
    }

    public static Expr Call(string function, params Expr[] args) =>
        Functions.Fold(function, args) ?? new Expr(ExprKind.Call, default, function, args);

    public static Expr If(Expr condition, Expr then, Expr otherwise) => Call("if", condition, then, otherwise);

    public static Expr Less(Expr a, Expr b) => Call("<", a, b);

    public static Expr Max(Expr a, Expr b) => Call("max", a, b);

    public static Expr Min(Expr a, Expr b) => Call("min", a, b);

    public Expr Abs() => Call("abs", this);

    public Expr Pow(Expr exponent)
    {
        if (exponent.IsZero || this == One)
            return One;
        if (exponent == One)
            return this;
        if (IsNumber && exponent.IsNumber && Value.Pow(exponent.Value) is { } exact)
            return exact;
        if (IsCall("exp") && Args[0] == One)
            return Call("exp", exponent);
        if (exponent.Integer is null)
            return new(ExprKind.Power, default, "", [this, exponent]);

        // Only a whole exponent may move inside: (u^2)^(1/2) is not u.
        return Kind switch
        {
            ExprKind.Power => Base.Pow(Exponent * exponent),
            ExprKind.Product => Product(Args.Select(factor => factor.Pow(exponent))),
            _ when IsCall("abs") && exponent.Integer % 2 == 0 => Args[0].Pow(exponent),
            _ => new(ExprKind.Power, default, "", [this, exponent]),
        };
    }

    public Expr WithoutCoefficient() =>
        IsNumber ? One
        : Kind != ExprKind.Product || !Args[0].IsNumber ? this
        : Args.Length == 2 ? Args[1]
        : new(ExprKind.Product, default, "", [.. Args.Skip(1)]);

    /// <summary>The same operation on other arguments.</summary>
    public Expr With(Expr[] args) => Kind switch
    {
        ExprKind.Sum => Sum(args),
        ExprKind.Product => Product(args),
        ExprKind.Power => args[0].Pow(args[1]),
        ExprKind.Call => Call(Name, args),
        _ => this,
    };

    /// <summary>Replaces each outermost subexpression for which <paramref name="replace"/> has an answer.</summary>
    public Expr Replace(Func<Expr, Expr?> replace)
    {
        var done = new Dictionary<Expr, Expr>();
        return Visit(this);

        Expr Visit(Expr node)
        {
            if (done.TryGetValue(node, out var known))
                return known;
            if (replace(node) is { } replacement)
                return done[node] = replacement;
            var args = Array.ConvertAll(node.Args, Visit);
            return done[node] = args.SequenceEqual(node.Args) ? node : node.With(args);
        }
    }

    public Expr Substitute(Func<string, Expr?> valueOf) => Replace(node => node.Kind == ExprKind.Symbol ? valueOf(node.Name) : null);

    public Expr Substitute(Expr old, Expr value) => Replace(node => node == old ? value : null);

    Expr Scaled(Rational by) =>
        by.Sign == 0 ? Zero
        : this == One ? by
        : by == One.Value ? this
        : new(ExprKind.Product, default, "", [by, .. Factors]);
}
