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
}

/// <summary>How the user's unknowns lie among the real fields that are stepped.</summary>
internal sealed class UnknownSet
{
    /// <param name="fields">The fields' symbols.</param>
    /// <param name="complex">The names of the complex unknowns.</param>
    public UnknownSet(IReadOnlyList<string> fields, IReadOnlyCollection<string> complex)
    {
        var all = new List<NamedUnknown>();
        for (var field = 0; field < fields.Count; field += all[^1].Width)
        {
            var stem = Jet.Plain(Jet.Stem(fields[field]));
            var whole = complex.FirstOrDefault(name => name + Complexes.RealSuffix == stem);
            var isRate = Jet.IsRate(fields[field]);
            all.Add(new((whole ?? stem) + (isRate ? "_t" : ""), field, whole is not null, isRate));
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

    /// <summary>The name of the time variable, by which a u_t is known too.</summary>
    public string Time { get; init; } = "t";

    public NamedUnknown? Find(string name) => Array.Find(All, unknown =>
        unknown.Name == Names.Spell(name) || (unknown.IsRate && $"{Jet.Stem(unknown.Name)}_{Time}" == Names.Spell(name)));

    public NamedUnknown Owner(int field)
    {
        var index = All.Length - 1;
        while (All[index].Field > field)
            index--;
        return All[index];
    }

    /// <summary>The u of a u_t, or else the unknown itself.</summary>
    public NamedUnknown Integral(NamedUnknown unknown) => unknown.IsRate ? Owner(unknown.Field - 1) : unknown;

    /// <summary>A field's name in messages and columns.</summary>
    public string NameOf(int field) => Owner(field) is var owner && !owner.IsComplex
        ? owner.Name
        : owner.Name + (field == owner.Field ? Complexes.RealSuffix : Complexes.ImaginarySuffix);
}
