using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.DotNet.Plugins;

/// <summary>An executor of an Nx plugin for .NET.</summary>
/// <param name="Ours">The one of ours that does the same.</param>
/// <param name="Options">Its options.</param>
internal sealed record PluginExecutor(string Ours, IReadOnlyList<PluginOption> Options)
{
    /// <summary>The values of the options that a target leaves out.</summary>
    public Func<Project, JObject> Defaults { get; init; } = _ => [];

    /// <summary>The options whose paths count from the project's folder, where the plugin runs the command.</summary>
    public IReadOnlyList<string> PathsFromProject { get; init; } = [];
}
