using Undular.CompilerServices;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Cli.Compiling;

/// <summary>What a case must know of an equation's unknowns to read its data, before any kernel is compiled.</summary>
/// <param name="All">In order, each u_t of an equation that has u_tt after its u.</param>
/// <param name="Complex">Those that are known to be complex whatever their data.</param>
internal sealed record EquationUnknowns(IReadOnlyList<string> All, IReadOnlyList<string> Complex)
{
    /// <summary>Those that have an equation of their own, which a u_t has not.</summary>
    public IReadOnlyList<string> Own { get; } = [.. All.Where(name => Jet.Stem(name) == name)];

    /// <summary>Those that have no time derivative. A constraint determines them, so they need no initial data.</summary>
    public IReadOnlyList<string> Timeless { get; init; } = [];

    public Variables Variables { get; init; } = Variables.Usual;

    public bool IsSystem => Own.Count > 1;

    public static EquationUnknowns Of(IWaveEquation equation)
    {
        var scheme = ParsedScheme.Of(equation.Compile().Scheme);
        var all = scheme.Layout.All;
        var complex = all.Where(unknown => unknown.IsComplex);
        return new([.. all.Select(unknown => unknown.Name)], [.. complex.Select(unknown => unknown.Name)])
        {
            Timeless = [.. all.Where(unknown => scheme.Rows[unknown.Field].Kind == RowKind.Constraint).Select(unknown => unknown.Name)],
        };
    }

    /// <summary>As the case calls it: a u_t is u_z where the time is z.</summary>
    public string Spoken(string name) => Variables.Spoken(name);

    /// <summary>The unknown that a key names. Letter case matters, but η is eta.</summary>
    public string? Find(string key) => All.FirstOrDefault(name => Spoken(name) == Names.Spell(key));
}
