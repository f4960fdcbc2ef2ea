using System.Globalization;
using Undular.Validation.Report;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var root = new DirectoryInfo(AppContext.BaseDirectory);
while (root is not null && !File.Exists(Path.Combine(root.FullName, "Codegen.sln")))
    root = root.Parent;
if (root is null)
{
    Console.Error.WriteLine("This program writes into the repository, so run it from there: dotnet run --project tests/Undular.Validation");
    return 2;
}

var path = Path.Combine(root.FullName, "docs", "validation.md");
File.WriteAllText(path, ValidationPage.Compute());
Console.WriteLine($"Wrote {path}");
return 0;
