using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>A KEY=VALUE from the command line. An empty value removes the key.</summary>
internal sealed record Override(string Option, string Key, string Value)
{
    public static Override Parse(string option, string argument) =>
        argument.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value] && !key.Split('.').Contains("")
            ? new Override(option, key, value)
            : throw new InputException(
                ErrorCodes.Usage, $"{option} takes KEY=VALUE, such as space.cells=160, not {Wording.Quote(argument)}.");

    public void ApplyTo(TableSetting root)
    {
        var where = new Location($"{Option} {Wording.Excerpt(ToString())}");
        var keys = Key.Split('.', StringSplitOptions.TrimEntries);
        var table = root;
        foreach (var step in keys[..^1])
        {
            if (table[step] is not TableSetting)
            {
                if (Value.Length == 0)
                    return;
                table.Remove(step);
            }

            table = TomlReader.Descend(table, [step], where);
        }

        var key = table[keys[^1]]?.Key ?? keys[^1];
        if (table.HoldsParameters && key != keys[^1] && Scope.Match(keys[^1], [key], WrittenNames.Spelt(root)) is null)
            key = keys[^1];
        else
            table.Remove(key);
        if (Value.Length == 0)
            return;

        var setting = TomlReader.ReadValue(table.PathOf(key), Value, where) with { Key = key };
        foreach (var displaced in Displaced(setting, table))
            table.Remove(displaced);
        table.Add(setting);
    }

    public override string ToString() => $"{Key}={Value}";

    static IEnumerable<string> Displaced(Setting setting, TableSetting siblings) => setting switch
    {
        { Path: "time.step" } => ["tolerance"],
        { Path: "output.snapshots" } => ["times"],
        { Path: "output.times" } => ["snapshots"],
        { Path: "time.tolerance" } => ["step"],
        { Path: "space.cells" } => siblings["tolerance"] is { Where.IsInFile: true } ? ["tolerance"] : [],
        { Path: "space.tolerance" } => siblings["cells"] is { Where.IsInFile: true } ? ["cells"] : [],
        TextSetting { Path: "space.method" } method =>
            (method.Is("jacobi") ? CaseKeys.Galerkin : CaseKeys.Jacobi).Where(key => siblings[key] is { Where.IsInFile: true }),
        _ => [],
    };
}
