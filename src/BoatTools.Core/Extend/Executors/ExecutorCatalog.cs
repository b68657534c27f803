using System.Collections.Concurrent;
using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Executors.Commands;
using BoatTools.Json;
using BoatTools.Options;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Executors;

/// <summary>
/// The executors that a build knows, by name: the script's, the engine's own, and those of the ecosystems.
/// </summary>
internal sealed class ExecutorCatalog(Workspace workspace, BuildContext build, IReadOnlyList<IExecutorSource> sources)
    : IOptionResolver
{
    private static readonly Dictionary<string, Func<Executor>> Own = new()
    {
        [ExecutorNames.Noop] = () => new NoopExecutor(),
        [ExecutorNames.RunCommands] = () => new RunCommandsExecutor(),
        ["files:copy"] = () => new CopyExecutor(),
    };

    private readonly ConcurrentDictionary<string, Executor?> _found = new();

    public Executor? Find(string name) => _found.GetOrAdd(name, Create);

    /// <summary>The executor of a step of a checked plan.</summary>
    public Executor Of(TargetStep step) =>
        Find(step.Target.Executor) ?? throw new InvalidOperationException($"{step} was planned without its executor.");

    /// <summary>Lets an executor reach what its ecosystem keeps for the build.</summary>
    public T Source<T>() => sources.OfType<T>().First();

    public JObject Resolve(TargetDefinition target, JObject options, Flags flags, Faults faults)
    {
        if (Find(target.Executor) is not { } executor)
        {
            faults.Add(
                target.Origin,
                $"'{target}' needs the executor '{target.Executor}', which is not available.{Hint(target.Executor)}");
            return options;
        }

        executor.Check(target, faults);
        options = executor.WithDefaults(target, options);
        options = executor.Resolve(options, flags, new OptionFaults(faults, target.ToString(), target.Origin));
        foreach (var option in executor.OptionsThatNameTargets)
        {
            CheckNamedTarget(target, option, options[option], faults);
        }

        return options;
    }

    private Executor? Create(string name) =>
        build.Settings.Executors.GetValueOrDefault(name)
        ?? Own.GetValueOrDefault(name)?.Invoke()
        ?? sources.Select(source => source.FindExecutor(name, workspace, build)).OfType<Executor>().FirstOrDefault();

    private void CheckNamedTarget(TargetDefinition target, string option, JToken? value, Faults faults)
    {
        if (value is JValue { Value: string name } && TargetReference.Parse(name, workspace, target.Project) is null)
        {
            var hint = Spelling.Hint(name, target.Project.Targets.Keys);
            faults.Add(
                value.Origin() ?? target.Origin,
                $"The option '{option}' of '{target}' names '{name}', which is no target.{hint}");
        }
    }

    private string Hint(string name)
    {
        var ofSources = sources.SelectMany(source => source.ExecutorNamesLike(name, workspace));
        string[] known = [.. build.Settings.Executors.Keys, .. Own.Keys, ExecutorNames.Chain, .. ofSources];
        if (Spelling.Nearest(name, known) is { } nearest)
        {
            return $" Did you mean '{nearest}'?";
        }

        var advice = sources.Select(source => source.AdviceOnMissingExecutor).OfType<string>();
        return $" {string.Join(" or, ", advice.Prepend("Add it to the build's BoatSettings"))}.";
    }
}
