namespace Undular.Generator.Declarations;

/// <summary>Gives each equation an unknown of its own, by Kuhn's augmenting paths.</summary>
internal static class Matching
{
    /// <param name="candidates">The unknowns that each equation could determine, likeliest first.</param>
    /// <returns>Null for an equation that is left with none.</returns>
    public static WrittenUnknown?[] Of(List<List<WrittenUnknown>> candidates)
    {
        var owners = new WrittenUnknown?[candidates.Count];
        bool Place(int equation, HashSet<WrittenUnknown> tried)
        {
            foreach (var unknown in candidates[equation].OrderBy(owners.Contains).Where(tried.Add))
            {
                var holder = Array.IndexOf(owners, unknown);
                if (holder >= 0 && !Place(holder, tried))
                    continue;
                owners[equation] = unknown;
                return true;
            }

            return false;
        }

        foreach (var equation in Enumerable.Range(0, candidates.Count).OrderBy(equation => candidates[equation].Count))
            Place(equation, []);
        return owners;
    }
}
