using System.CommandLine;
using Undular.Cli.Compiling;

namespace Undular.Cli.Commands;

internal sealed class ListCommand : Command
{
    public ListCommand(Terminal terminal)
        : base("list", "Show the catalogue: names, PDEs and parameters") => SetAction(_ => Execute(terminal.Out));

    static void Execute(TextWriter writer)
    {
        var entries = CatalogueEntry.All.OrderBy(entry => entry.Name, StringComparer.Ordinal).ToList();
        var indent = new string(' ', entries.Max(entry => entry.Name.Length) + 2);
        foreach (var entry in entries)
        {
            var equation = entry.Create();
            foreach (var (index, pde) in equation.Pde.Split(';', StringSplitOptions.TrimEntries).Index())
                writer.WriteLine((index == 0 ? entry.Name : "").PadRight(indent.Length) + pde);
            writer.WriteLine(indent + entry.Summary);
            if (EquationParameter.Of(equation) is [_, ..] parameters)
                writer.WriteLine(indent + string.Join(", ", parameters.Select(Describe)));
            writer.WriteLine();
        }
    }

    static string Describe(EquationParameter parameter) =>
        $"{parameter.Name} = "
        + $"{parameter.Default:G6}{(parameter.IsConstant ? " (other values are compiled on demand)" : "")}";
}
