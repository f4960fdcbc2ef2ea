using System.Globalization;
using System.Text.RegularExpressions;

namespace Undular.Cli.Data.Tables;

/// <summary>Numbers as instruments, spreadsheets, Fortran, Julia and Mathematica write them.</summary>
internal static partial class NumberText
{
    /// <summary>#REF!, #DIV/0! or #N/A, and their translations, such as #¡VALOR!, #BEZUG! or #NV.</summary>
    public const string SpreadsheetError = @"(\#[¡¿]?\p{Lu}[\p{Lu}0-9/_.]+[!?]|\#(N/[ADB]|NV|Н/Д|GETTING_DATA))";

    /// <summary>
    /// A real number with no sign. Mathematica marks its precision, as in 0.5`16.*^-3, and Fortran drops the letter
    /// of a three-digit exponent, as in 0.1234-105.
    /// </summary>
    public const string Unsigned = @"(?<mantissa>[0-9]+(\.[0-9]*|,[0-9]+)?|[.,][0-9]+)(`[0-9.]*)?"
        + @"(([eEdDqQf]|\*\^)(?<exponent>[-+−–]?[0-9]+)|(?<=\.[0-9]+)(?<exponent>[-+][0-9]{3}))?";

    /// <summary>Whether it is a real or a complex number.</summary>
    public static bool IsNumber(string field) => IsReal(field) || (!ComplexText.IsUnitAlone(field) && ComplexText.Split(field) is not null);

    public static bool IsReal(string field) => Real().IsMatch(field);

    /// <summary>What programs write where they have no value.</summary>
    public static bool IsMissing(string field) => Missing().IsMatch(field) || IsFailure(field);

    /// <summary>What programs write where a calculation failed. Unlike a dash, it is never a title or a unit.</summary>
    public static bool IsFailure(string field) => Failure().IsMatch(field);

    /// <summary>A number with a slip in it, such as O.5 or 1..5.</summary>
    public static bool IsMistyped(string field) => Mistyped().IsMatch(field);

    /// <summary>Whether the comma of a number such as 1,250 could as well be grouping thousands.</summary>
    public static bool MayGroupThousands(string field) => GroupedByCommas().IsMatch(field);

    /// <summary>A number's real part.</summary>
    /// <param name="field">Text for which <see cref="IsNumber"/> holds. A comma in it is a decimal mark.</param>
    public static double Parse(string field)
    {
        if (double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
            return plain;

        var real = ComplexText.Split(field)?.Real ?? field;
        var parts = Real().Match(real.Replace('−', '-').Replace('–', '-').Replace(',', '.')).Groups;
        var exponent = parts["exponent"].Success ? "e" + parts["exponent"].Value : "";
        return double.Parse(parts["sign"].Value + parts["mantissa"].Value + exponent, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex($"^(?<sign>[-+−–]?){Unsigned}$", RegexOptions.ExplicitCapture)]
    private static partial Regex Real();

    [GeneratedRegex(
        $@"^({SpreadsheetError}|\#{{3,}}|Err:[0-9]+|[-+]?(?i:nan|inf|infinity))$",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Failure();

    [GeneratedRegex(@"^[-+−–]*[0-9Oo.][0-9Ool.]*$")]
    private static partial Regex Mistyped();

    [GeneratedRegex(
        @"^(#?n/?a|null|none|[-–—?.]|\*+)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Missing();

    [GeneratedRegex(@"^[-+−–]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex GroupedByCommas();
}
