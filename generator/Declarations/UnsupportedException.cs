namespace Undular.Generator.Declarations;

/// <summary>
/// An equation that can be read, but is of a kind that is not solved. Unlike a diagnostic, it loads nothing of Roslyn.
/// </summary>
internal sealed class UnsupportedException(string message) : Exception(message);
