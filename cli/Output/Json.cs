using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Undular.Cli.Output;

/// <summary>JSON written by hand: a serialiser's reflection would take longer than a small run.</summary>
internal static class Json
{
    public static string Object(Action<Utf8JsonWriter> writeMembers) =>
        Object(
            writeMembers,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            });

    /// <summary>On one line, with every character escaped that means something in HTML.</summary>
    public static string ObjectForHtml(Action<Utf8JsonWriter> writeMembers) =>
        Object(writeMembers, new JsonWriterOptions { Encoder = JavaScriptEncoder.Default });

    /// <summary>JSON has no NaN or infinity, so they become null.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    public static void WriteReals(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            if (double.IsFinite(value))
                json.WriteNumberValue(value);
            else
                json.WriteNullValue();
        }

        json.WriteEndArray();
    }

    public static void WriteNorms(this Utf8JsonWriter json, string name, IEnumerable<double?> norms)
    {
        json.WriteStartObject(name);
        foreach (var (norm, value) in Norms.Names.Zip(norms))
            json.WriteReal(norm, value);
        json.WriteEndObject();
    }

    public static void WriteWarnings(this Utf8JsonWriter json, IEnumerable<SolverWarning> warnings)
    {
        json.WriteStartArray("warnings");
        foreach (var warning in warnings)
        {
            json.WriteStartObject();
            json.WriteCodeAndMessage(warning.Code, warning.Message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteError(this Utf8JsonWriter json, string code, string message)
    {
        json.WriteStartObject("error");
        json.WriteCodeAndMessage(code, message);
        json.WriteEndObject();
    }

    static string Object(Action<Utf8JsonWriter> writeMembers, JsonWriterOptions options)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    static void WriteCodeAndMessage(this Utf8JsonWriter json, string code, string message)
    {
        json.WriteString("code", code);
        json.WriteString("message", message);
    }
}
