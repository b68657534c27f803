using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Editing;

/// <summary>Writes new JSON the way that the text around it is laid out.</summary>
internal sealed class JsonLayout(TextEdits text, JsonSpan root)
{
    private readonly string _step = IndentStep(text, root);

    /// <summary>
    /// Whether an object's or a list's members stand on lines of their own. An empty object follows its parent.
    /// </summary>
    public bool IsTall(JsonSpan container, JsonSpan? parent)
    {
        if (container.Members is [.., var last])
        {
            return text.BreaksLine(container.Start, container.Members[0].Start) || text.StartsLine(last.Start);
        }

        if (text.BreaksLine(container.Start, container.End))
        {
            return true;
        }

        return container.IsObject && (parent is null || IsTall(parent, null));
    }

    /// <summary>A value, over several lines where it has an indent to start from.</summary>
    public string Write(JToken value, string? indent) => value switch
    {
        JProperty property => $"{JsonConvert.ToString(property.Name)}: {Write(property.Value, indent)}",
        JObject { Count: > 0 } json => Enclose("{", json, "}", indent, padding: " "),
        JArray { Count: > 0 } items when items.All(item => item is JValue) =>
            Enclose("[", items, "]", indent: null, padding: ""),
        JArray { Count: > 0 } items => Enclose("[", items, "]", indent, padding: ""),
        _ => value.ToString(Formatting.None),
    };

    /// <summary>Adds a key or an entry as the last one. Nothing that is there is moved or removed.</summary>
    public void Append(JsonSpan container, JsonSpan? parent, JToken member)
    {
        if (IsTall(container, parent))
        {
            AppendOnOwnLine(container, member);
        }
        else
        {
            AppendInLine(container, member);
        }
    }

    private static string IndentStep(TextEdits text, JsonSpan root) =>
        root.Members is [var first, ..] && text.BreaksLine(root.Start, first.Start) ? text.IndentAt(first.Start) : "  ";

    private void AppendInLine(JsonSpan container, JToken member)
    {
        var written = Write(member, null);
        if (container.Members is [.., var last])
        {
            text.Insert(last.Value.End, $", {written}");
            return;
        }

        var inside = container.Start + 1;
        var padding = container.IsObject ? " " : "";
        var closesAtOnce = inside == container.End - 1;
        text.Insert(inside, padding + written + (closesAtOnce ? padding : ""));
    }

    private void AppendOnOwnLine(JsonSpan container, JToken member)
    {
        // A comment after the last member stays with that member.
        var close = container.End - 1;
        var end = text.EndOfTextBefore(close);
        if (container.Members is not [.., var last])
        {
            var outer = text.IndentAt(container.Start);
            var beforeClose = text.BreaksLine(end, close) ? "" : text.NewLine + outer;
            text.Insert(end, OnNewLine(member, outer + _step) + beforeClose);
            return;
        }

        var line = OnNewLine(member, text.IndentAt(last.Start));
        if (last.Comma is null)
        {
            text.Insert(last.Value.End, ",");
            text.Insert(end, line);
        }
        else
        {
            text.Insert(end, line + ",");
        }
    }

    private string OnNewLine(JToken member, string indent) => text.NewLine + indent + Write(member, indent);

    private string Enclose(string open, JContainer members, string close, string? indent, string padding)
    {
        if (indent is null)
        {
            var inLine = string.Join(", ", members.Select(member => Write(member, null)));
            return $"{open}{padding}{inLine}{padding}{close}";
        }

        var lines = string.Join(',', members.Select(member => OnNewLine(member, indent + _step)));
        return $"{open}{lines}{text.NewLine}{indent}{close}";
    }
}
