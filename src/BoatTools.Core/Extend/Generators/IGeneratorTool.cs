using BoatTools.Options;
using BoatTools.Processes;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators;

/// <summary>An ecosystem's own program for the generators that are not written in C#.</summary>
internal interface IGeneratorTool
{
    /// <summary>Whether a generator's package is one of this tool's.</summary>
    bool HasPackageOf(string generator);

    /// <summary>Null when it has no such generator.</summary>
    OptionSchema? SchemaOf(string generator);

    /// <exception cref="BoatException">The tool is not installed.</exception>
    ToolCall Generate(string generator, JObject options, IReadOnlyList<string> arguments, bool isDry);

    /// <summary>Runs all of the workspace's sync generators that it has.</summary>
    /// <exception cref="BoatException">The tool is not installed.</exception>
    ToolCall Sync(bool onlyChecks);
}

/// <summary>A command, with the name by which messages call its program.</summary>
internal sealed record ToolCall(string Name, Command Command);
