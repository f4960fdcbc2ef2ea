using Undular.Generator.Declarations;

namespace Undular.Generator.Schemes;

/// <summary>The user's choices of side, by the fluxes' names in Xu and Shu's paper.</summary>
internal sealed class FluxSides
{
    readonly Dictionary<string, bool> takesLeft = [];
    readonly List<string> offered = [];

    public FluxSides(string? choices)
    {
        foreach (var choice in (choices ?? "").Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries))
        {
            var (name, side) = (choice.Substring(0, choice.Length - 1), choice[choice.Length - 1]);
            if (side is not ('-' or '+' or '⁻' or '⁺') || takesLeft.ContainsKey(name))
                throw new RefusalException(
                    Diagnostics.BadSides,
                    $"'{choice}' in Sides has no side, or repeats a flux. Name each flux once, followed by - or +, "
                    + "as in \"z+ w-\".");
            takesLeft[name] = side is '-' or '⁻';
        }
    }

    /// <summary>Whether the low derivatives take the right trace by default, and the high ones the left.</summary>
    public bool AreMirrored { get; init; }

    /// <summary>Whether the user chose the left trace for a chain's flux; null if they left it alone.</summary>
    public bool? TakesLeft(int length, int index)
    {
        if (length switch { 2 => "bd", 3 => "rgp", 5 => "szhwv", _ => null } is not { } names)
            return null;
        var name = names.Substring(index, 1);
        offered.Add(name);
        return takesLeft.TryGetValue(name, out var left) ? left : null;
    }

    public void RefuseUnknown()
    {
        if (takesLeft.Keys.FirstOrDefault(name => !offered.Contains(name)) is { } unknown)
        {
            var remedy = offered.Count == 0
                ? "It has none whose side can be chosen: remove Sides"
                : "Choose among " + string.Join(", ", offered.Distinct());
            throw new RefusalException(Diagnostics.BadSides, $"This equation has no flux named '{unknown}'. {remedy}.");
        }
    }
}
