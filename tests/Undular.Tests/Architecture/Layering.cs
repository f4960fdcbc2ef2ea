namespace Undular.Tests.Architecture;

/// <summary>Finds where a project's sources and its diagram disagree.</summary>
internal sealed class Layering(List<Part> diagram, Sources sources)
{
    public List<string> Faults() =>
        [.. Unlisted(), .. Empty(), .. UsesOutOfOrder(), .. UsesInCircles()];

    /// <summary>Null unless the two files lie in different subfolders of one folder.</summary>
    static (string From, string To)? Siblings(Use use)
    {
        var from = use.File.Split('/')[..^1];
        var to = use.DeclaredIn.Split('/')[..^1];
        var shared = from.AsSpan().CommonPrefixLength(to);
        if (shared == from.Length || shared == to.Length)
            return null;

        return (string.Join('/', from[..(shared + 1)]), string.Join('/', to[..(shared + 1)]));
    }

    static bool Reaches(ILookup<string, string> used, string start, string goal)
    {
        List<string> reached = [start];
        for (var next = 0; next < reached.Count; next++)
            reached.AddRange([.. used[reached[next]].Except(reached)]);
        return reached.Contains(goal);
    }

    Part? PartOf(string file) => diagram.Where(part => part.Holds(file)).MaxBy(part => part.Name.Length);

    IEnumerable<string> Unlisted() =>
        from file in sources.Files
        where PartOf(file) is null
        select $"{file} is in no layer of the diagram";

    IEnumerable<string> Empty() =>
        from part in diagram
        where !sources.Files.Exists(file => PartOf(file) == part)
        select $"{part.Name} is in the diagram, and has no source";

    IEnumerable<string> UsesOutOfOrder() =>
        from use in sources.Uses
        let user = PartOf(use.File)
        let used = PartOf(use.DeclaredIn)
        where user is not null && used is not null
        where used != user && used.Depth <= user.Depth
        select $"{use}, which is not in a lower layer";

    IEnumerable<string> UsesInCircles()
    {
        var crossings = new List<(Use Use, string From, string To)>();
        foreach (var use in sources.Uses.Where(use => PartOf(use.File) == PartOf(use.DeclaredIn)))
        {
            if (Siblings(use) is var (from, to))
                crossings.Add((use, from, to));
        }

        var used = crossings.ToLookup(crossing => crossing.From, crossing => crossing.To);
        return crossings
            .Where(crossing => Reaches(used, crossing.To, crossing.From))
            .Select(crossing => $"{crossing.Use}, which closes a circle of subfolders");
    }
}
