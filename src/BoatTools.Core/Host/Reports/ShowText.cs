using BoatTools.Json;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Reports;

/// <summary>The report of <c>boat:show</c> as text for people.</summary>
internal static class ShowText
{
    public static string Of(JObject report) => string.Join(Environment.NewLine, report["projects"] is JArray projects ? Projects(projects) : Target(report));

    private static IEnumerable<string> Projects(JArray projects) => projects
        .SelectMany(project => Fields(project, "tags", "dependencies", "targets", "problem")
            .Concat(Notes(project))
            .Prepend($"{project["name"]} ({project["root"]})"))
        .Append($"{projects.Count} {(projects.Count == 1 ? "project" : "projects")}");

    private static IEnumerable<string> Target(JObject report) =>
    [
        $"{report["target"]}",
        .. Fields(report, "executor", "definedIn", "configuration", "configurations", "cache", "problem", "note", "inputs", "outputs"),
        .. Section("Options", (report["options"] as JObject).Entries().Select(option => $"{option.Name} = {option.Value["value"]!.ToString(Formatting.None)}  ({option.Value["from"]})")),
        .. Section("The executor takes", (report["help"] ?? new JArray()).Select(line => line.ToText())),
        .. Section("Plan", (report["plan"] ?? new JArray()).Select((step, index) => $"{index + 1}. {step["name"]}{Remarks(step)}")),
        .. Section("It cannot run", (report["faults"] ?? new JArray()).Select(line => line.ToText())),
    ];

    private static IEnumerable<string> Notes(JToken project) =>
        (project["notes"] ?? new JArray()).Select(note => $"  note: {note}");

    private static string Remarks(JToken step) =>
        string.Join(", ", new[] { "configuration", "chain", "stage", "from" }.Where(key => step[key]!.ToText().Length > 0).Select(key => $"{key} {step[key]}")) is { Length: > 0 } text ? $"  ({text})" : "";

    private static IEnumerable<string> Fields(JToken json, params string[] keys) => keys
        .Select(key => (Key: key, Text: json[key] is JArray items ? string.Join(", ", items.Select(item => item.ToText())) : json[key]?.ToText()))
        .Where(field => field.Text is { Length: > 0 })
        .Select(field => $"  {field.Key}: {field.Text}");

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) =>
        lines.Select(line => $"  {line}").ToList() is { Count: > 0 } body ? ["", title, .. body] : [];
}
