namespace Undular.Symbolic;

/// <summary>Functions as other tools name them, and those that follow from ours. A name that is taken is not one of these.</summary>
internal static class Aliases
{
    /// <summary>What LaTeX's bar and star become: the conjugate of a complex value, and nothing certain of a real one.</summary>
    public const string Bar = "#bar";

    /// <summary>Lower-case names, and a formula in the arguments a, b and c.</summary>
    static readonly Dictionary<string, (int Arity, string Body)> Known = new (string Names, int Arity, string Body)[]
    {
        ("arcsin", 1, "asin(a)"),
        ("arccos", 1, "acos(a)"),
        ("arctan", 1, "atan(a)"),
        ("asinh arcsinh", 1, "if(a < 0, -log(sqrt(a^2 + 1) - a), log(sqrt(a^2 + 1) + a))"),
        ("acosh arccosh", 1, "log(a + sqrt(a^2 - 1))"),
        ("atanh arctanh", 1, "log((1 + a)/(1 - a))/2"),
        ("cot", 1, "cos(a)/sin(a)"),
        ("sec", 1, "1/cos(a)"),
        ("csc", 1, "1/sin(a)"),
        ("coth", 1, "1/tanh(a)"),
        ("csch", 1, "1/sinh(a)"),
        ("erfc", 1, "1 - erf(a)"),
        ("log10", 1, "log(a)/log(10)"),
        ("log2", 1, "log(a)/log(2)"),
        ("sgn signum", 1, "sign(a)"),
        ("fabs absolute", 1, "abs(a)"),
        ("square", 1, "a^2"),
        ("heaviside heavisidetheta unitstep", 1, "a >= 0"),
        ($"conjugate {Bar}", 1, "conj(a)"),
        ("re", 1, "real(a)"),
        ("im", 1, "imag(a)"),
        ("arg angle", 1, "imag(log(a))"),
        ("power pow", 2, "a^b"),
        ("rational", 2, "a/b"),
        ("dot", 2, "a*b"),
        ("maximum", 2, "max(a, b)"),
        ("minimum", 2, "min(a, b)"),
        ("where ifelse", 3, "if(a, b, c)"),
    }.SelectMany(row => row.Names.Split(' '), (row, name) => (name, row))
        .ToDictionary(each => each.name, each => (each.row.Arity, each.row.Body));

    public static bool Has(string name) => Known.ContainsKey(name.ToLowerInvariant());

    /// <summary>Whether it may mean something else on a real value: Re is a Reynolds number, and a bar marks a mean.</summary>
    public static bool NeedsComplex(string name) => name.ToLowerInvariant() is Bar or "re" or "im" or "arg" or "angle";

    public static Definition Of(string name) => Known[name.ToLowerInvariant()] is var (arity, body)
        ? new(name, [.. ((string[])["a", "b", "c"]).Take(arity)], body, Variables.Usual)
        : throw new ArgumentOutOfRangeException(nameof(name));
}
