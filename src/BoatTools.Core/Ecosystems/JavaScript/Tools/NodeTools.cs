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
    public string? Missing =>
        Variable.FindProgram("node", environment()) is null ? "Node.js is not on PATH"
        : (Nx ?? Angular) is null ? "the workspace has neither Nx nor the Angular CLI installed"
        : null;

    /// <summary>The environment for one step or question: no cloud, no terminal UI, and no daemon that would outlive the build.</summary>
    public static Dictionary<string, string> Quiet(IReadOnlyDictionary<string, string> caller)
    {
        var quiet = new Dictionary<string, string>(caller, Variable.NameComparer) { ["NX_NO_CLOUD"] = "true", ["NX_TUI"] = "false" };
        quiet.TryAdd("NX_DAEMON", "false");
        quiet.TryAdd("NG_CLI_ANALYTICS", "false");

        // Nx would take these for a sign that it is inside one of its own tasks.
        quiet.Keys.Where(name => name.StartsWith("NX_TASK_", StringComparison.Ordinal)).ToList().ForEach(name => quiet.Remove(name));
        return quiet;
    }

    public Cli Choose(bool prefersAngular) => (prefersAngular ? Angular ?? Nx : Nx ?? Angular)!;

    private Cli? Find(string name, string package, string program)
    {
        var bin = JsonParser.ReadObject(files, $"node_modules/{package}/package.json", new Faults())?["bin"];
        return (bin is JObject programs ? programs[program] : bin) is { } script
            ? new Cli(name, Path.GetFullPath(Path.Join(files.Root, "node_modules", package, script.ToText())), IsAngular: program == "ng")
            : null;
    }

    public sealed record Cli(string Name, string Script, bool IsAngular);
}
