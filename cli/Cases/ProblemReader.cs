using Undular.Cli.Data;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Reads what a case is to solve: the domain, and the initial, boundary and source data.</summary>
internal sealed class ProblemReader(CaseDocument document, ParameterScope scope)
{
    public Func<IWaveEquation, Problem> Read()
    {
        var root = document.Root;
        var domain = ReadDomain(document.Require("domain", "[-10, 10]"));
        var endTime = ReadEndTime(document.Require("end_time", "1"));
        var exact = root["exact"] is { } solution ? scope.Formula(solution) : null;
        var boundary = ReadBoundary(root["boundary"], domain, endTime);
        var initial = ReadInitial(root["initial"], domain, boundary == Boundary.Periodic);
        var manufactured = root["source"] is TextSetting word && word.Is("manufactured");
        var source = manufactured || root["source"] is not { } forcing ? null : scope.Formula(forcing);
        return equation => new Problem
        {
            Equation = equation,
            Domain = domain,
            EndTime = endTime,
            Exact = exact,
            Initial = initial,
            Boundary = boundary,
            Source = source is null ? null : source.Evaluate,
            ManufactureSource = manufactured,
        };
    }

    // The domain and the end time are checked here because data files are measured against them.
    (double Left, double Right) ReadDomain(Setting setting)
    {
        var (left, right) = scope.Pair(setting, "[0, \"2*pi\"]");
        return left < right ? (left, right) : throw setting.Error($"domain must run from left to right, but {left} is not less than {right}.");
    }

    double ReadEndTime(Setting setting) => scope.Real(setting) is > 0 and var time ? time : throw setting.Expected("positive");

    Func<double, double>? ReadInitial(Setting? setting, (double, double) domain, bool periodic)
    {
        if (setting is null)
            return null;
        if (setting is TableSetting table)
            return ReadDataFile(table).Profile(domain, periodic);

        return FormulaOrFileHint(setting).AtTime(0);
    }

    Boundary ReadBoundary(Setting? setting, (double Left, double Right) domain, double endTime)
    {
        if (setting is null or TextSetting)
            return setting?.AsChoice("periodic", "exact") == "exact" ? Boundary.Exact : Boundary.Periodic;

        var ends = setting.AsTable(CaseKeys.Boundary);
        return Boundary.Conditions(ReadEnd(ends["left"], domain.Left, endTime), ReadEnd(ends["right"], domain.Right, endTime));
    }

    IEnumerable<Condition> ReadEnd(Setting? end, double x, double endTime)
    {
        var given = end?.AsTable(CaseKeys.Conditions);
        for (var derivative = 0; derivative < CaseKeys.Conditions.Length; derivative++)
        {
            if (given?[CaseKeys.Conditions[derivative]] is { } value)
                yield return ReadCondition(value, derivative, x, endTime);
        }
    }

    Condition ReadCondition(Setting setting, int derivative, double x, double endTime)
    {
        if (setting is TableSetting table)
            return new Condition(derivative, ReadDataFile(table).History(CaseKeys.Conditions[derivative], endTime));

        var formula = FormulaOrFileHint(setting);
        return formula.UsesT ? new Condition(derivative, formula.AtPoint(x)) : new Condition(derivative, formula.Evaluate(x, 0));
    }

    Formula FormulaOrFileHint(Setting setting) =>
        setting is TextSetting text && Path.GetExtension(text.Text).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".dat" or ".h5"
            ? throw setting.Error($"to read {setting.Path} from a file, write {{ file = \"{Wording.Excerpt(text.Text)}\" }}.")
            : scope.Formula(setting);

    DataFile ReadDataFile(TableSetting table)
    {
        table.Allowing(CaseKeys.DataFile);
        var file = (table["file"] ?? throw table.Error($"{table.Path} needs a file: {{ file = \"data.csv\" }}.")).AsText("a file name in quotes");
        return new DataFile(document.Resolve(file), file.Where)
        {
            DecimalMark = table["decimal"]?.AsChoice(".", ",")[0],
            Columns = table["columns"] switch
            {
                null => null,
                ListSetting { Items: [var argument, var value] } => (Column(argument), Column(value)),
                var other => throw other.Expected("two columns, by name or by number from 1, such as [\"x\", \"eta\"] or [1, 3]"),
            },
        };

        ColumnChoice Column(Setting column) => column is TextSetting name ? new(name.Text, 0) : new(null, scope.Whole(column));
    }
}
