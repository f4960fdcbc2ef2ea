namespace Undular.Symbolic;

/// <summary>The LaTeX commands that are known, by what they do.</summary>
internal static class LatexCommands
{
    /// <summary>Escapes of TOML and C# that nobody means before a letter.</summary>
    const string RareEscapes = "abefv";

    /// <summary>Escapes that may be meant as white space.</summary>
    const string SpaceEscapes = "nrt";

    /// <summary>Commands whose argument is set in another font, and means what it did.</summary>
    public static bool IsFont(string name) =>
        name is "mathrm" or "mathit" or "mathsf" or "mathbf" or "boldsymbol" or "bm" or "mathop" or "operatorname"
            or "text" or "textrm" or "textit" or "mbox";

    /// <summary>Commands that are left out together with their argument.</summary>
    public static bool IsNote(string name) => name is "label" or "tag" or "hspace" or "end" or "paragraph";

    public static bool IsFraction(string name) => name is "frac" or "dfrac" or "tfrac" or "cfrac" or "nicefrac";

    /// <summary>The plain text of a command that takes no argument, or null.</summary>
    public static string? Meaning(string name) => name switch
    {
        "partial" => "∂",
        "nabla" => "∇",
        "over" => Token.Over,
        "cdot" or "times" => "*",
        "div" => "/",
        "le" or "leq" or "leqslant" => "≤",
        "ge" or "geq" or "geqslant" => "≥",
        "ne" or "neq" => "≠",
        "lt" => "<",
        "gt" => ">",
        "{" or "lbrace" or "lbrack" => "(",
        "}" or "rbrace" or "rbrack" or "rvert" => ")",
        "lvert" => " abs(",
        "vert" => "|",
        "_" => "_",
        "\\" => "\n",
        "quad" or "qquad" or "eqno" or "hfill" => "  ",
        "(" or ")" or "[" or "]" or "!" or "nonumber" or "notag" or "displaystyle" or "textstyle" or "rm" => "",
        "big" or "bigl" or "bigr" or "Big" or "Bigl" or "Bigr" => "",
        "bigg" or "biggl" or "biggr" or "Bigg" or "Biggl" or "Biggr" => "",
        _ => Names.GreekLetter(name)?.ToString() ?? Function(name),
    };

    /// <summary>The name of a function as formulas spell it, set apart from its neighbours; or null.</summary>
    public static string? Function(string name) => name switch
    {
        "ln" => " log ",
        "sgn" => " sign ",
        "arcsin" or "arccos" or "arctan" => $" a{name.Substring("arc".Length)} ",
        "Re" or "Im" or "cot" or "sec" or "csc" or "coth" or "csch" or "erfc" or "arg" => $" {name}",
        _ => Functions.Named.Contains(name) ? $" {name} " : null,
    };

    /// <summary>Why a command that papers do use is refused, or null.</summary>
    public static string? Refusal(string name) => name switch
    {
        "int" or "iint" or "oint" or "sum" or "ast" or "star" or "langle" or "|" => Advice.Nonlocal,
        "mathcal" or "mathscr" or "mathbb" or "mathfrak" => Advice.Ornate,
        "in" or "forall" or "infty" or "to" or "rightarrow" => Advice.SideCondition,
        "pm" or "mp" => Advice.ChooseSign,
        "dot" or "ddot" or "prime" => Advice.Derivative,
        "tilde" or "widetilde" or "hat" or "widehat" =>
            "If the accent only marks a name, choose a plain name. Transforms are not supported.",
        _ => null,
    };

    public static bool IsKnown(string name) =>
        IsFont(name) || IsNote(name) || IsFraction(name) || name is "left" or "right" or "begin" or "bar" or "overline"
        || Meaning(name) is not null || Refusal(name) is not null;

    /// <summary>The first command that the escapes of a string in double quotes would swallow, as \n does \nu.</summary>
    /// <param name="literal">The string as it stands in a TOML or C# file.</param>
    public static string? Swallowed(string literal)
    {
        for (var at = 0; at < literal.Length - 1; at++)
        {
            if (literal[at] != '\\')
                continue;
            var name = string.Concat(literal.Skip(++at).TakeWhile(Names.IsLatin));
            if (name.Length < 2)
                continue;

            // In "\nu_xx" a line does break, before a derivative.
            var index = literal.Substring(at + name.Length).Replace("{", "");
            var isLineBreak = name == "nu" && index is ['_', 'x' or 't', ..];
            if (RareEscapes.Contains(name[0]) || (SpaceEscapes.Contains(name[0]) && IsKnown(name) && !isLineBreak))
                return "\\" + name;
        }

        return null;
    }
}
