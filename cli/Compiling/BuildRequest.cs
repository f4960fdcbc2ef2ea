using System.Security.Cryptography;
using System.Text;
using Undular.Generator;

namespace Undular.Cli.Compiling;

/// <summary>What a declaration is turned into: code to run, or one of the forms of <c>explain</c>.</summary>
internal enum Product
{
    Assembly,
    Text,
    Latex,
    CSharp,
}

/// <summary>A declaration to compile, with the degrees and the constants that replace its own.</summary>
internal sealed record BuildRequest(
    EquationSource Source, IReadOnlyList<int> Degrees, Dictionary<string, double> Constants, Product Product)
{
    /// <summary>Every complex unknown, if the case's data add to those of the declaration; or else none.</summary>
    public IReadOnlyList<string> Complex { get; init; } = [];

    /// <summary>The unknowns to keep positive in place of the declaration's own, if the case names any.</summary>
    public IReadOnlyList<string> Positive { get; init; } = [];

    /// <summary>Whether runs go backward, if the case says.</summary>
    public bool? IsBackward { get; init; }

    /// <summary>Whether the fluxes leave out all damping, if the case says.</summary>
    public bool? HasConservativeFlux { get; init; }

    /// <summary>
    /// A digest of all that decides the result: the request, and the very builds of the tool, the generator and the runtime.
    /// </summary>
    public string Key()
    {
        var constants = Constants.Select(constant => $"{constant.Key}={constant.Value:R}").Order(StringComparer.Ordinal);
        var builds =
            $"{typeof(BuildRequest).Module.ModuleVersionId} {typeof(PdeSymbols).Module.ModuleVersionId} "
            + $"{typeof(Problem).Module.ModuleVersionId}";
        var choices = $"{Product} {string.Join(',', Degrees)} {string.Join(',', constants)} {string.Join(',', Complex)} "
            + $"{string.Join(',', Positive)} {IsBackward} {HasConservativeFlux}";
        var identity = $"{builds} {Environment.Version}\n{choices}\n{Source.FilePath}\n{Source.Declaration()}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)));
    }
}
