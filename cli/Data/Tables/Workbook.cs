using System.Globalization;
using System.Text;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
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
        // One cell in a far corner makes a sheet of billions.
        var cells = new MemoryStream(bytes).GetSheetDimensions().Sum(range => (double)range.Rows.Count * range.Columns.Count);
        Damage.RequireSmall(path, cells * sizeof(double));

        List<(string, TableSource)> sheets = [];
        var unpacked = 0L;
        foreach (var name in new MemoryStream(bytes).GetSheetNames())
        {
            var text = TextOf(RowsOf(bytes, name), path, unpacked);
            unpacked += text.Length;
            sheets.Add((name, TableSource.OfText($"{path}[{Wording.Excerpt(name)}]", text, Separator)));
        }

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

    static IEnumerable<IDictionary<string, object?>> RowsOf(byte[] bytes, string sheet)
    {
        var inMemory = new OpenXmlConfiguration
        {
            EnableSharedStringCache = false,
            EnableConvertByteArray = false,
            MaxSynthesizedCells = Limits.DataFileBytes / sizeof(double),
        };
        var rows = new MemoryStream(bytes).Query(sheetName: sheet, excelType: ExcelType.XLSX, configuration: inMemory);
        return rows.Cast<IDictionary<string, object?>>();
    }

    /// <param name="rows">A sheet's.</param>
    /// <param name="path">The workbook.</param>
    /// <param name="unpacked">The length of the sheets before.</param>
    static string TextOf(IEnumerable<IDictionary<string, object?>> rows, string path, long unpacked)
    {
        var text = new StringBuilder();
        try
        {
            foreach (var row in rows)
            {
                foreach (var cell in row.Values)
                {
                    // One long text may be shared by every cell.
                    text.Append(Shown(cell)).Append(Separator);
                    Damage.RequireSmall(path, unpacked + text.Length);
                }

                text.Append('\n');
            }
        }
        catch (InvalidOperationException) when (text.Length == 0)
        {
            // A sheet that is a chart has no cells to find.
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
