using BoatTools.Json;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Reports;

/// <summary>The report of <c>boat:show</c> as text for people.</summary>
internal static class ShowText
{
    private static readonly string[] ProjectFields = ["tags", "dependencies", "targets", "problem"];

    private static readonly string[] TargetFields =
        ["executor", "definedIn", "configuration", "configurations", "problem", "inputs", "outputs", "cache"];

    private static readonly string[] StepRemarks = ["configuration", "chain", "stage", "from"];

    public static string Of(JObject report)
    {
        var lines = report["projects"] is JArray projects ? Projects(projects) : Target(report);
        return string.Join(Environment.NewLine, lines);
    }

    private static IEnumerable<string> Projects(JArray projects)
    {
        var noun = projects.Count == 1 ? "project" : "projects";
        return projects.SelectMany(Project).Append($"{projects.Count} {noun}");
    }

    private static IEnumerable<string> Project(JToken project) =>
    [
        $"{project["name"]} ({project["root"]})",
        .. Fields(project, ProjectFields),
        .. Items(project, "notes").Select(note => $"  note: {note}"),
    ];

    private static IEnumerable<string> Target(JObject report) =>
    [
        $"{report["target"]}",
        .. Fields(report, TargetFields),
        .. WhyNotCached(report),
        .. Fields(report, ["note"]),
        .. Section("Options", (report["options"] as JObject).Entries().Select(OptionLine)),
        .. Section("The executor takes", Items(report, "help").Select(line => line.ToText())),
        .. Section("Plan", Items(report, "plan").Select(StepLine)),
        .. Section("It cannot run", Items(report, "faults").Select(line => line.ToText())),
    ];

    private static IEnumerable<string> WhyNotCached(JObject report) =>
        report["notCachedBecause"] is JValue { Value: string reason } ? [$"  It is not cached, because {reason}."] : [];

    private static JToken Items(JToken json, string key) => json[key] ?? new JArray();

    private static string OptionLine(JProperty option)
    {
        var value = option.Value["value"]?.ToString(Formatting.None);
        return $"{option.Name} = {value}  ({option.Value["from"]})";
    }

    private static string StepLine(JToken step, int index)
    {
        var line = $"{index + 1}. {step["name"]}";
        var present = StepRemarks.Where(key => step[key]?.ToText().Length > 0);
        var remarks = string.Join(", ", present.Select(key => $"{key} {step[key]}"));
        return remarks.Length > 0 ? $"{line}  ({remarks})" : line;
    }

    private static IEnumerable<string> Fields(JToken json, string[] keys)
    {
        foreach (var key in keys)
        {
            var text = FieldText(json[key]);
            if (!string.IsNullOrEmpty(text))
            {
                yield return $"  {key}: {text}";
            }
        }
    }

    private static string? FieldText(JToken? value) =>
        value is JArray items ? string.Join(", ", items.Select(item => item.ToText())) : value?.ToText();

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines)
    {
        var body = lines.Select(line => $"  {line}").ToList();
        return body.Count > 0 ? ["", title, .. body] : [];
    }
}
