using System.Globalization;
using System.Text;
using ExcelDataReader;
using Undular.Cli.Input;

namespace Undular.Cli.Data.Tables;

/// <summary>An Excel workbook. Each sheet is read as the text that it would export, so titles, headers and errors count alike.</summary>
internal sealed class Workbook(string path, List<(string Name, TableSource Table)> sheets) : DataSource
{
    const char Separator = '\t';

    readonly List<SolverWarning> choices = [];

    public override IEnumerable<SolverWarning> Warnings => choices.Distinct().Concat(sheets.SelectMany(sheet => sheet.Table.Warnings));

    public static Workbook Open(string path, byte[] bytes) => Damage.Guard(path, "workbook", () =>
    {
        // The reader asks for a legacy code page even if the file has no use for one.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        List<(string, TableSource)> sheets = [];
        var unpacked = 0.0;
        do
        {
            var text = TextOf(reader, path, unpacked);
            unpacked += text.Length;
            sheets.Add((reader.Name, TableSource.OfText($"{path}[{Wording.Excerpt(reader.Name)}]", text, Separator)));
        }
        while (reader.NextResult());
        return new Workbook(path, sheets);
    });

    public override bool Holds(string name) => sheets.Exists(sheet => sheet.Table.Holds(name));

    public override Series Read(DataFile file, Wanted wanted) =>
        (file.Sheet is { } chosen ? Chosen(file, chosen) : Likeliest(file, wanted)).Read(file, wanted);

    TableSource Chosen(DataFile file, ColumnChoice choice)
    {
        var index = choice.Name is null
            ? choice.Number - 1
            : sheets.FindIndex(sheet => sheet.Name.Equals(choice.Name, StringComparison.OrdinalIgnoreCase));
        var asked = choice.Name ?? $"{choice.Number}";
        return index >= 0 && index < sheets.Count
            ? sheets[index].Table
            : throw file.Refusal(
                $"there is no sheet {Wording.Quote(asked)}. {Wording.Choices(asked, sheets.ConvertAll(sheet => sheet.Name))}");
    }

    /// <summary>The first sheet that names the quantity, or else the first that has samples.</summary>
    TableSource Likeliest(DataFile file, Wanted wanted)
    {
        var names = file.Columns?.Value.Name is { } chosen ? [chosen] : wanted.ValueNames;
        var naming = sheets.FindAll(sheet => names.Any(sheet.Table.Holds));
        var candidates = naming.Count > 0 ? naming : sheets.FindAll(sheet => sheet.Table.HasSamples);
        if (candidates is [var first, var second, ..])
        {
            choices.Add(new("unread-sheet",
                $"{path}: {wanted.Value} is read from the sheet {Wording.Quote(first.Name)}, though {Wording.Quote(second.Name)} "
                + $"could hold it too. Say which in the case: {{ file = \"…\", sheet = \"{Wording.Excerpt(first.Name)}\" }}."));
        }

        return candidates.FirstOrDefault(sheets[0]).Table;
    }

    /// <param name="reader">At the start of a sheet.</param>
    /// <param name="path">The workbook.</param>
    /// <param name="unpacked">The length of the sheets before.</param>
    static string TextOf(IExcelDataReader reader, string path, double unpacked)
    {
        // One cell in a far corner makes a sheet of billions, and one long text may be shared by every cell.
        Damage.RequireSmall(path, unpacked + (double)reader.RowCount * reader.FieldCount);
        var text = new StringBuilder();
        while (reader.Read())
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                text.Append(Shown(reader.GetValue(column))).Append(Separator);
                Damage.RequireSmall(path, unpacked + text.Length);
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    static string Shown(object? cell) => cell switch
    {
        string words => words.ReplaceLineEndings(" ").Replace(Separator, ' ').Replace('\u00a0', ' '),
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
