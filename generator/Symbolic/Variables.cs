namespace Undular.Symbolic;

/// <summary>What the writer calls the two variables. Inside, they are always t and x.</summary>
internal sealed record Variables(string Time, string Space)
{
    public static Variables Usual { get; } = new("t", "x");

    public bool AreUsual => this == Usual;
}
