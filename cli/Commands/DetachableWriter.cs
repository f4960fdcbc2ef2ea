using System.Text;

namespace Undular.Cli.Commands;

/// <summary>Writes to what may be a terminal that has closed. A message that nobody can see must not stop a save.</summary>
internal sealed class DetachableWriter(TextWriter writer) : TextWriter
{
    public override Encoding Encoding => writer.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    /// <summary>In one piece, since a sweep's processes may share the stream.</summary>
    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            writer.Write(value);
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }
}
