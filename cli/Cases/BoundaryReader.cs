using Undular.Cli.Data;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>Reads the conditions at the two ends. The solver decides whether they make the problem well-posed.</summary>
internal sealed class BoundaryReader(DataReader data, ParameterScope scope, (double Start, double End) times)
{
    /// <summary>How many of each unknown's derivatives a message offers.</summary>
    const int OfferedDerivatives = 4;

    Variables Variables => scope.Scope.Variables;

    bool IsLoneU => scope.Unknowns.Own is ["u"] && Variables.AreUsual;

    public Boundary Read(Setting? setting, (double Left, double Right) domain)
    {
        if (setting is null or TextSetting)
            return setting?.AsChoice("periodic", "exact") == "exact" ? Boundary.Exact : Boundary.Periodic;

        var ends = setting.AsTable(CaseKeys.Boundary);
        return Boundary.Conditions(ReadEnd(ends["left"], domain.Left), ReadEnd(ends["right"], domain.Right));
    }

    IEnumerable<Condition> ReadEnd(Setting? end, double x) => end switch
    {
        null => [],
        TextSetting word when word.Is("open") => [Condition.Open],
        TableSetting table => ReadTable(table, x),
        ListSetting list => list.Items.SelectMany(ReadEquations),
        _ => ReadEquations(end),
    };

    IEnumerable<Condition> ReadEquations(Setting setting)
    {
        if (setting is not TextSetting text || !text.Text.Contains('='))
        {
            var u = scope.Unknowns.Own[0];
            throw setting.Expected($"a table, as in {{ {u} = 0 }}, a list of equations, as in [\"{u}_x + 2*{u} = 0\"], or \"open\"");
        }

        foreach (var equation in EquationList.Of(text.Text))
        {
            NoteIfComplex(scope.InUnknowns(text with { Text = equation }, Dialect.Pde));
            yield return new Condition(equation.Trim());
        }
    }

    IEnumerable<Condition> ReadTable(TableSetting table, double x)
    {
        var quantities = table.Entries.ConvertAll(entry => (Name: QuantityOf(entry, table), Value: entry));
        if (quantities.GroupBy(quantity => quantity.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            var earlier = twice.First().Value;
            throw twice.Last().Value.KeyError($"{earlier.Path} is already set at {earlier.KeyLocation}. Keep one of the two.");
        }

        // The order in which a table is written is no part of a case's fingerprint, so it must not change the run.
        return quantities.OrderBy(quantity => quantity.Name, StringComparer.Ordinal)
            .SelectMany(quantity => ReadValue(quantity.Name, quantity.Value, x));
    }

    string QuantityOf(Setting entry, TableSetting table)
    {
        var key = IsLoneU && CaseKeys.IsConditionOnU(entry.Key.Split('_')[0]) ? entry.Key.ToLowerInvariant() : Names.Spell(entry.Key);
        var stem = key.LastIndexOf('_') is > 0 and var mark && Variables.LettersOf(key[(mark + 1)..]) is not null ? key[..mark] : key;
        if (scope.Unknowns.Own.Contains(stem) || (scope.Scope.Definitions.Any(own => own.Name == stem) && scope.HoldsUnknowns(stem)))
        {
            scope.NoteUses(stem, Dialect.Pde);
            return key;
        }

        var suffixes = CaseKeys.Conditions.Take(OfferedDerivatives).Select(condition => condition[1..]);
        var choices = IsLoneU
            ? CaseKeys.Conditions
            : [.. scope.Unknowns.Own.SelectMany(_ => suffixes, (name, suffix) => Variables.Spoken(name + suffix))];
        throw entry.KeyError($"unknown key {Wording.Quote(entry.Key)} in {table.Path}. {Wording.Choices(entry.Key, choices)}");
    }

    Condition[] ReadValue(string quantity, Setting setting, double x)
    {
        if (setting is TableSetting table)
            return ReadHistory(quantity, data.File(table.Allowing(CaseKeys.DataFile)));

        if (setting is TextSetting text && UsesUnknowns(text))
        {
            if (NoteIfComplex(scope.InUnknowns(text, Dialect.Pde)))
                data.NoteComplex(quantity);
            return [new Condition($"{quantity} = {text.Text}")];
        }

        var formula = data.Formula(setting, quantity);
        return formula.IsComplex
            ? [Given($"real({quantity})", formula.Real, x), Given($"imag({quantity})", formula.Imaginary, x)]
            : [Given(quantity, formula, x)];
    }

    /// <summary>A data file's name may hold an unknown's, and gets its own advice.</summary>
    bool UsesUnknowns(TextSetting text) => !DataFile.IsNamedBy(text.Text) && scope.HoldsUnknowns(text.Text);

    Condition[] ReadHistory(string quantity, DataFile file)
    {
        var (real, imaginary) = file.History(quantity, times);
        if (imaginary is null)
            return [Varying(quantity, real)];

        data.NoteComplex(quantity);
        return [Varying($"real({quantity})", real), Varying($"imag({quantity})", imaginary)];
    }

    Condition Given(string quantity, Formula formula, double x)
    {
        if (formula.UsesT)
            return Varying(quantity, formula.AtPoint(x));

        // A value that is not finite has no literal. The solver refuses it as it would a function's.
        var value = formula.Evaluate(x, 0);
        if (DerivativeOfU(quantity) is { } derivative)
            return new Condition(derivative, value);
        return double.IsFinite(value) ? new Condition($"{quantity} = {value:R}") : new Condition(quantity, _ => value);
    }

    Condition Varying(string quantity, Func<double, double> value) =>
        DerivativeOfU(quantity) is { } derivative ? new Condition(derivative, value) : new Condition(quantity, value);

    int? DerivativeOfU(string quantity) =>
        IsLoneU && Array.IndexOf(CaseKeys.Conditions, quantity) is >= 0 and var order ? order : null;

    bool NoteIfComplex(Expr condition)
    {
        if (Complexes.Parts(condition).Im.IsZero)
            return false;

        foreach (var symbol in condition.Symbols.Where(Jet.Is))
            data.NoteComplex(Jet.Plain(symbol));
        return true;
    }
}
