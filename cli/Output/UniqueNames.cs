namespace Undular.Cli.Output;

/// <summary>Fits the user's names in among a format's own. One that is taken gets underscores after it until it is free.</summary>
internal sealed class UniqueNames(params IEnumerable<string> reserved)
{
    readonly HashSet<string> taken = [.. reserved];

    public string Take(string name)
    {
        while (!taken.Add(name))
            name += "_";
        return name;
    }

    /// <summary>The names in their order. Those that are free are served first, so that none is displaced by a changed one.</summary>
    public List<string> Take(IEnumerable<string> names)
    {
        var wishes = names.Select(name => (Name: name, IsFree: taken.Add(name))).ToList();
        return wishes.ConvertAll(wish => wish.IsFree ? wish.Name : Take(wish.Name));
    }
}
