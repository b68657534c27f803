using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tests.Conformance;

/// <summary>
/// Small workspaces with the result that each request must give. A case's "source" names the program that the result
/// was recorded from, or says that it is one of BoatTools' own rules.
/// </summary>
public sealed class ConformanceTests
{
    private static readonly Dictionary<string, JToken> Cases = Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Conformance", "Cases"))
        .SelectMany(file => JArray.Parse(File.ReadAllText(file)).Select(item => KeyValuePair.Create($"{Path.GetFileNameWithoutExtension(file)}: {item["name"]}", item)))
        .ToDictionary();

    public static TheoryData<string> Names => [.. Cases.Keys];

    [TheoryNeeding("sh", "bash", "git", "python3")]
    [MemberData(nameof(Names))]
    public void The_case_holds(string name)
    {
        using var workspace = new DiskWorkspace((bool?)Cases[name]["spaces"] == true ? "work space" : "ws");
        Write(workspace, Cases[name]["files"]);
        workspace.Commit();
        foreach (var step in Cases[name]["steps"])
        {
            Write(workspace, step["write"]);
            if (step["shell"] is { } line)
            {
                workspace.Shell((string)line);
            }

            var variables = Entries(step["env"]).ToList();
            variables.ForEach(variable => workspace.Environment[variable.Name] = (string)variable.Value);
            var flags = Entries(step["args"]).Select(flag => flag.Value.Type == JTokenType.Boolean && (bool)flag.Value ? flag.Name : $"{flag.Name}={flag.Value}");
            var outcome = workspace.Run((string)step["target"], [.. flags]);
            variables.ForEach(variable => workspace.Environment.Remove(variable.Name));
            Check(workspace, outcome, step["expect"]);
        }
    }

    private static void Check(DiskWorkspace workspace, DiskWorkspace.Outcome outcome, JToken expect)
    {
        Assert.True(outcome.Succeeded == ((bool?)expect["success"] ?? true), outcome.Output);
        if (expect["trace"] is { } trace)
        {
            Assert.Equal(trace.Values<string>(), outcome.Trace);
        }

        if (expect["ran"] is { } ran)
        {
            Assert.Equal(ran.Values<string>().Order(), outcome.Trace.Order());
        }

        Assert.All(Items(expect["before"]), pair => Assert.InRange(Array.IndexOf(outcome.Trace, (string)pair[0]), 0, Array.IndexOf(outcome.Trace, (string)pair[1]) - 1));
        Assert.All(Items(expect["output"]), text => Assert.Contains((string)text, outcome.Output));
        Assert.All(Items(expect["not_output"]), text => Assert.DoesNotContain((string)text, outcome.Output));
        Assert.All(Entries(expect["files"]), file => Assert.Equal((string)file.Value, workspace.Files.Read(file.Name)));
        foreach (var address in Entries(expect["json"]))
        {
            var parts = address.Name.Split('#');
            var found = parts[1].Split('/').Aggregate(JToken.Parse(workspace.Files.Read(parts[0])), (value, key) => value?[key]) ?? JValue.CreateNull();
            Assert.True(JToken.DeepEquals(address.Value, found), $"{address.Name} is {found}");
        }

        if (expect["check"] is { } check)
        {
            workspace.Shell((string)check);
        }
    }

    private static void Write(DiskWorkspace workspace, JToken files)
    {
        foreach (var file in Entries(files))
        {
            workspace.Write(file.Name, file.Value.Type == JTokenType.String ? (string)file.Value : file.Value.ToString(Formatting.Indented) + "\n");
        }
    }

    private static IEnumerable<JProperty> Entries(JToken json) => (json as JObject)?.Properties() ?? [];

    private static JArray Items(JToken json) => json as JArray ?? [];
}
