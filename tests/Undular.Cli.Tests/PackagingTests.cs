using System.Text.Json;

namespace Undular.Cli.Tests;

public sealed class PackagingTests
{
    [Fact]
    public void The_notices_name_every_library_that_the_tool_carries()
    {
        var notices = File.ReadAllLines(Repository.PathOf("packaging/THIRD-PARTY-NOTICES.txt"));
        var named = notices.Where(line => line.Contains("  Copyright ")).Select(line => line.Trim().Split(' ')[0]).ToList();
        var locked = JsonElement.Parse(File.ReadAllText(Repository.PathOf("cli/packages.lock.json")));
        var packages = locked.GetProperty("dependencies").GetProperty("net10.0").EnumerateObject()
            .Where(package => package.Value.GetProperty("type").GetString() != "Project");

        Assert.All(packages, package =>
            Assert.Contains(named, name => $"{package.Name}.".StartsWith($"{name}.", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_readme_of_the_packages_has_the_tested_example_and_no_link_into_the_source_tree()
    {
        var readme = File.ReadAllText(Repository.PathOf("packaging/README.md"));

        Assert.DoesNotMatch(@"\]\((?!https://)|<img", readme);
        Assert.Contains(readme.Split("```csharp")[1].Split("```")[0], File.ReadAllText(Repository.PathOf("README.md")));
    }
}
