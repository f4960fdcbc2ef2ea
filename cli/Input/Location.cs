namespace Undular.Cli.Input;

/// <summary>A place in a file, or a command-line argument, which has no line. Lines and columns count from 1.</summary>
internal sealed record Location(string Source, int Line = 0, int Column = 0)
{
    public bool IsInFile => Line > 0;

    public override string ToString() => !IsInFile ? Source : Column > 0 ? $"{Source}({Line},{Column})" : $"{Source}({Line})";
}
