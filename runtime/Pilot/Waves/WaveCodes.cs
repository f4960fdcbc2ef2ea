namespace Undular.Pilot.Waves;

/// <summary>The codes of failures and warnings, on which scripts depend.</summary>
internal static class WaveCodes
{
    public const string Flat = "flat-wave";
    public const string NoConvergence = "no-convergence";
    public const string Unbalanced = "unbalanced-wave";
    public const string NotSolitary = "not-solitary";
    public const string Unresolved = "unresolved-wave";

    public const string AccuracyNotMet = "accuracy-not-met";
    public const string UnlikeGuess = "unlike-guess";
    public const string FeelsEnds = "wave-feels-ends";
    public const string ModeFeelsEnds = "mode-feels-ends";
    public const string DoubtfulStability = "doubtful-stability";
    public const string BranchStalled = "branch-stalled";
}
