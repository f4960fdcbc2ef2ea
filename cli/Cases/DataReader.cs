using Undular.Cli.Data;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Reads the formulas and files that give an unknown its data, and notes which unknowns they make complex.</summary>
internal sealed class DataReader(CaseDocument document, ParameterScope scope, bool isBackward)
{
    readonly Dictionary<string, DataFile> files = [];
    readonly HashSet<string> complex = [];

    public IReadOnlyCollection<string> Complex => complex;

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

    /// <summary>The file that a table names. It is read once, however many unknowns it serves.</summary>
    public DataFile File(TableSetting table)
    {
        if (files.TryGetValue(table.Path, out var known))
            return known;

        var named = table["file"] ?? throw table.Error($"{table.Path} needs a file: {{ file = \"data.csv\" }}.");
        var file = named.AsText("a file name in quotes");
        return files[table.Path] = new DataFile(document.Resolve(file), file.Where)
        {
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
