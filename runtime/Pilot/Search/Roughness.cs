using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Measures how well a run's mesh holds its solution, from the jumps between cells and the decay of the modes.</summary>
/// <param name="byCell">Whether to keep a measure for each cell, from which a finer mesh can be laid.</param>
internal sealed class Roughness(bool byCell) : IProbe
{
    /// <summary>What a mesh misses before this share of the run has often died away. The check sees if not.</summary>
    const double SettlingShare = 0.25;

    /// <summary>
    /// An early event is no such passing thing if it is this much rougher than the data, and this share of the range.
    /// </summary>
    const double Sharpening = 10, SharpShare = 3e-3;

    /// <summary>The widest that the range of u has been.</summary>
    public static double Range(Notes notes) => notes["range"];

    public static Worst Peak(Notes notes) => notes.Worst("peak");

    public static Worst Jump(Notes notes) => notes.Worst("jump");

    public static Worst TopMode(Notes notes) => notes.Worst("top_mode");

    /// <summary>For each cell, a guess at its error in space.</summary>
    public static double[] OfCells(RunRecord run) => run.Notes.Array("roughness", run.Settings.Cells);

    public static double Of(RunRecord run) => OfCells(run).Max();

    public bool Look(Sight sight)
    {
        var (state, notes, settings) = (sight.State, sight.Notes, sight.Run.Settings);

        // Where the highest term damps, what the mesh misses between the outputs soon dies away.
        var isDamped = sight.Problem.Equation.IsDamped;
        var cells = byCell ? new double[state.Cells] : null;
        var range = 0.0;
        foreach (var field in state.Layout.CountedFields)
        {
            var (least, most) = settings.Space is JacobiSpectral
                ? ScanSpectrum(state.Fields[field], notes, cells)
                : ScanCells(state.Fields[field], notes, cells, sight.Problem, TrueJumps.Of(sight, field));

            // The range of a uniform state is only round-off.
            range = Math.Max(range, Math.Max(most - least, 1e-8 * Math.Max(-least, most)));
        }

        if (cells is not null && sight.Elapsed == 0)
            Begin(sight, cells, isDamped);
        else if (cells is not null && (sight.IsOutput || (!isDamped && Lasts(sight, cells.Max()))))
            KeepWorst(notes.Array("roughness", state.Cells), cells);
        notes["range"] = Math.Max(notes["range"], range);
        return true;
    }

    /// <summary>A ripple that the mesh cannot hold is soon gone from the run, but not from the solution.</summary>
    static void Begin(Sight sight, double[] cells, bool isDamped)
    {
        sight.Notes["roughness.start"] = cells.Max();
        if (isDamped || !sight.State.IsPeriodic)
            return;
        var squares = 0.0;
        foreach (var field in sight.State.Counted)
        {
            for (var cell = 0; cell < cells.Length; cell++)
                squares += field.Width(cell) * Math.Pow(NextMode(field.Modes(cell)), 2);
        }

        Array.Fill(sight.Notes.Array("roughness", cells.Length), Math.Sqrt(squares / sight.State.Length));
    }

    static bool Lasts(Sight sight, double roughness) => sight.Elapsed >= SettlingShare * sight.Run.Settings.Duration
        || roughness > Math.Max(Sharpening * sight.Notes["roughness.start"], SharpShare * Range(sight.Notes));

    static void KeepWorst(double[] worst, double[] cells)
    {
        for (var cell = 0; cell < worst.Length; cell++)
            worst[cell] = Math.Max(worst[cell], cells[cell]);
    }

    /// <summary>
    /// The first mode that a polynomial lacks, going by how its last ones fall. Symmetry may empty every other one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static double NextMode(ReadOnlySpan<double> modes)
    {
        if (modes.Length < 4)
            return 0;
        var (upper, lower) = (Math.Abs(modes[^1]) + Math.Abs(modes[^2]), Math.Abs(modes[^3]) + Math.Abs(modes[^4]));
        return upper < lower ? upper * upper / lower : upper;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static (double Least, double Most) ScanCells(
        Snapshot state, Notes notes, double[]? cells, SurveyedProblem problem, TrueJumps? trueJumps)
    {
        double least = double.MaxValue, most = double.MinValue;
        double previous = state.IsPeriodic ? state.Value(state.Cells - 1, 1) : state.Value(0, -1);
        Worst jump = default, top = default, peak = default;
        for (var cell = 0; cell < state.Cells; cell++)
        {
            var modes = state.Modes(cell);
            double even = 0, odd = 0;
            for (var m = 0; m < modes.Length; m += 2)
                even += modes[m];
            for (var m = 1; m < modes.Length; m += 2)
                odd += modes[m];
            var (low, high) = (double.MinNative(modes[0], even - Math.Abs(odd)), double.MaxNative(modes[0], even + Math.Abs(odd)));
            least = double.MinNative(least, low);
            most = double.MaxNative(most, high);
            var step = even - odd - previous;
            var gap = Math.Abs(trueJumps?.ErrorIn(step, state.Edges[cell], cell) ?? step);
            previous = even + odd;

            if (gap > jump.Size)
                jump = new(gap, state.Time, state.Edges[cell]);
            if (Math.Abs(modes[^1]) > top.Size)
                top = new(Math.Abs(modes[^1]), state.Time, state.Position(cell, 0));
            if (double.MaxNative(-low, high) > peak.Size)
                peak = new(Math.Max(-low, high), state.Time, state.Position(cell, 0));
            if (cells is null)
                continue;
            var before = cell > 0 ? cell - 1 : state.Cells - 1;
            cells[before] = double.MaxNative(cells[before], gap);
            cells[cell] = double.MaxNative(cells[cell], double.MaxNative(gap, NextMode(modes)));
        }

        // A jump in the initial data may be meant, and may fall on an edge.
        if (state.Time > problem.StartTime)
            notes.Note("jump", jump);
        notes.Note("top_mode", top);
        notes.Note("peak", peak);
        return (least, most);
    }

    /// <summary>One polynomial has no worst cell, so the place given is where it is steepest.</summary>
    static (double Least, double Most) ScanSpectrum(Snapshot state, Notes notes, double[]? cells)
    {
        var (steepest, previous) = (default(Worst), state.Value(0, -1));
        for (var sample = 1; sample <= 2 * state.Degree; sample++)
        {
            var xi = (double)sample / state.Degree - 1;
            var value = state.Value(0, xi);
            if (Math.Abs(value - previous) > steepest.Size)
                steepest = new(Math.Abs(value - previous), state.Time, state.Position(0, xi));
            previous = value;
        }

        var top = Math.Max(Math.Abs(state.Coefficients[^1]), Math.Abs(state.Coefficients[^2]));
        var (least, most) = state.Extent();
        notes.Note("top_mode", steepest with { Size = top, Time = state.Time });
        notes.Note("peak", steepest with { Size = Math.Max(-least, most), Time = state.Time });
        cells?[0] = Math.Max(cells[0], top);
        return (least, most);
    }
}
