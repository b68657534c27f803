using BoatTools.Arguments;
using BoatTools.Generators;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Plugins;

/// <summary>An option of a plugin's executor, and what becomes of its value.</summary>
internal sealed record PluginOption(string Name, string Type, Action<Translation, JToken> Apply)
{
    private string AsSwitch => $"--{NameCase.Kebab(Name)}";

    /// <summary>It is one of our options, by default the one of the same name.</summary>
    public static PluginOption Option(string name, string? ours = null, string type = "string") =>
        new(name, type, (to, value) => to.Set(ours ?? name, value));

    public static PluginOption Property(string name, string property, string type = "string") =>
        new(name, type, (to, value) => to.SetProperty(property, value.ToText()));

    /// <summary>It is the argument of <c>dotnet</c> that has its name.</summary>
    public static PluginOption Argument(string name, string type = "string")
    {
        var option = Ignored(name, type);
        return option with { Apply = (to, value) => to.AddArguments(value, option.WordsFor(value)) };
    }

    /// <summary>It is text for the end of the command line.</summary>
    public static PluginOption Words(string name) =>
        new(name, "string", (to, value) => to.AddArguments(value, ArgumentWords.Split(value.ToText())));

    /// <summary>It is the <c>--output</c> of a command that builds, which MSBuild knows as a property.</summary>
    public static PluginOption BuildOutput(string name) =>
        new(name, "string", (to, value) => to.SetProperty("OutputPath", to.FullPath(value)));

    /// <summary>It asks for what happens anyway, or changes only the log.</summary>
    public static PluginOption Ignored(string name, string type = "boolean") => new(name, type, (_, _) => { });

    /// <summary>It may be there, as long as it is off.</summary>
    public static PluginOption Refused(string name, string type = "boolean") => new(name, type, (to, value) =>
    {
        if (value is not JValue { Value: false })
        {
            to.Refuse(value, $"the option '{name}'");
        }
    });

    private string[] WordsFor(JToken value) => value switch
    {
        JValue { Value: false } or JArray { Count: 0 } => [],
        JValue { Value: true } => [AsSwitch],
        JArray items => [AsSwitch, .. items.Select(item => item.ToText())],
        _ => [AsSwitch, value.ToText()],
    };
}
