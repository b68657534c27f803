using System.Text.RegularExpressions;
using BoatTools.Diagnostics;
using BoatTools.Files;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Json;

/// <summary>Reads JSON as people save it, and notes on every value where it stands.</summary>
internal sealed class JsonParser : IDisposable
{
    private readonly string _text;
    private readonly LineMap _lines;
    private readonly JsonTextReader _reader;
    private readonly Faults _faults;
    private int _start;
    private int _end;

    private JsonParser(string text, string source, Faults faults)
    {
        _text = JsonComments.Blank(text);
        _lines = new LineMap(source, _text);
        _reader = new JsonTextReader(new StringReader(_text))
        {
            DateParseHandling = DateParseHandling.None,
            MaxDepth = null,
        };
        _faults = faults;
    }

    /// <summary>The object in a file; null when the file is absent or, with a fault, when it is broken.</summary>
    public static JObject? ReadObject(IWorkspaceFiles files, string path, Faults faults)
    {
        try
        {
            return files.ReadText(path) is { } text ? Parse(text, path, faults).AsObject("The file", faults) : null;
        }
        catch (BoatException error)
        {
            faults.Add(error);
            return null;
        }
    }

    public static JToken Parse(string text, string source, Faults faults)
    {
        using var parser = new JsonParser(text, source, faults);
        return parser.ReadDocument();
    }

    public void Dispose() => _reader.Close();

    private JToken ReadDocument()
    {
        try
        {
            Advance("The file is empty. Write {} for no settings.");
            var value = ReadValue(depth: 1);

            // The reader overlooks a last character that follows a lone carriage return.
            if (_reader.Read() || _text.AsSpan().TrimEnd().Length > _end)
            {
                throw Broken(_end, "Text follows the end of the JSON value.");
            }

            return value;
        }
        catch (JsonReaderException error)
        {
            var offset = _lines.StartOf(error.LineNumber) + error.LinePosition;
            throw Broken(Math.Min(offset, _text.Length), Explain(error));
        }
    }

    private static string Explain(JsonReaderException error)
    {
        const string place = @" Path '.*', line \d+, position \d+\.$";
        var cause = Regex.Replace(error.Message, place, "", RegexOptions.Singleline);
        var followsValue = cause.StartsWith("After parsing a value", StringComparison.Ordinal);
        return followsValue ? $"{cause} Is a comma missing before it?" : cause;
    }

    private JToken ReadValue(int depth)
    {
        if (depth > Limits.JsonDepth)
        {
            throw Broken(_start, $"The JSON is nested deeper than the limit of {Limits.JsonDepth} levels.");
        }

        var origin = _lines.At(_start);
        JToken value = _reader.TokenType switch
        {
            JsonToken.StartObject => ReadObject(depth),
            JsonToken.StartArray => ReadArray(depth),
            JsonToken.String or JsonToken.Integer or JsonToken.Float or JsonToken.Boolean => new JValue(_reader.Value),
            JsonToken.Null => JValue.CreateNull(),
            _ => throw Broken(_start, "A value is missing here."),
        };
        return value.From(origin);
    }

    private JObject ReadObject(int depth)
    {
        var result = new JObject();
        while (Advance("The file ends before an object's closing brace.") == JsonToken.PropertyName)
        {
            var name = (string?)_reader.Value ?? "";
            var start = _start;
            Advance($"The file ends before the value of '{name}'.");
            var value = ReadValue(depth + 1);
            if (name.StartsWith("//", StringComparison.Ordinal))
            {
                continue;
            }

            if (result.ContainsKey(name))
            {
                _faults.Warn(_lines.At(start), $"The key '{name}' is repeated; its last value is used.");
            }

            result[name] = value;
        }

        return result;
    }

    private JArray ReadArray(int depth)
    {
        var result = new JArray();
        while (Advance("The file ends before a list's closing bracket.") != JsonToken.EndArray)
        {
            result.Add(ReadValue(depth + 1));
        }

        return result;
    }

    // The reader tells only where a token ends, so its start is found from the end of the one before.
    private JsonToken Advance(string whenAtEnd)
    {
        if (!_reader.Read())
        {
            throw Broken(_text.Length, whenAtEnd);
        }

        _start = _end;
        while (_start < _text.Length && (_text[_start] is ',' or ':' || char.IsWhiteSpace(_text[_start])))
        {
            _start++;
        }

        _end = _lines.StartOf(_reader.LineNumber) + _reader.LinePosition;
        return _reader.TokenType;
    }

    private BoatException Broken(int offset, string message) => new(new Fault(_lines.At(offset), message));
}
