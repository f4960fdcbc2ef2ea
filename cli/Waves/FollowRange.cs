using System.Globalization;
using Undular.Cli.Cases;
using Undular.Cli.Input;

namespace Undular.Cli.Waves;

/// <summary>The NAME=FROM:TO of a branch.</summary>
internal sealed record FollowRange(string Name, double From, double To)
{
    public const string Option = "--follow";

    public bool IsSpeed => Name == "speed";

    public bool IsFrequency => Name == "frequency";

    string Table => IsSpeed || IsFrequency ? "wave" : "parameters";

    public static FollowRange Parse(string argument)
    {
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var range]
            || range.Split(':') is not [var first, var second] || Number(first) is not { } from || Number(second) is not { } to)
        {
            throw new InputException(
                ErrorCodes.Usage, $"{Option} takes NAME=FROM:TO, such as speed=1:4 or delta=0.5:2, not {Wording.Quote(argument)}.");
        }

        if (!double.IsNormal(to - from))
            throw new InputException(ErrorCodes.Usage, $"{Option} {argument} has no length. Give two different ends.");
        return new(name.Split('.') is ["parameters" or "wave", var key] ? key : name, from, to);
    }

    /// <summary>The case at one value.</summary>
    public CaseDocument At(CaseDocument document, double value) =>
        document.With([new(Option, $"{Table}.{Name}", value.ToString("R", CultureInfo.InvariantCulture))]);

    static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;
}
