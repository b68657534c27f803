using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Processes;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Tools;

/// <summary>The Nx and the Angular CLI that a workspace has installed. Nothing is ever downloaded.</summary>
internal sealed class NodeTools(IWorkspaceFiles files, Func<Dictionary<string, string>> environment)
{
    public Cli? Nx => Find("Nx", "nx", "nx");

    public Cli? Angular => Find("The Angular CLI", "@angular/cli", "ng");

    /// <summary>Why no JavaScript can run, as the end of a sentence; null when it can.</summary>
    public string? Missing
    {
        get
        {
            if (Variable.FindProgram("node", environment()) is null)
            {
                return "Node.js is not on PATH";
            }

            return Nx is null && Angular is null ? "the workspace has neither Nx nor the Angular CLI installed" : null;
        }
    }

    /// <summary>
    /// The environment for one step or question: no cloud, no terminal UI, and no daemon that would outlive the build.
    /// </summary>
    public static Dictionary<string, string> Quiet(IReadOnlyDictionary<string, string> caller)
    {
        var quiet = new Dictionary<string, string>(caller, Variable.NameComparer)
        {
            ["NX_NO_CLOUD"] = "true",
            ["NX_TUI"] = "false",
        };
        quiet.TryAdd("NX_DAEMON", "false");
        quiet.TryAdd("NG_CLI_ANALYTICS", "false");

        // Nx would take these for a sign that it is inside one of its own tasks.
        foreach (var name in quiet.Keys.Where(key => key.StartsWith("NX_TASK_", StringComparison.Ordinal)).ToList())
        {
            quiet.Remove(name);
        }

        return quiet;
    }

    public Cli Choose(bool prefersAngular) => (prefersAngular ? Angular ?? Nx : Nx ?? Angular)!;

    private Cli? Find(string name, string package, string program)
    {
        var bin = JsonParser.ReadObject(files, $"node_modules/{package}/package.json", new Faults())?["bin"];
        var script = bin is JObject programs ? programs[program] : bin;
        if (script is null)
        {
            return null;
        }

        var path = Path.GetFullPath(Path.Join(files.Root, "node_modules", package, script.ToText()));
        return new Cli(name, path, IsAngular: program == "ng");
    }

    public sealed record Cli(string Name, string Script, bool IsAngular);
}
