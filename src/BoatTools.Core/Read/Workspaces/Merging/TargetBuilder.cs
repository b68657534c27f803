using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.Workspaces.Merging;

/// <summary>
/// Merges a project's targets from their layers: inferred, then <c>targetDefaults</c>, then declared.
/// </summary>
internal sealed class TargetBuilder(WorkspaceSettings settings, Faults faults)
{
    private const string WorkspaceRootToken = "{workspaceRoot}";

    private readonly List<TargetDefaults> _defaults =
        [.. settings.Layers.Select(layer => new TargetDefaults(layer, faults))];

    public Dictionary<string, TargetDefinition> Build(Project project, ProjectDraft draft)
    {
        var stacks = StackByName(draft);
        var targets = new Dictionary<string, TargetDefinition>();
        foreach (var (name, stack) in stacks)
        {
            var original = TakeOver(stack, draft) ?? name;
            var inferred = stack.Count(draft.InferredTargets.Contains);
            var merged = Merge(WithDefaults(project, original, stack, inferred));
            if (Create(project, name, merged, stack[^1].Json.Origin()) is { } target)
            {
                target.IsInferred = inferred > 0;
                targets[name] = target;
            }
        }

        // Where no file names an executor, a plugin does.
        foreach (var layer in draft.TargetsFromPlugins)
        {
            var hasExecutor = stacks.TryGetValue(layer.Name, out var own) && own.Exists(NamesExecutor);
            if (!hasExecutor && Create(project, layer.Name, layer.Json, layer.Json.Origin()) is { } target)
            {
                targets[layer.Name] = target;
            }
        }

        return targets;
    }

    private static Dictionary<string, List<TargetLayer>> StackByName(ProjectDraft draft)
    {
        var stacks = new Dictionary<string, List<TargetLayer>>();
        foreach (var layer in draft.InferredTargets.Concat(draft.Targets))
        {
            var matches = Glob.IsPattern(layer.Name) ? stacks.Keys.Where(new Glob(layer.Name).IsMatch).ToList() : [];
            foreach (var name in matches.DefaultIfEmpty(layer.Name))
            {
                if (stacks.TryGetValue(name, out var stack) && stack.TrueForAll(layer.Refines))
                {
                    stack.Add(layer);
                }
                else
                {
                    stacks[name] = [layer];
                }
            }
        }

        return stacks;
    }

    private static JObject Merge(List<TargetLayer> stack)
    {
        var merged = TargetMerge.Merge(null, stack[0].Json);
        for (var index = 1; index < stack.Count; index++)
        {
            merged = TargetMerge.Merge(merged, stack[index].Json);
        }

        return merged;
    }

    private static bool NamesExecutor(TargetLayer layer) => layer.Executor is not null;

    private string? TakeOver(List<TargetLayer> stack, ProjectDraft draft)
    {
        if (stack[^1].Json.String(TargetLayer.InferredKey, faults) is not { } name)
        {
            return null;
        }

        if (draft.InferredTargets.Find(layer => layer.Name == name) is { } inferred)
        {
            stack.RemoveAll(draft.InferredTargets.Contains);
            stack.Insert(0, inferred);
        }
        else
        {
            var origin = stack[^1].Json[TargetLayer.InferredKey].Origin();
            var hint = Spelling.Hint(name, draft.InferredTargets.Select(layer => layer.Name));
            faults.Add(origin, $"The project has no inferred target '{name}'.{hint}");
        }

        return name;
    }

    private List<TargetLayer> WithDefaults(Project project, string name, List<TargetLayer> stack, int inferred)
    {
        var executor = stack.FindLast(NamesExecutor)?.Executor;
        var worker = stack.FindLast(layer => layer.Work is not null);
        var defaults = DefaultsFor(project, name, executor)
            .Where(layer => worker is null || layer.IsShorthand || worker.Refines(layer))
            .Select(layer => worker is null || layer.Work is null ? layer : WithoutCommand(layer));
        stack.InsertRange(inferred, [.. defaults]);
        return stack;
    }

    // Defaults that name another executor or command replace a preset's, and any others build on them.
    private List<TargetLayer> DefaultsFor(Project project, string name, string? executor)
    {
        var layers = new List<TargetLayer>();
        foreach (var source in project.IsWorkspace ? [] : _defaults)
        {
            var own = source.For(project, name, executor).ToList();
            layers.RemoveAll(earlier => !own.TrueForAll(layer => layer.Refines(earlier)));
            layers.AddRange(own);
        }

        return layers;
    }

    // A default "command" must not win over the target's own "commands".
    private static TargetLayer WithoutCommand(TargetLayer layer)
    {
        var json = (JObject)layer.Json.DeepClone();
        if (json["options"] is JObject options)
        {
            options.Remove("command");
            options.Remove("commands");
        }

        return layer with { Json = json };
    }

    private TargetDefinition? Create(Project project, string name, JObject json, Origin? origin)
    {
        var entries = json.Array("dependsOn", faults) ?? [];
        var dependsOn = entries.Select(entry => TargetDependency.Read(entry, faults))
            .OfType<TargetDependency>()
            .ToList();
        var executor = json.String("executor", faults) ?? (dependsOn.Count > 0 ? ExecutorNames.Noop : null);
        if (executor is null)
        {
            return null;
        }

        var configurations = json.Object("configurations", faults);
        foreach (var configuration in configurations.Entries())
        {
            configuration.Value.AsObject($"The configuration '{configuration.Name}'", faults);
        }

        var target = new TargetDefinition(project, name, executor)
        {
            Origin = origin,
            Json = json,
            Description = json.Object("metadata", faults).String("description", faults)
                ?? (json["description"] as JValue)?.Value as string,
            Options = ReplaceTokens(json.Object("options", faults), project),
            ConfigurationOptions = ReplaceTokens(configurations, project),
            DefaultConfiguration = NullIfEmpty(json.String("defaultConfiguration", faults)),
            DependsOn = dependsOn,
            Inputs = json.Array("inputs", faults),
            Outputs = json["outputs"] is null ? null : json.Strings("outputs", faults),
            Cache = json.Boolean("cache", faults) ?? settings.CacheableOperations.Contains(name),
            Parallelism = json.Boolean("parallelism", faults) ?? true,
            Continuous = json.Boolean("continuous", faults) ?? false,
            Retries = AttemptLimits.ReadRetries(json, faults),
            Timeout = AttemptLimits.ReadTimeout(json, faults),
            LeftOutOf = json.Texts(TargetLayer.LeftOutKey, faults),
            Parts = ReadParts(json),
            Note = json.String(TargetLayer.NoteKey, faults),
        };
        if (target is { Cache: true, Continuous: true })
        {
            faults.Add(origin, $"'{target}' is continuous, so it cannot be cached. Set 'cache' to false.");
        }

        if (target.IsChain && (target.Retries > 0 || target.Timeout is not null))
        {
            faults.Add(
                origin,
                $"'{target}' is a chain, which has no work of its own. Give 'retries' and 'timeout' to its members.");
        }

        return target;
    }

    private TargetParts? ReadParts(JObject json) =>
        json.Texts(TargetLayer.PartsKey, faults) is [var option, .. var names] ? new TargetParts(option, names) : null;

    private static string? NullIfEmpty(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private T? ReplaceTokens<T>(T? token, Project project)
        where T : JToken
    {
        if (token is JValue { Value: string text } value && text.Contains('{'))
        {
            value.Value = FromWorkspaceRoot(text, value)
                .Replace("{projectRoot}", project.Root, StringComparison.Ordinal)
                .Replace("{projectName}", project.Name, StringComparison.Ordinal);
        }

        for (var child = (token as JContainer)?.First; child is not null; child = child.Next)
        {
            ReplaceTokens(child, project);
        }

        return token;
    }

    private string FromWorkspaceRoot(string text, JValue option)
    {
        if (text.StartsWith(WorkspaceRootToken, StringComparison.Ordinal))
        {
            text = text[WorkspaceRootToken.Length..].TrimStart('/');
        }

        if (text.Contains(WorkspaceRootToken, StringComparison.Ordinal))
        {
            var message = $"{WorkspaceRootToken} is only valid at the start of an option. "
                + "In a command, use the variable NX_WORKSPACE_ROOT.";
            faults.Add(option.Origin(), message);
        }

        return text;
    }
}
