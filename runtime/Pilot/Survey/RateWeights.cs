using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>
/// Puts a u_t on the scale of u: it counts for the change that it makes over one radian of the data's typical wave.
/// </summary>
internal static class RateWeights
{
    /// <param name="equation">The equation.</param>
    /// <param name="probe">The initial data.</param>
    /// <param name="duration">The length of the run.</param>
    public static double[] Of(BoundEquation equation, Func<Snapshot> probe, double duration)
    {
        var time = equation.HasRates ? TimeScale(equation, probe(), duration) : 1;
        return [.. Enumerable.Range(0, equation.Fields).Select(field => equation.Layout.Owner(field).IsRate ? time : 1)];
    }

    static double TimeScale(BoundEquation equation, Snapshot data, double duration)
    {
        static double Size(Snapshot state) => state.ErrorAgainst(_ => 0).L2;
        var waveNumber = data.Fields.Select(field => Size(field.Derivative()) / Size(field))
            .Where(double.IsFinite)
            .Append(Math.PI / data.Length)
            .Max();
        var symbol = LinearSymbol.Of(
            equation, data.Value(data.Cells / 2, 0), data.Position(data.Cells / 2, 0), data.Time + duration / 2);
        var frequency = symbol.IsFinite ? symbol.At(waveNumber).Radius : 0;
        return 1 / Math.Max(frequency, 1 / duration);
    }
}
