using BoatTools.Json;
using BoatTools.Options;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Plugins;

/// <summary>The options of one of our executors, while those of a plugin's are put into their words.</summary>
/// <param name="executor">Our executor.</param>
/// <param name="root">The workspace.</param>
/// <param name="faults">Hears of what has no equal.</param>
internal sealed class Translation(string executor, string root, OptionFaults faults)
{
    public string Executor => executor;

    public JObject Options { get; } = [];

    public string FullPath(JToken path) => Path.GetFullPath(path.ToText(), root);

    public void Set(string option, JToken value) => Options[option] = value.DeepClone().From(value.Origin());

    public void SetProperty(string name, string value) => (Options["properties"] ??= new JObject())[name] = value;

    /// <param name="source">The value that they stand for. A flag's must stay out of reports.</param>
    /// <param name="words">The arguments.</param>
    public void AddArguments(JToken source, params IEnumerable<string> words)
    {
        var arguments = Options["args"] as JArray ?? [];
        foreach (var word in words)
        {
            arguments.Add(new JValue(word).From(source.Origin()));
        }

        Options["args"] = arguments;
    }

    public void Refuse(JToken value, string what) =>
        faults.All.Add(
            value.Origin() ?? faults.Origin,
            $"'{faults.Subject}' runs on {executor}, which has no equal of {what}. "
            + "Remove it, or install the workspace's npm packages.");
}
