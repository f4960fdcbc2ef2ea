using Undular.Cli.Compiling;
using Undular.Cli.Input;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>Reads a case's equation, with the keys that shape its scheme and the names that it gives to the rest of the case.</summary>
internal static class EquationReader
{
    public static (ChosenEquation Equation, ParameterScope Scope) Read(CaseDocument document, CompilationCache cache)
    {
        var root = document.Root;
        var (setting, isBackward) = (document.Require("equation", "\"kdv\""), root["backward"]?.AsTruth());
        var inFile = setting is TextSetting file && CaseDocument.NamesFile(file)
            ? EquationSource.OfFile(file.Located, document.Resolve(file), isBackward, cache)
            : null;
        var table = new ParameterTable(root, ReadVariables(root["variables"]) ?? inFile?.Variables ?? Variables.Usual);
        var source = inFile ?? EquationSource.OfText(TextOf(setting, table.Vocabulary.Variables), table.ReadPde);
        var scope = new ParameterScope(table, source);
        var equation = new ChosenEquation(source, scope.EquationValues(), cache)
        {
            Positive = ReadPositive(root["positive"], source),
            IsBackward = isBackward,
            HasConservativeFlux = root["space"]?.AsTable(CaseKeys.Space)["flux"]?.AsChoice("upwind", "conservative") is { } flux
                ? flux == "conservative"
                : null,
        };
        return (equation, scope);
    }

    static Variables? ReadVariables(Setting? setting)
    {
        if (setting?.AsTable(CaseKeys.Variables) is not { } table)
            return null;
        string Named(string key, string usual) => Names.Spell(table[key]?.AsText("a name in quotes").Text.Trim() ?? usual);
        var variables = new Variables(Named("time", "t"), Named("space", "x"));
        return variables.Objection() is { } objection ? throw table.Error($"in variables: {objection}") : variables;
    }

    /// <summary>A table gives each unknown's rate, as py-pde has it.</summary>
    static LocatedText TextOf(Setting setting, Variables variables) => setting switch
    {
        ListSetting { Items: [_, ..] lines } => LocatedText.Joined(
            lines.ConvertAll(item => item.AsText("a list of PDEs, each in quotes").Located), setting.Where),
        TableSetting { Entries: [_, ..] rates } => LocatedText.Joined(
            rates.ConvertAll(rate => rate.AsText("its rate, in quotes").Located.After($"{rate.Key}_{variables.Time} = ")), setting.Where),
        _ => setting.AsText("a catalogue name, a PDE or a .cs file, in quotes, or a list of PDEs").Located,
    };

    static List<string> ReadPositive(Setting? setting, EquationSource source)
    {
        List<string> choices = [.. source.Unknowns.Own, .. source.Definitions.Where(own => own.Formals.Count == 0).Select(own => own.Name)];
        string Named(Setting item)
        {
            var name = Names.Spell(item.AsText($"a list of unknowns, as in [\"{choices[0]}\"]").Text);
            return choices.Contains(name)
                ? name
                : throw item.Error($"{item.Shown} is not an unknown, nor a definition of the equation. {Wording.Choices(name, choices)}");
        }

        return [.. setting?.AsItems().Select(Named).Distinct() ?? []];
    }
}
