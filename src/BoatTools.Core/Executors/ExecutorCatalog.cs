using System.Collections.Concurrent;
using BoatTools.Diagnostics;
using BoatTools.Executors.Commands;
using BoatTools.JavaScript;
using BoatTools.Json;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>The executors that a build knows, by name: the script's, the built-in ones, and those of installed npm packages.</summary>
internal sealed class ExecutorCatalog(Workspace workspace, IReadOnlyDictionary<string, Executor> registered, NodeTools node) : IOptionResolver
{
    private readonly ConcurrentDictionary<string, Executor?> _found = new();

    public Executor? Find(string name) => _found.GetOrAdd(name, _ => registered.GetValueOrDefault(name) ?? name switch
    {
        // Most builds need only these, and so never load the others.
        ExecutorNames.Noop => new NoopExecutor(),
        ExecutorNames.RunCommands => new RunCommandsExecutor(),
        ExecutorNames.RunScript => new RunScriptExecutor(),
        _ => BuiltInExecutors.All.GetValueOrDefault(name)?.Invoke() ?? JavaScriptExecutor.Find(name, workspace, node),
    });

    public JObject Resolve(TargetDefinition target, JObject options, Flags flags, Faults faults)
    {
        if (Find(target.Executor) is not { } executor)
        {
            faults.Add(target.Origin, $"'{target}' needs the executor '{target.Executor}', which is not available.{Hint(target.Executor)}");
            return options;
        }

        if (executor is JavaScriptExecutor && target.Project.IsWorkspace)
        {
            faults.Add(target.Origin, $"'{target}' cannot have a JavaScript executor, since Nx knows only the targets of projects.");
        }

        options = executor.Resolve(options, flags, new OptionFaults(faults, target.ToString(), target.Origin));
        foreach (var option in executor.OptionsThatNameTargets)
        {
            if (options[option] is JValue { Value: string name } && TargetReference.Parse(name, workspace, target.Project) is null)
            {
                faults.Add(options[option].Origin() ?? target.Origin, $"The option '{option}' of '{target}' names '{name}', which is no target.{Spelling.Hint(name, target.Project.Targets.Keys)}");
            }
        }

        return options;
    }

    private string Hint(string name)
    {
        string[] known =
        [
            .. registered.Keys, .. BuiltInExecutors.All.Keys, ExecutorNames.Chain, ExecutorNames.Noop, ExecutorNames.RunCommands, ExecutorNames.RunScript,
            .. NodePackage.Of(name, workspace)?.Names(NodePackage.Executors) ?? [],
        ];
        return Spelling.Nearest(name, known) is { } nearest
            ? $" Did you mean '{nearest}'?"
            : " Add it to the build's BoatSettings or, if it is written in JavaScript, install the workspace's npm packages.";
    }
}
