using Undular.Cli.Data;
using Undular.Cli.Data.Tables;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Reads the formulas and files that give an unknown its data, and notes which unknowns they make complex.</summary>
internal sealed class DataReader(CaseDocument document, ParameterScope scope, bool isBackward)
{
    readonly Dictionary<TableSetting, DataFile> files = new(ReferenceEqualityComparer.Instance);
    readonly Dictionary<string, Lazy<DataSource>> contents = [];
    readonly HashSet<string> complex = [];

    public IReadOnlyCollection<string> Complex => complex;

    /// <summary>What the user should know of the files, once all are read.</summary>
    public IEnumerable<SolverWarning> Warnings =>
        contents.Values.Where(file => file.IsValueCreated).SelectMany(file => file.Value.Warnings);

    /// <param name="quantity">An unknown, or one of its derivatives.</param>
    public void NoteComplex(string quantity) => complex.Add(
        scope.Unknowns.Own.Contains(quantity) || !quantity.Contains('_') ? quantity : quantity[..quantity.LastIndexOf('_')]);

    public Formula Formula(Setting setting, string quantity)
    {
        if (setting is TextSetting text && DataFile.IsNamedBy(text.Text))
            throw setting.Error($"to read {setting.Path} from a file, write {{ file = \"{Wording.Excerpt(text.Text)}\" }}.");

        var formula = scope.Formula(setting);
        if (formula.IsComplex)
            NoteComplex(quantity);
        return formula;
    }

    /// <summary>The file that a table names. It is read once, as a pipe must be, however many settings it serves.</summary>
    public DataFile File(TableSetting table)
    {
        if (files.TryGetValue(table, out var known))
            return known;

        var named = table["file"] ?? throw table.Error($"{table.Path} needs a file: {{ file = \"data.csv\" }}.");
        var file = named.AsText("a file name in quotes");
        var path = document.Resolve(file);
        contents.TryAdd(path, new(() => DataFormats.Open(path, file.Where)));
        if (table["sheet"] is { } stray && contents[path].Value is not Workbook)
            throw stray.KeyError("only a workbook has sheets. Remove this key.");
        return files[table] = new DataFile(path, file.Where, contents[path])
        {
            Sheet = table["sheet"] is { } sheet ? Column(sheet) : null,
            Variables = scope.Scope.Variables,
            IsBackward = isBackward,
            DecimalMark = table["decimal"]?.AsChoice(".", ",")[0],
            Columns = table["columns"] switch
            {
                null => null,
                ListSetting { Items.Count: 2 or 3 } list => (Column(list.Items[0]), Column(list.Items[1])),
                var other => throw other.Expected(
                    "two columns, by name or by number from 1, such as [\"x\", \"eta\"] or [1, 3]; a third is the imaginary part"),
            },
            ImaginaryColumn = table["columns"] is ListSetting { Items: [_, _, var imaginary] } ? Column(imaginary) : null,
        };
    }

    ColumnChoice Column(Setting column) => column is TextSetting name ? new(name.Text, 0) : new(null, scope.Whole(column));
}
