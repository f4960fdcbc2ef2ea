using System.Numerics;
using Undular.Cli.Compiling;
using Undular.Cli.Data;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Reads initial, exact and source. Each is a table by unknown, or where there is one unknown, its value alone.</summary>
internal sealed class UnknownsReader(DataReader data, ParameterScope scope)
{
    const string Shift = "shift";

    readonly EquationUnknowns unknowns = scope.Unknowns;
    readonly Dictionary<string, Unknown> given = scope.Unknowns.All.ToDictionary(name => name, name => new Unknown(name));

    public IReadOnlyList<Unknown> All => [.. given.Values];

    /// <summary>The time of each earlier result that the initial data come from.</summary>
    public List<double> TimesOf(Setting? initial) =>
        [.. (Summands(initial)?.SelectMany(summand => summand.Entries) ?? Entries(initial, unknowns.All))
            .Select(entry => entry.File?.Time).OfType<double>()];

    public void ReadExact(Setting? setting)
    {
        if (setting is TableSetting table && table.Entries.Prepend(table).FirstOrDefault(NamesFile) is { } file)
            throw file.Error($"{file.Path} must be a formula, since it is differentiated. With none, converge uses a finer run.");
        foreach (var (name, value, _) in Entries(setting, unknowns.All))
            given[name] = given[name] with { Exact = data.Formula(value, name) };

        static bool NamesFile(Setting entry) => entry is TableSetting table && table["file"] is not null;
    }

    public void ReadInitial(Setting? setting, double startTime, (double, double) domain, bool isPeriodic)
    {
        var profiles = Summands(setting) is { } summands
            ? summands[0].Entries.Select(entry => (entry.Name, Sum(summands, entry.Name, domain, isPeriodic)))
            : Entries(setting, unknowns.All).Select(entry => (entry.Name, entry.File is null
                ? AtStart(data.Formula(entry.Value, entry.Name))
                : Profile(entry.File, entry.Name, domain, isPeriodic)));
        foreach (var (name, (real, imaginary)) in profiles)
        {
            given[name] = imaginary is null
                ? given[name] with { Initial = real }
                : given[name] with { ComplexInitial = new ComplexFunction(real, imaginary).Evaluate };
        }

        Sampled AtStart(Formula formula) =>
            new(formula.Real.AtTime(startTime), formula.IsComplex ? formula.Imaginary.AtTime(startTime) : null);
    }

    /// <summary>A source from a file does not vary in time.</summary>
    public void ReadSource(Setting? setting, (double, double) domain, bool isPeriodic)
    {
        foreach (var (name, value, file) in Entries(setting, unknowns.Own))
        {
            if (file is null)
            {
                var formula = data.Formula(value, name);
                given[name] = formula.IsComplex
                    ? given[name] with { ComplexSource = formula.EvaluateComplex }
                    : given[name] with { Source = formula.Evaluate };
                continue;
            }

            var (real, imaginary) = Profile(file, name, domain, isPeriodic);
            given[name] = imaginary is null
                ? given[name] with { Source = (x, _) => real(x) }
                : given[name] with { ComplexSource = (x, _) => new Complex(real(x), imaginary(x)) };
        }
    }

    Sampled Profile(DataFile file, string name, (double, double) domain, bool isPeriodic)
    {
        var profile = file.Profile(NameIn(file, name), domain, isPeriodic);
        if (profile.Imaginary is not null)
            data.NoteComplex(name);
        return profile;
    }

    /// <summary>The column of a lone unknown may be headed u, whatever the equation calls it.</summary>
    string NameIn(DataFile file, string name) =>
        unknowns.Own is [var only] && name == only && name != "u" && !file.Holds(name) && file.Holds("u") ? "u" : unknowns.Spoken(name);

    /// <summary>The files that are to be shifted and added, or null if the initial data are no such sum.</summary>
    List<(List<Entry> Entries, double Shift)>? Summands(Setting? setting)
    {
        const string example = "a list of files, as in [{ file = \"a.h5\", shift = -20 }, { file = \"b.h5\", shift = 20 }]";
        var isShifted = setting is TableSetting lone && lone[Shift] is not null && unknowns.Find(Shift) is null;
        if (setting is not ListSetting && !isShifted)
            return null;

        var summands = setting!.AsItems().ConvertAll(item =>
        {
            var table = item is TableSetting named && named["file"] is not null ? named : throw item.Expected(example);
            var file = new TableSetting(table.Path, table.Where);
            file.Entries.AddRange(table.Allowing([.. CaseKeys.DataFile, Shift]).Entries.Where(entry => entry != table[Shift]));
            return (Entries: Entries(file, unknowns.All), Shift: scope.OptionalReal(table[Shift]) ?? 0);
        });
        if (summands.Count == 0)
            throw setting.Expected(example);

        var names = summands.SelectMany(summand => summand.Entries).Select(entry => entry.Name).Distinct().ToList();
        foreach (var (entries, _) in summands)
        {
            if (names.Except(entries.Select(entry => entry.Name)).FirstOrDefault() is { } missing)
                throw entries[0].File!.Refusal($"this file names no {missing}, and another does. Each must hold the same unknowns.");
        }

        return summands;
    }

    Sampled Sum(List<(List<Entry> Entries, double Shift)> summands, string name, (double, double) domain, bool isPeriodic)
    {
        var profiles = summands.SelectMany(summand => summand.Entries.Where(entry => entry.Name == name)
            .Select(entry => new ShiftedProfile(entry.File!, NameIn(entry.File!, name), summand.Shift)));
        var sum = Superposition.Of([.. profiles], domain, isPeriodic);
        if (sum.Imaginary is not null)
            data.NoteComplex(name);
        return sum;
    }

    List<Entry> Entries(Setting? setting, IReadOnlyList<string> names)
    {
        if (setting is null)
            return [];
        if (setting is not TableSetting table)
        {
            var example = string.Join(", ", names.Select(name => $"{unknowns.Spoken(name)} = \"…\""));
            return unknowns.IsSystem
                ? throw setting.Error($"the equation has several unknowns, so name each: {setting.Path} = {{ {example} }}.")
                : [new(names[0], setting, null)];
        }

        var named = table.Entries.Where(entry => !CaseKeys.IsOfDataFile(entry.Key))
            .Select(entry => Named(entry, table, names)).ToList();
        if (named.GroupBy(entry => entry.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw twice.Last().Value.KeyError($"{table.Path} gives {twice.Key} twice. Keep one of the two.");
        var hasFile = named.Count == 0 || named.Count < table.Entries.Count;
        return hasFile ? [.. named, .. FromFile(table, [.. names.Except(named.Select(entry => entry.Name))])] : named;
    }

    Entry Named(Setting entry, TableSetting table, IReadOnlyList<string> names)
    {
        if (unknowns.Find(entry.Key) is { } name && names.Contains(name))
            return new(name, entry, entry is TableSetting file ? data.File(file.Allowing(CaseKeys.DataFile)) : null);

        var advice = CaseKeys.HomeOf(entry.Key) == ""
            ? "It belongs at the top of the file, above the first table."
            : Wording.Choices(entry.Key, [.. names.Select(unknowns.Spoken), .. CaseKeys.DataFile]);
        throw entry.KeyError($"unknown key {Wording.Quote(entry.Key)} in {table.Path}. {advice}");
    }

    /// <summary>A file at the head of a table serves the unknowns that have no entry. With several, it must name them.</summary>
    List<Entry> FromFile(TableSetting table, List<string> wanted)
    {
        var file = data.File(table);
        if (unknowns.IsSystem && file.Columns is not null)
            throw table["columns"]!.KeyError("columns serves one unknown. Give each its own { file = \"…\", columns = […] }.");

        var held = wanted.FindAll(name => (!unknowns.IsSystem && name == unknowns.Own[0]) || file.Holds(unknowns.Spoken(name)));
        var lacking = wanted.Intersect(unknowns.Own).Except(held).Except(unknowns.Timeless);
        if (table.Path == "initial" && lacking.FirstOrDefault() is { } missing)
        {
            throw new InputException(ErrorCodes.InvalidData, file.NamedAt,
                $"this file names no {missing}. Head a column with it, or give it beside the file: {{ file = \"…\", "
                + $"{missing} = 0 }}.");
        }

        return held.Count > 0
            ? held.ConvertAll(name => new Entry(name, table, file))
            : throw table["file"]!.KeyError($"this file adds no unknown to the entries of {table.Path}. Remove one or the other.");
    }

    /// <summary>One unknown's data: a number or a formula, unless there is a file.</summary>
    sealed record Entry(string Name, Setting Value, DataFile? File);
}
