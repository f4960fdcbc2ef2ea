using System.Reflection;

namespace Undular.Cli.Compiling;

/// <summary>An assembly's image or an explanation's UTF-8, with the generator's warnings, which a cached run must repeat.</summary>
internal sealed class BuildResult(byte[] content, List<SolverWarning> warnings)
{
    readonly Lazy<Assembly> assembly = new(() => Assembly.Load(content));

    public byte[] Content { get; } = content;

    public List<SolverWarning> Warnings { get; } = warnings;

    public Assembly Load() => assembly.Value;

    public static BuildResult FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var warnings = new List<SolverWarning>();
        for (var count = reader.ReadInt32(); count > 0; count--)
            warnings.Add(new SolverWarning(reader.ReadString(), reader.ReadString()));
        return new BuildResult(reader.ReadBytes(bytes.Length), warnings);
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Warnings.Count);
        foreach (var warning in Warnings)
        {
            writer.Write(warning.Code);
            writer.Write(warning.Message);
        }

        writer.Write(Content);
        return bytes.ToArray();
    }
}
