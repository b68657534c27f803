using BoatTools.Diagnostics;
using BoatTools.Editing;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators.BuiltIn;

/// <summary>Makes a target a chain, and adds to it in the file that declares it. What it inherits stays inherited.</summary>
internal sealed class ChainEditor(Tree tree, TargetSite site, string name, JObject? inherited)
{
    private string? _source;

    public static ChainEditor Open(GeneratorContext context, string projectName, string name)
    {
        var (tree, project) = (context.Tree, context.ReadWorkspace().GetProject(projectName));
        var (sites, target) = (TargetSite.Of(project, tree), project.Targets.GetValueOrDefault(name));
        var site = sites.Find(candidate => candidate.Get(tree, name) is not null) ?? sites[0];
        var editor = new ChainEditor(tree, site, name, target is { IsChain: true } ? target.Options : null);
        if (target is { IsChain: false })
        {
            editor._source = $"{name}Src";
            if (project.Targets.ContainsKey(editor._source) || sites.Exists(other => other.Get(tree, editor._source) is not null))
            {
                throw new BoatException($"'{target}' would become '{editor._source}', but the project has that target already. Rename one of them first.");
            }

            tree.EditJson(site.File, json => Move(json, site, target, editor._source));
        }

        if (target is not { IsChain: true })
        {
            tree.EditJson(site.File, json => json.Set([.. site.Path, name, site.ExecutorKey], ExecutorNames.Chain));
        }

        return editor;
    }

    /// <param name="part">The way from the options to the stage; empty for the root.</param>
    /// <param name="blocks">The new members of each block.</param>
    /// <param name="isExplicit">The stage's switch, where it is to be set.</param>
    public void Append(string[] part, IReadOnlyList<string>[] blocks, bool? isExplicit = null) => tree.EditJson(site.File, json =>
    {
        string[] options = [.. site.Path, name, "options"];
        json.Set(options, json.Get(options) as JObject ?? []);
        if (_source is not null)
        {
            json.Append([.. options, "targets"], _source);
        }

        Prepare(json, options, part, isExplicit);
        foreach (var (block, members) in Chain.Blocks.Zip(blocks))
        {
            foreach (var member in members.Select(member => member.Trim()).Where(member => member.Length > 0))
            {
                Add(json, [.. options, .. part, block], Inherited([.. part, block]), member);
            }
        }
    });

    // The target keeps all that it got through its name: from its project file, its script, or targetDefaults.
    private static void Move(JsonEditor json, TargetSite site, TargetDefinition target, string name)
    {
        string[] path = [.. site.Path, name];
        _ = json.Get([.. site.Path, target.Name]) is null ? json.Set(path, new JObject()) : json.Rename([.. site.Path, target.Name], name);
        if (target.IsInferred)
        {
            json.Set([.. path, TargetLayer.InferredKey], json.Get([.. path, TargetLayer.InferredKey]) ?? target.Name);
            return;
        }

        var written = TargetLayer.Read(name, (JObject)json.Get(path)!, new Faults()).Json;
        Complete(json, path, written, target.Json, depth: 0, site.ExecutorKey);
    }

    private static void Complete(JsonEditor json, string[] path, JObject written, JObject merged, int depth, string executorKey)
    {
        foreach (var (key, value) in merged.Properties().Select(property => (property.Name, property.Value)))
        {
            if (written[key] is JObject own && value is JObject whole && (depth == 0 || path[^1] == "configurations"))
            {
                Complete(json, [.. path, key], own, whole, depth + 1, executorKey);
            }
            else if (written[key] is not { } present || TargetMerge.HasSpread(present))
            {
                json.Set([.. path, depth == 0 && key == "executor" ? executorKey : key], value);
            }
        }
    }

    private static void Add(JsonEditor json, string[] path, JToken? inherited, string member)
    {
        switch (json.Get(path))
        {
            case JValue { Value: string single }:
                json.Set(path, new JArray(single.Length > 0 ? [single] : Array.Empty<string>()));
                break;
            case null when inherited is not null:
                json.Set(path, new JArray { inherited is JArray ? TargetMerge.Spread : inherited });
                break;
        }

        json.Append(path, member);
    }

    private void Prepare(JsonEditor json, string[] options, string[] part, bool? isExplicit)
    {
        for (var length = 1; length <= part.Length; length++)
        {
            if (json.Get([.. options, .. part[..length]]) is not JObject)
            {
                json.Set([.. options, .. part[..length]], Inherited(part[..length]) is JObject ? new JObject { [TargetMerge.Spread] = true } : []);
            }
        }

        if (isExplicit is { } on && (on || Inherited([.. part, "explicit"])?.ToText() == "true"))
        {
            json.Set([.. options, .. part, "explicit"], on);
        }
    }

    private JToken? Inherited(string[] path) => path.Aggregate((JToken?)inherited, (parent, key) => (parent as JObject)?[key]);
}
