namespace Undular.Equations;

/// <summary>The Kuramoto-Sivashinsky equation, which is chaotic on long domains.</summary>
[WaveEquation("u_t + u*u_x + alpha*u_xx + nu*u_xxxx = 0")]
public sealed partial class KuramotoSivashinsky
{
    /// <summary>α, which drives long waves.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>ν, which damps short ones.</summary>
    public double Nu { get; init; } = 1;
}
