namespace Undular.Symbolic;

/// <summary>The writer's own names. One that is taken here keeps its meaning, whatever word it is.</summary>
internal sealed record Vocabulary
{
    public static Vocabulary Plain { get; } = new();

    public Variables Variables { get; init; } = Variables.Usual;

    /// <summary>Whether a name has a value: a number, or samples.</summary>
    public Func<string, bool> IsParameter { get; init; } = _ => false;

    /// <summary>Whether that value is samples of a function.</summary>
    public Func<string, bool> IsSampled { get; init; } = _ => false;

    public IReadOnlyList<Definition> Definitions { get; init; } = [];

    public bool IsTaken(string name) => IsParameter(name) || DefinitionOf(name) is not null;

    /// <summary>A name of one letter matches only as it is spelt.</summary>
    public Definition? DefinitionOf(string name)
    {
        var spelt = Definitions.FirstOrDefault(definition => definition.Name == name);
        if (spelt is not null || Definitions.Count == 0 || name.Length == 1 || IsParameter(name))
            return spelt;
        var alike = Names.Match(name, Definitions.Select(definition => definition.Name));
        return Definitions.FirstOrDefault(definition => definition.Name == alike);
    }

    /// <summary>Whether a name stands for a formula or for samples, and so may be differentiated.</summary>
    public bool IsKnownFunction(string name) => DefinitionOf(name) is not null || IsSampled(name);

    /// <summary>Whether a bracket after the name holds its arguments.</summary>
    public bool TakesArguments(string name) =>
        DefinitionOf(name) is { } own
            ? own.Formals.Count > 0
            : Names.IsFunction(name) || ((Aliases.Has(name) || Nonlocals.Named.Contains(name)) && !IsParameter(name));
}
