using System.Collections.Concurrent;
using BoatTools.Diagnostics;
using BoatTools.Executors.Commands;
using BoatTools.Executors.DotNet;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>The executors that a build knows, by name.</summary>
internal sealed class ExecutorCatalog : IOptionResolver
{
    private readonly ConcurrentDictionary<string, Executor?> _executors = new()
    {
        [ExecutorNames.Noop] = new NoopExecutor(),
        [ExecutorNames.RunCommands] = new RunCommandsExecutor(),
        [ExecutorNames.RunScript] = new RunScriptExecutor(),
    };

    public Executor? Find(string name) => _executors.GetOrAdd(name, DotNetExecutors.Create);

    public JObject Resolve(TargetDefinition target, JObject options, Flags flags, Faults faults)
    {
        if (Find(target.Executor) is { } executor)
        {
            return executor.Resolve(options, flags, new OptionFaults(faults, target.ToString(), target.Origin));
        }

        var nearest = Spelling.Nearest(target.Executor, _executors.Keys.Where(name => Find(name) is not null).Concat(DotNetExecutors.Names).Append(ExecutorNames.Chain));
        faults.Add(target.Origin, $"'{target}' needs the executor '{target.Executor}', which is not available.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}");
        return options;
    }
}
