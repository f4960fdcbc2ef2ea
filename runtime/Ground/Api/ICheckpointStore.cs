namespace Undular;

/// <summary>
/// Keeps the bytes from which a run continues to the same bits as if it had never stopped.
/// The store guards them against damage and against belonging to another problem.
/// </summary>
internal interface ICheckpointStore
{
    /// <summary>Asked between steps. The solver also saves when it is cancelled and when it finishes.</summary>
    bool IsDue { get; }

    /// <summary>What was last saved, or null to start afresh.</summary>
    Stream? Load();

    void Save(Action<Stream> write);
}
