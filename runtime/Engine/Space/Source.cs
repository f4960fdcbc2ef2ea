using Undular.Data;

namespace Undular.Engine.Space;

/// <summary>A part of a source that keeps its shape, and so is projected once. A steady one has no strength.</summary>
internal sealed record StandingSource(Profile Shape, Func<double, double>? Strength);

/// <summary>A part of a source that is projected at each time, over the panels that it has then.</summary>
internal sealed record MovingSource(Func<double, double, double> Value, Func<double, ReadOnlySpan<double>> PanelsAt);

/// <summary>A function of x and t, as a sum of parts.</summary>
internal sealed record Source(StandingSource[] Standing, MovingSource[] Moving)
{
    public static Source None { get; } = new([], []);

    public bool IsNone => Standing.Length + Moving.Length == 0;

    public bool Varies => Moving.Length > 0 || Array.Exists(Standing, part => part.Strength is not null);

    public Source Plus(Source other) => new([.. Standing, .. other.Standing], [.. Moving, .. other.Moving]);

    public double Evaluate(double x, double time)
    {
        var sum = 0.0;
        foreach (var part in Standing)
            sum += part.Shape.Function(x) * (part.Strength?.Invoke(time) ?? 1);
        foreach (var part in Moving)
            sum += part.Value(x, time);
        return sum;
    }
}
