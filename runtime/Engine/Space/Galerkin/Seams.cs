using Undular.Data;

namespace Undular.Engine.Space.Galerkin;

/// <summary>
/// A small jump between two cells stands for the mode that they lack. Once they are halved it would be a true jump, which a wave
/// equation carries on, and which asks for ever narrower cells. So a cell that is halved is first given that mode.
/// </summary>
/// <param name="MostJumps">For each field, the largest jump that is only an error.</param>
/// <param name="Misses">What a field lacks of its boundary value at an end, which is a jump too.</param>
internal sealed record Seams(double[] MostJumps, List<(int Field, bool IsRight, double Miss)> Misses)
{
    /// <summary>Adds to a state on the new mesh what closes its old jumps. The integral over each old cell is kept.</summary>
    public void Close((double[] Edges, double[] Modes) old, (double[] Edges, double[] Modes) fresh, bool isPeriodic)
    {
        var cells = old.Edges.Length - 1;
        var modes = old.Modes.Length / (cells * MostJumps.Length);
        if (modes < 2)
            return;

        var patches = new double[MostJumps.Length * cells * (modes + 1)];
        void Lift(int field, int cell, int side, double by)
        {
            if (Array.BinarySearch(fresh.Edges, DyadicMesh.Middle(old.Edges[cell], old.Edges[cell + 1])) < 0)
                return;

            // The Radau polynomial that is 1 on this side and 0 on the other.
            var last = (field * cells + cell) * (modes + 1) + modes;
            patches[last] += by / 2 * Math.Pow(side, modes);
            patches[last - 1] += by / 2 * Math.Pow(side, modes - 1);
        }

        for (var field = 0; field < MostJumps.Length; field++)
        {
            for (var left = 0; left < (isPeriodic ? cells : cells - 1); left++)
            {
                var right = (left + 1) % cells;
                var jump = Trace(old.Modes.AsSpan((field * cells + right) * modes, modes), side: -1)
                    - Trace(old.Modes.AsSpan((field * cells + left) * modes, modes), side: 1);
                if (!(Math.Abs(jump) <= MostJumps[field]))
                    continue;
                Lift(field, left, side: 1, jump / 2);
                Lift(field, right, side: -1, -jump / 2);
            }
        }

        foreach (var (field, isRight, miss) in Misses.Where(end => Math.Abs(end.Miss) <= MostJumps[end.Field]))
            Lift(field, isRight ? cells - 1 : 0, side: isRight ? 1 : -1, miss);

        var moved = new MeshTransfer(old.Edges, fresh.Edges, degree: modes).Apply(patches);
        for (var index = 0; index < fresh.Modes.Length; index++)
            fresh.Modes[index] += moved[index + index / modes];
    }

    static double Trace(ReadOnlySpan<double> modes, int side)
    {
        var sum = 0.0;
        for (var mode = modes.Length - 1; mode >= 0; mode--)
            sum = side * sum + modes[mode];
        return sum;
    }
}
