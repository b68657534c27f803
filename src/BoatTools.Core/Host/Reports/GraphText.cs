using System.Text.RegularExpressions;
using BoatTools.Files;
using BoatTools.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Reports;

/// <summary>Writes a graph in each format. A name is only ever a label, and is escaped there.</summary>
internal static class GraphText
{
    public static string Json(Graph graph) =>
        JObject.FromObject(graph, TypeSchema.Serializer).ToString(Formatting.Indented);

    public static string Mermaid(Graph graph)
    {
        var nodes = Nested(
            graph,
            box: (index, node) => $"n{index}[{ForMermaid(node.Label)}]",
            open: (index, node) => $"subgraph c{index}[{ForMermaid(node.Name)}]",
            close: "end");
        var edges = graph.Edges().Select(edge => $"  n{edge.From} {(edge.IsOrder ? "-.->" : "-->")} n{edge.To}");
        return string.Join('\n', ["flowchart LR", .. nodes, .. edges]);
    }

    public static string Dot(Graph graph)
    {
        var nodes = Nested(
            graph,
            box: (index, node) => $"n{index} [label={ForDot(node.Label)}];",
            open: (index, node) => $"subgraph cluster{index} {{ label={ForDot(node.Name)};",
            close: "}");
        var edges = graph.Edges()
            .Select(edge => $"  n{edge.From} -> n{edge.To}{(edge.IsOrder ? " [style=dashed]" : "")};");
        return string.Join('\n', ["digraph {", "  rankdir=LR; node [shape=box];", .. nodes, .. edges, "}"]);
    }

    /// <summary>One page that needs no other file. The data is JSON in which no tag can stand.</summary>
    public static string Html(object data)
    {
        var settings = new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeHtml };
        var json = JsonConvert.SerializeObject(JObject.FromObject(data, TypeSchema.Serializer), settings);
        return Regex.Replace(Resources.Text("graph.html"), @"/\*(graph\.\w+)\*/", match => Part(match.Groups[1].Value));

        string Part(string file) => file == "graph.json" ? json : Resources.Text(file);
    }

    private static IEnumerable<string> Nested(
        Graph graph,
        Func<int, Graph.Node, string> box,
        Func<int, Graph.Node, string> open,
        string close)
    {
        var members = Enumerable.Range(0, graph.Nodes.Count).ToLookup(index => graph.Nodes[index].Chain);
        return Inside(null);

        IEnumerable<string> Inside(int? chain) => members[chain].SelectMany(Lines).Select(line => $"  {line}");

        IEnumerable<string> Lines(int index)
        {
            var node = graph.Nodes[index];
            if (!members.Contains(index))
            {
                return [box(index, node)];
            }

            return [open(index, node), .. Inside(index), $"  {box(index, node)}", close];
        }
    }

    private static string ForMermaid(string text)
    {
        var escaped = Regex.Replace(text, @"[^\w :.,/@()\[\]\u0080-\uFFFF-]", match => $"#{(int)match.Value[0]};");
        return $"\"{escaped}\"";
    }

    private static string ForDot(string text)
    {
        var escaped = text.ReplaceLineEndings(" ")
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("&", "&amp;", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
