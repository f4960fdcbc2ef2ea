namespace Undular.Symbolic;

/// <summary>Brings the characters of a PDF, a web page or a word processor to those of a keyboard.</summary>
internal static class Typography
{
    const string Typeset = "−–—‐‑‒·×⋅∙•∗÷∕⁄∣⩽⩾ℎⅇⅆⅈ\u2206\u2126ϱϰ\u2062";
    const string Typed = "------******///|≤≥hediΔΩρκ ";

    /// <summary>Soft hyphen, zero-width spaces and joiners, direction marks, function application, byte-order mark.</summary>
    const string Invisible = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff";

    // Unicode's mathematical alphabets repeat these three runs, once for each style.
    const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑκϕρϖ";
    const string Digits = "0123456789";
    const int FirstLatin = 0x1D400, LastLatin = 0x1D6A3;
    const int FirstGreek = 0x1D6A8, LastGreek = 0x1D7C9;
    const int FirstDigit = 0x1D7CE, LastDigit = 0x1D7FF;

    // Script, Fraktur and double-struck letters name operators and sets, never the plain letter's number.
    const int FirstOrnate = 0x1D49C, LastOrnate = 0x1D59F;
    const string OtherOrnate = "ℌℍℒℱℐℳℛℬℰℝ";

    const int FirstFullWidth = 0xFF01, LastFullWidth = 0xFF5E;

    public static MappedText Plain(string text)
    {
        var plain = new MappedText(text.Length + 1);
        for (var at = 0; at < text.Length; at++)
        {
            var column = at + 1;
            if (text[at] <= '~')
                plain.Append(text[at], column);
            else if (char.IsSurrogatePair(text, at))
                plain.Append(Plain(char.ConvertToUtf32(text, at++), column), column);
            else
                plain.Append(Plain(text[at], column), column);
        }

        return plain;
    }

    static string Plain(int code, int column) => code switch
    {
        >= FirstOrnate and <= LastOrnate => throw Ornate(code, column),
        >= FirstLatin and <= LastLatin => Cycle(Latin, code - FirstLatin),
        >= FirstGreek and <= LastGreek => Cycle(Greek, code - FirstGreek),
        >= FirstDigit and <= LastDigit => Cycle(Digits, code - FirstDigit),
        >= FirstFullWidth and <= LastFullWidth => ((char)(code - FirstFullWidth + '!')).ToString(),
        > char.MaxValue => char.ConvertFromUtf32(code),
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ when OtherOrnate.IndexOf((char)code, 0) >= 0 => throw Ornate(code, column),
        _ when Invisible.IndexOf((char)code, 0) >= 0 => "",
        _ when Typeset.IndexOf((char)code, 0) is >= 0 and var index => Typed[index].ToString(),
        _ => ((char)code).ToString(),
    };

    static string Cycle(string alphabet, int offset) => alphabet[offset % alphabet.Length].ToString();

    static SyntaxException Ornate(int code, int column) =>
        new($"'{char.ConvertFromUtf32(code)}' names an operator or a set. {Advice.Ornate}", column);
}
