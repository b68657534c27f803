using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Reports;

/// <summary>Writes a graph in each format. A name is only ever a label, and is escaped there.</summary>
internal static class GraphText
{
    public static string Json(Graph graph) => JObject.FromObject(graph, TypeSchema.Serializer).ToString(Formatting.Indented);

    public static string Mermaid(Graph graph) => string.Join('\n',
    [
        "flowchart LR",
        .. Nested(graph, (index, node) => $"n{index}[{ForMermaid(node.Label)}]", (index, node) => $"subgraph c{index}[{ForMermaid(node.Name)}]", "end"),
        .. graph.Edges().Select(edge => $"  n{edge.From} {(edge.IsOrder ? "-.->" : "-->")} n{edge.To}"),
    ]);

    public static string Dot(Graph graph) => string.Join('\n',
    [
        "digraph {",
        "  rankdir=LR; node [shape=box];",
        .. Nested(graph, (index, node) => $"n{index} [label={ForDot(node.Label)}];", (index, node) => $"subgraph cluster{index} {{ label={ForDot(node.Name)};", "}"),
        .. graph.Edges().Select(edge => $"  n{edge.From} -> n{edge.To}{(edge.IsOrder ? " [style=dashed]" : "")};"),
        "}",
    ]);

    /// <summary>One page that needs no other file. The data is JSON in which no tag can stand.</summary>
    public static string Html(object data)
    {
        var json = JsonConvert.SerializeObject(JObject.FromObject(data, TypeSchema.Serializer), new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeHtml });
        return Regex.Replace(Resources.Text("graph.html"), @"/\*(graph\.\w+)\*/", match => match.Groups[1].Value == "graph.json" ? json : Resources.Text(match.Groups[1].Value));
    }

    private static IEnumerable<string> Nested(Graph graph, Func<int, Graph.Node, string> box, Func<int, Graph.Node, string> open, string close)
    {
        var members = Enumerable.Range(0, graph.Nodes.Count).ToLookup(index => graph.Nodes[index].Chain);
        return Inside(null);

        IEnumerable<string> Inside(int? chain) => members[chain].SelectMany<int, string>(index => graph.Nodes[index] is var node && members.Contains(index)
            ? [open(index, node), .. Inside(index), $"  {box(index, node)}", close]
            : [box(index, node)]).Select(line => $"  {line}");
    }

    private static string ForMermaid(string text) => $"\"{Regex.Replace(text, @"[^\w :.,/@()\[\]\u0080-\uFFFF-]", match => $"#{(int)match.Value[0]};")}\"";

    private static string ForDot(string text) => $"\"{Regex.Replace(text.ReplaceLineEndings(" "), "[\\\\\"&]", match => match.Value == "&" ? "&amp;" : $"\\{match.Value}")}\"";
}
