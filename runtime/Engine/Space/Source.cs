using Undular.Data;

namespace Undular.Engine.Space;

/// <summary>A part of a source that keeps its shape, and so is projected once. A steady one has no strength.</summary>
internal sealed record StandingSource(Profile Shape, Func<double, double>? Strength, int Field = 0);

/// <summary>A part of a source that is projected at each time, over the panels that it has then.</summary>
internal sealed record MovingSource(Func<double, double, double> Value, Func<double, ReadOnlySpan<double>> PanelsAt, int Field = 0);

/// <summary>A function of x and t for each field, as a sum of parts.</summary>
internal sealed record Source(StandingSource[] Standing, MovingSource[] Moving)
{
    public static Source None { get; } = new([], []);

    public bool IsNone => Standing.Length + Moving.Length == 0;

    public bool Varies => Moving.Length > 0 || Array.Exists(Standing, part => part.Strength is not null);

    public Source Plus(Source other) => new([.. Standing, .. other.Standing], [.. Moving, .. other.Moving]);

    /// <summary>The same parts, in the equation of another field.</summary>
    public Source In(int field) => In(_ => field);

    public Source In(Func<int, int> fieldFor) => new(
        Array.ConvertAll(Standing, part => part with { Field = fieldFor(part.Field) }),
        Array.ConvertAll(Moving, part => part with { Field = fieldFor(part.Field) }));

    public double Evaluate(int field, double x, double time)
    {
        var sum = 0.0;
        foreach (var part in Standing)
            sum += part.Field == field ? part.Shape.Function(x) * (part.Strength?.Invoke(time) ?? 1) : 0;
        foreach (var part in Moving)
            sum += part.Field == field ? part.Value(x, time) : 0;
        return sum;
    }
}
