using System.Diagnostics.CodeAnalysis;
using BoatTools.Diagnostics;
using BoatTools.Json;
using BoatTools.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Editing;

/// <summary>
/// Edits JSON and changes only the spans that it must: comments, order, indentation and line ends stay. A path is a
/// list of keys, with a number for an entry of a list.
/// </summary>
public sealed class JsonEditor
{
    private readonly string _file;
    private string _text;
    private JToken _value;
    private JsonSpan _root;

    internal JsonEditor(string text, string file)
    {
        _file = file;
        Load(text);
    }

    /// <summary>The value at a path, or null when there is none.</summary>
    public JToken? Get(params IReadOnlyList<string> path) => path.Aggregate((JToken?)_value, Child)?.DeepClone();

    /// <summary>Sets a value, and creates the objects on the way to it.</summary>
    public JsonEditor Set(IReadOnlyList<string> path, object? value)
    {
        var trail = Trail(path);
        var token = ToToken(value);
        var found = trail.Count - 1;
        var deepest = trail[^1];
        var parent = trail.ElementAtOrDefault(found - 1);
        if (found == path.Count)
        {
            return JToken.DeepEquals(Get(path), token) ? this : Replace(deepest, parent, token);
        }

        if (!deepest.IsObject && Get([.. path.Take(found)]) is not JValue { Value: null })
        {
            throw Mistake(path.Take(found), "is no object");
        }

        for (var depth = path.Count - 1; depth > found; depth--)
        {
            token = new JObject { [path[depth]] = token };
        }

        var property = new JProperty(path[found], token);
        return deepest.IsObject
            ? Change((_, layout) => layout.Append(deepest, parent, property))
            : Replace(deepest, parent, new JObject(property));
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
        while (Locate(path) is var (parent, member))
        {
            Change((text, _) => RemoveMember(text, parent, member));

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
        if (Locate(path) is not ({ IsObject: true } parent, _))
        {
            throw Mistake(path, "is no key");
        }

        if (parent.Find(name) is not null)
        {
            throw Mistake(path.SkipLast(1).Append(name), "exists already");
        }

        return Change((text, _) =>
        {
            foreach (var member in parent.Members.Where(member => member.Name == path[^1]))
            {
                text.Replace(member.Start, member.NameEnd - member.Start, JsonConvert.ToString(name));
            }
        });
    }

    /// <summary>The text as it is now.</summary>
    public override string ToString() => _text;

    /// <summary>A value's own text with its comments, as a document by itself.</summary>
    internal string Extract(params IReadOnlyList<string> path)
    {
        var span = Trail(path)[^1];
        var text = new TextEdits(_text);
        var newLine = text.NewLine;
        var indented = _text[span.Start..span.End];
        return indented.Replace(newLine + text.IndentAt(span.Start), newLine, StringComparison.Ordinal) + newLine;
    }

    private static JToken ToToken(object? value) => value switch
    {
        null => JValue.CreateNull(),
        JToken token => token,
        _ => JToken.FromObject(value, TypeSchema.Serializer),
    };

    private static JToken? Child(JToken? parent, string key) => parent switch
    {
        JArray items when int.TryParse(key, out var index) => items.ElementAtOrDefault(index),
        JObject json => json[key],
        _ => null,
    };

    private static void RemoveMember(TextEdits text, JsonSpan parent, JsonSpan.Member member)
    {
        var beforeLast = parent.Members.ElementAtOrDefault(parent.Members.Count - 2);
        var comma = member.Comma ?? beforeLast?.Comma;
        var end = member.Value.End;
        text.RemoveWithLine(member.Start, comma == end ? end + 1 : end);
        if (comma is not null)
        {
            text.Remove(comma.Value, 1);
        }
    }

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

    private (JsonSpan Parent, JsonSpan.Member Member)? Locate(IReadOnlyList<string> path)
    {
        var trail = Trail(path);
        if (path.Count == 0 || trail.Count <= path.Count)
        {
            return null;
        }

        var parent = trail[^2];
        return parent.Find(path[^1]) is { } member ? (parent, member) : null;
    }

    private JsonEditor Replace(JsonSpan span, JsonSpan? parent, JToken value) => Change((text, layout) =>
    {
        var isTall = parent is null || layout.IsTall(parent, null);
        var indent = isTall ? text.IndentAt(span.Start) : null;
        text.Replace(span.Start, span.End - span.Start, layout.Write(value, indent));
    });

    private JsonEditor Change(Action<TextEdits, JsonLayout> change)
    {
        var text = new TextEdits(_text);
        change(text, new JsonLayout(text, _root));
        Load(text.ToString());
        return this;
    }

    [MemberNotNull(nameof(_text), nameof(_value), nameof(_root))]
    private void Load(string text)
    {
        // The parser goes first, since spans can be read from valid text only.
        var value = JsonParser.Parse(text, _file, new Faults());
        _root = JsonSpan.Read(JsonComments.Blank(text));
        _value = value;
        _text = text;
    }

    private BoatException Mistake(IEnumerable<string> path, string what)
    {
        var origin = Get([.. path]).Origin() ?? new Origin(_file);
        return new BoatException(new Fault(origin, $"'{string.Join('.', path)}' {what}."));
    }
}
