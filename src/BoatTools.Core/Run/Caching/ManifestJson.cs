using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using BoatTools.Files;
using BoatTools.Logging;
using BoatTools.Outputs;

namespace BoatTools.Caching;

/// <summary>
/// A <see cref="Manifest"/> as an entry holds it. Every step reads or writes one, so this uses the runtime's own
/// library, which is compiled ahead.
/// </summary>
internal static class ManifestJson
{
    private static readonly JsonWriterOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <exception cref="InvalidDataException">It is no manifest.</exception>
    public static Manifest Read(byte[] bytes)
    {
        try
        {
            using var document = JsonDocument.Parse(bytes);
            var json = document.RootElement;
            var outputs = ReadAll(json.GetProperty("outputs"), ReadOutput);
            var log = ReadAll(json.GetProperty("log"), ReadChunk);
            return new Manifest(Text(json.GetProperty("key")), Text(json.GetProperty("step")), outputs, log)
            {
                Inputs = Text(json.GetProperty("inputs")),
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or IndexOutOfRangeException
            or ArgumentException or InvalidOperationException or FormatException or OverflowException)
        {
            throw new InvalidDataException("Its manifest cannot be read.", error);
        }
    }

    public static byte[] Write(Manifest manifest)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Plain))
        {
            json.WriteStartObject();
            json.WriteString("key", manifest.Key);
            json.WriteString("step", manifest.Step);
            WriteAll(json, "outputs", manifest.Outputs, WriteOutput);
            WriteAll(json, "log", manifest.Log, WriteChunk);
            json.WriteString("inputs", manifest.Inputs);
            json.WriteEndObject();
        }

        return bytes.WrittenSpan.ToArray();
    }

    private static List<T> ReadAll<T>(JsonElement rows, Func<JsonElement, T> read)
    {
        var items = new List<T>();
        foreach (var row in rows.EnumerateArray())
        {
            items.Add(read(row));
        }

        return items;
    }

    private static void WriteAll<T>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartArray();
            write(json, item);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static OutputEntry ReadOutput(JsonElement row) =>
        new(
            Path: Text(row[0]),
            Kind: Enum.Parse<FileKind>(Text(row[1])),
            Mode: row[2].GetInt32() & FileStamp.PermissionBits,
            Size: row[3].GetInt64(),
            Content: Text(row[4]))
        {
            Role = Enum.Parse<OutputRole>(Text(row[5])),
            Source = Text(row[6]),
        };

    private static void WriteOutput(Utf8JsonWriter json, OutputEntry output)
    {
        json.WriteStringValue(output.Path);
        json.WriteStringValue(output.Kind.ToString());
        json.WriteNumberValue(output.Mode);
        json.WriteNumberValue(output.Size);
        json.WriteStringValue(output.Content);
        json.WriteStringValue(output.Role.ToString());
        json.WriteStringValue(output.Source);
    }

    private static OutputChunk ReadChunk(JsonElement row) => new(Enum.Parse<OutputKind>(Text(row[0])), Text(row[1]));

    private static void WriteChunk(Utf8JsonWriter json, OutputChunk chunk)
    {
        json.WriteStringValue(chunk.Kind.ToString());
        json.WriteStringValue(chunk.Text);
    }

    private static string Text(JsonElement value) =>
        value.GetString() ?? throw new InvalidDataException("Its manifest is incomplete.");
}
