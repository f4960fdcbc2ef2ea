namespace Undular;

/// <summary>How an accuracy takes the error over x.</summary>
public enum AccuracyNorm
{
    /// <summary>Its largest magnitude.</summary>
    Max,

    /// <summary>The mean of its magnitude.</summary>
    Mean,
}
