using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Editing;

/// <summary>
/// Edits JSON and changes only the spans that it must: comments, order, indentation and line ends stay. A path is a list of
/// keys, with a number for an entry of a list.
/// </summary>
public sealed class JsonEditor
{
    private readonly string _file;
    private string _text = null!;
    private JToken _value = null!;
    private JsonSpan _root = null!;

    internal JsonEditor(string text, string file)
    {
        _file = file;
        Load(text);
    }

    /// <summary>The value at a path, or null when there is none.</summary>
    public JToken? Get(params IReadOnlyList<string> path) => path.Aggregate((JToken?)_value, (parent, key) =>
        parent is JArray items && int.TryParse(key, out var index) ? items.ElementAtOrDefault(index) : (parent as JObject)?[key])?.DeepClone();

    /// <summary>Sets a value, and creates the objects on the way to it.</summary>
    public JsonEditor Set(IReadOnlyList<string> path, object? value)
    {
        var (trail, token) = (Trail(path), ToToken(value));
        var found = trail.Count - 1;
        if (found < path.Count && !trail[^1].IsObject && Get([.. path.Take(found)]) is not JValue { Value: null })
        {
            throw Mistake(path.Take(found), "is no object");
        }

        for (var depth = path.Count - 1; depth >= found; depth--)
        {
            token = new JObject { [path[depth]] = token };
        }

        var (span, parent) = (trail[^1], trail.ElementAtOrDefault(found - 1));
        return found < path.Count && span.IsObject ? Change((_, layout) => layout.Append(span, parent, token.First!))
            : found == path.Count && JToken.DeepEquals(Get(path), token) ? this
            : Change((text, layout) => text.Replace(span.Start, span.End - span.Start, layout.Write(token, parent is null || layout.IsTall(parent, null) ? text.IndentAt(span.Start) : null)));
    }

    /// <summary>Adds an entry to the end of a list, and creates the list if there is none.</summary>
    public JsonEditor Append(IReadOnlyList<string> path, object? value) => Get(path) switch
    {
        null or JValue { Value: null } => Set(path, new JArray { ToToken(value) }),
        JArray => Change((_, layout) => layout.Append(Trail(path)[^1], null, ToToken(value))),
        _ => throw Mistake(path, "is no list"),
    };

    /// <summary>Removes a key or an entry, if it is there.</summary>
    public JsonEditor Remove(params IReadOnlyList<string> path)
    {
        while (Trail(path) is [.., var parent, _] trail && trail.Count > path.Count)
        {
            var member = parent.Find(path[^1])!;
            var comma = member.Comma ?? parent.Members!.ElementAtOrDefault(parent.Members!.Count - 2)?.Comma;
            Change((text, _) =>
            {
                text.RemoveWithLine(member.Start, comma == member.Value.End ? member.Value.End + 1 : member.Value.End);
                text.Remove(comma ?? 0, comma is null ? 0 : 1);
            });

            // An earlier occurrence of a repeated key would take its place.
            if (!parent.IsObject)
            {
                break;
            }
        }

        return this;
    }

    /// <summary>Gives a key another name, which its object must not have yet.</summary>
    public JsonEditor Rename(IReadOnlyList<string> path, string name)
    {
        if (Trail(path) is not [.., { IsObject: true } parent, _] trail || trail.Count <= path.Count)
        {
            throw Mistake(path, "is no key");
        }

        return parent.Find(name) is not null
            ? throw Mistake(path.SkipLast(1).Append(name), "exists already")
            : Change((text, _) => parent.Members!.FindAll(member => member.Name == path[^1]).ForEach(member => text.Replace(member.Start, member.NameEnd - member.Start, JsonConvert.ToString(name))));
    }

    /// <summary>The text as it is now.</summary>
    public override string ToString() => _text;

    /// <summary>A value's own text with its comments, as a document by itself.</summary>
    internal string Extract(params IReadOnlyList<string> path)
    {
        var (span, text) = (Trail(path)[^1], new TextEdits(_text));
        return _text[span.Start..span.End].Replace(text.NewLine + text.IndentAt(span.Start), text.NewLine, StringComparison.Ordinal) + text.NewLine;
    }

    private static JToken ToToken(object? value) => value is null ? JValue.CreateNull() : value as JToken ?? JToken.FromObject(value, TypeSchema.Serializer);

    // The root and each value on the way, as far as the path exists.
    private List<JsonSpan> Trail(IReadOnlyList<string> path)
    {
        List<JsonSpan> trail = [_root];
        while (trail.Count <= path.Count && trail[^1].Find(path[trail.Count - 1]) is { } member)
        {
            trail.Add(member.Value);
        }

        return trail;
    }

    private JsonEditor Change(Action<TextEdits, JsonLayout> change)
    {
        var text = new TextEdits(_text);
        change(text, new JsonLayout(text, _root));
        Load(text.ToString());
        return this;
    }

    private void Load(string text) => (_value, _root, _text) = (JsonParser.Parse(text, _file, new Faults()), JsonSpan.Read(JsonComments.Blank(text)), text);

    private BoatException Mistake(IEnumerable<string> path, string what) => new(new Fault(Get([.. path]).Origin() ?? new Origin(_file), $"'{string.Join('.', path)}' {what}."));
}
