using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Editing;

/// <summary>Writes new JSON the way that the text around it is laid out.</summary>
internal sealed class JsonLayout(TextEdits text, JsonSpan root)
{
    private readonly string _step = root.Members is [var first, ..] && text.BreaksLine(root.Start, first.Start) ? text.IndentAt(first.Start) : "  ";

    /// <summary>Whether an object's or a list's members stand on lines of their own. An empty object follows its parent.</summary>
    public bool IsTall(JsonSpan container, JsonSpan? parent) => container.Members is [.., var last]
        ? text.BreaksLine(container.Start, container.Members[0].Start) || text.Text.AsSpan()[text.LineStart(last.Start)..last.Start].IsWhiteSpace()
        : text.BreaksLine(container.Start, container.End) || (container.IsObject && (parent is null || IsTall(parent, null)));

    /// <summary>A value, over several lines where it has an indent to start from.</summary>
    public string Write(JToken value, string? indent) => value switch
    {
        JProperty property => $"{JsonConvert.ToString(property.Name)}: {Write(property.Value, indent)}",
        JObject { Count: > 0 } json => Enclose("{", json, "}", indent, padding: " "),
        JArray { Count: > 0 } items => Enclose("[", items, "]", items.All(item => item is JValue) ? null : indent, padding: ""),
        _ => value.ToString(Formatting.None),
    };

    /// <summary>Adds a key or an entry as the last one. Nothing that is there is moved or removed.</summary>
    public void Append(JsonSpan container, JsonSpan? parent, JToken member)
    {
        var (last, close) = (container.Members!.LastOrDefault(), container.End - 1);
        if (!IsTall(container, parent))
        {
            var padding = container.IsObject ? " " : "";
            _ = last is null
                ? text.Insert(container.Start + 1, padding + Write(member, null) + (close == container.Start + 1 ? padding : ""))
                : text.Insert(last.Value.End, $", {Write(member, null)}");
            return;
        }

        // A comment after the last member stays with that member.
        var (outer, end) = (text.IndentAt(container.Start), text.EndOfTextBefore(close));
        var indent = last is null ? outer + _step : text.IndentAt(last.Start);
        text.Insert(last?.Value.End ?? end, last is { Comma: null } ? "," : "");
        text.Insert(end, text.NewLine + indent + Write(member, indent) + (last?.Comma is null ? "" : ",") + (last is null && !text.BreaksLine(end, close) ? text.NewLine + outer : ""));
    }

    private string Enclose(string open, JContainer members, string close, string? indent, string padding) => indent is null
        ? $"{open}{padding}{string.Join(", ", members.Select(member => Write(member, null)))}{padding}{close}"
        : $"{open}{string.Join(',', members.Select(member => text.NewLine + indent + _step + Write(member, indent + _step)))}{text.NewLine}{indent}{close}";
}
