using Undular.Symbolic;

namespace Undular;

/// <summary>An unknown as the user names it.</summary>
/// <param name="Name">Such as eta, psi or u_t.</param>
/// <param name="Field">The index of its real field. A complex one's imaginary part is the next.</param>
/// <param name="IsComplex">Whether it has two fields.</param>
/// <param name="IsRate">Whether it is the u_t of an equation that has u_tt, whose error is not counted.</param>
internal sealed record NamedUnknown(string Name, int Field, bool IsComplex, bool IsRate)
{
    public int Width => IsComplex ? 2 : 1;

    /// <summary>Its name in results. A u_t is u_z there if the time is called z.</summary>
    public string Title { get; init; } = Name;
}

/// <summary>How the user's unknowns lie among the real fields that are stepped.</summary>
internal sealed class UnknownSet
{
    /// <param name="fields">The fields' symbols.</param>
    /// <param name="complex">The names of the complex unknowns.</param>
    /// <param name="time">The name of the time variable.</param>
    public UnknownSet(IReadOnlyList<string> fields, IReadOnlyCollection<string> complex, string time = "t")
    {
        var all = new List<NamedUnknown>();
        for (var field = 0; field < fields.Count; field += all[^1].Width)
        {
            var stem = Jet.Plain(Jet.Stem(fields[field]));
            var whole = complex.FirstOrDefault(name => name + Complexes.RealSuffix == stem);
            var isRate = Jet.IsRate(fields[field]);
            string Named(string variable) => (whole ?? stem) + (isRate ? $"_{variable}" : "");
            all.Add(new(Named("t"), field, whole is not null, isRate) { Title = Named(time) });
        }

        All = [.. all];
        Counted = [.. all.Where(unknown => !unknown.IsRate)];
        CountedFields = [.. Counted.SelectMany(unknown => Enumerable.Range(unknown.Field, unknown.Width))];
        Fields = fields.Count;
    }

    UnknownSet(NamedUnknown only)
    {
        All = Counted = [only];
        CountedFields = only.IsComplex ? [0, 1] : [0];
        Fields = only.Width;
    }

    public static UnknownSet Scalar { get; } = Of("u", isComplex: false);

    /// <summary>In the order of their equations.</summary>
    public NamedUnknown[] All { get; }

    /// <summary>Those whose error counts.</summary>
    public NamedUnknown[] Counted { get; }

    public int[] CountedFields { get; }

    /// <summary>The number of real fields.</summary>
    public int Fields { get; }

    public string Listed => string.Join(", ", All.Select(unknown => unknown.Name));

    /// <summary>Those whose error counts, as a sentence lists them.</summary>
    public string Spoken => string.Join(" and ", Counted.Select(unknown => unknown.Name));

    public static UnknownSet Of(string name, bool isComplex) => new(new NamedUnknown(name, 0, isComplex, IsRate: false));

    public NamedUnknown? Find(string name) =>
        Array.Find(All, unknown => unknown.Name == Names.Spell(name) || unknown.Title == Names.Spell(name));

    public NamedUnknown Owner(int field)
    {
        var index = All.Length - 1;
        while (All[index].Field > field)
            index--;
        return All[index];
    }

    /// <summary>The u of a u_t, or else the unknown itself.</summary>
    public NamedUnknown Integral(NamedUnknown unknown) => unknown.IsRate ? Owner(unknown.Field - 1) : unknown;

    /// <summary>A field's name in messages, which speak of x and t until they are shown.</summary>
    public string NameOf(int field) => Owner(field).Name + SuffixOf(field);

    /// <summary>A field's name in results.</summary>
    public string TitleOf(int field) => Owner(field).Title + SuffixOf(field);

    string SuffixOf(int field) =>
        !Owner(field).IsComplex ? "" : field == Owner(field).Field ? Complexes.RealSuffix : Complexes.ImaginarySuffix;
}
