namespace Undular.Pilot.Survey;

/// <summary>Quick measures of how large a snapshot of one field is.</summary>
internal static class Magnitudes
{
    /// <summary>Among samples that are as dense as the modes.</summary>
    public static double LargestMagnitude(this Snapshot field)
    {
        var (least, most) = field.Extent();
        return Math.Max(-least, most);
    }

    /// <summary>The magnitude of a cell's highest mode, which shows how far the cell is from being resolved.</summary>
    public static double HighestMode(this Snapshot field, int cell) => Math.Abs(field.Modes(cell)[^1]);
}
