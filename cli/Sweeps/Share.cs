using System.Globalization;
using Undular.Cli.Input;

namespace Undular.Cli.Sweeps;

/// <summary>This process's part of a sweep: every <paramref name="Size"/>-th run, from <paramref name="Rank"/>.</summary>
internal sealed record Share(int Rank, int Size)
{
    public static readonly Share Everything = new(0, 1);

    /// <summary>Whether others, nobody knows how many, have the same share. Each run then goes to the first to claim it.</summary>
    public bool IsContested { get; init; }

    public bool Includes(int run) => run % Size == Rank;

    /// <summary>Each task of a job array may itself launch several processes.</summary>
    public Share SplitAmong(Share processes) =>
        new(Rank * processes.Size + processes.Rank, Size * processes.Size) { IsContested = IsContested || processes.IsContested };

    /// <summary>Reads "all", or a rank and a size such as 0/4.</summary>
    public static Share Parse(string option, string text)
    {
        static int? Whole(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : null;

        if (text.Equals("all", StringComparison.OrdinalIgnoreCase))
            return Everything;
        return text.Split('/') is [var first, var second] && Whole(first) is { } rank && Whole(second) is { } size && rank < size
            ? new(rank, size)
            : throw new InputException(ErrorCodes.Usage,
                $"{option} must be all, or a rank from 0 and a number of processes, such as 0/4 to 3/4; not {Wording.Quote(text)}.");
    }
}
