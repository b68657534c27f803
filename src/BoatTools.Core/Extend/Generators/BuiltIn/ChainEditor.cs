using BoatTools.Diagnostics;
using BoatTools.Editing;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Planning;
using BoatTools.Workspaces;
using BoatTools.Workspaces.Merging;
using Newtonsoft.Json.Linq;

namespace BoatTools.Generators.BuiltIn;

/// <summary>
/// Makes a target a chain, and adds to it in the file that declares it. What it inherits stays inherited.
/// </summary>
internal sealed class ChainEditor(Tree tree, TargetSite site, string name, JObject? inherited)
{
    private string? _source;

    public static ChainEditor Open(GeneratorContext context, string projectName, string name)
    {
        var tree = context.Tree;
        var project = ProjectOf(context.ReadWorkspace(), projectName);
        var sites = TargetSite.Of(project, tree);
        var target = project.Targets.GetValueOrDefault(name);
        var site = sites.Find(candidate => candidate.Get(tree, name) is not null) ?? sites[0];
        if (target is { IsChain: true })
        {
            return new ChainEditor(tree, site, name, target.Options);
        }

        var editor = new ChainEditor(tree, site, name, inherited: null);
        if (target is not null)
        {
            var source = $"{name}Src";
            if (project.Targets.ContainsKey(source) || sites.Exists(other => other.Get(tree, source) is not null))
            {
                throw new BoatException(
                    $"'{target}' would become '{source}', but the project has that target already. "
                    + "Rename one of them first.");
            }

            tree.EditJson(site.File, json => Move(json, site, target, source));
            editor._source = source;
        }

        tree.EditJson(site.File, json => json.Set([.. site.Path, name, site.ExecutorKey], ExecutorNames.Chain));
        return editor;
    }

    /// <param name="part">The way from the options to the stage; empty for the root.</param>
    /// <param name="blocks">The new members of each block.</param>
    /// <param name="isExplicit">The stage's switch, where it is to be set.</param>
    public void Append(string[] part, IReadOnlyList<string>[] blocks, bool? isExplicit = null) =>
        tree.EditJson(site.File, json => AppendTo(json, part, blocks, isExplicit));

    // The workspace is a project only once it has a target.
    private static Project ProjectOf(Workspace workspace, string name) =>
        name == Project.WorkspaceName && !workspace.ProjectsByName.ContainsKey(name)
            ? new Project(name, WorkspacePath.Root) { IsWorkspace = true }
            : workspace.GetProject(name);

    // The target keeps all that it got through its name: from its project file, its script, or targetDefaults.
    private static void Move(JsonEditor json, TargetSite site, TargetDefinition target, string name)
    {
        string[] path = [.. site.Path, name];
        string[] oldPath = [.. site.Path, target.Name];
        if (json.Get(oldPath) is null)
        {
            json.Set(path, new JObject());
        }
        else
        {
            json.Rename(oldPath, name);
        }

        if (target.IsInferred)
        {
            string[] inferredPath = [.. path, TargetLayer.InferredKey];
            json.Set(inferredPath, json.Get(inferredPath) ?? target.Name);
            return;
        }

        var moved = (JObject?)json.Get(path) ?? [];
        var written = TargetLayer.Read(name, moved, new Faults()).Json;
        Complete(json, path, written, target.Json, depth: 0, site.ExecutorKey);
    }

    private static void Complete(
        JsonEditor json,
        string[] path,
        JObject written,
        JObject merged,
        int depth,
        string executorKey)
    {
        var mergesByKey = depth == 0 || path[^1] == "configurations";
        foreach (var property in merged.Properties())
        {
            var key = property.Name;
            var present = written[key];
            if (mergesByKey && present is JObject own && property.Value is JObject whole)
            {
                Complete(json, [.. path, key], own, whole, depth + 1, executorKey);
            }
            else if (present is null || TargetMerge.HasSpread(present))
            {
                var keyInFile = depth == 0 && key == "executor" ? executorKey : key;
                json.Set([.. path, keyInFile], property.Value);
            }
        }
    }

    private static void Add(JsonEditor json, string[] path, JToken? inherited, string member)
    {
        switch (json.Get(path))
        {
            case JValue { Value: string single }:
                json.Set(path, single.Length > 0 ? new JArray(single) : []);
                break;
            case null when inherited is not null:
                json.Set(path, new JArray { inherited is JArray ? TargetMerge.Spread : inherited });
                break;
        }

        json.Append(path, member);
    }

    private void AppendTo(JsonEditor json, string[] part, IReadOnlyList<string>[] blocks, bool? isExplicit)
    {
        string[] options = [.. site.Path, name, "options"];
        json.Set(options, json.Get(options) as JObject ?? []);
        if (_source is not null)
        {
            json.Append([.. options, "targets"], _source);
        }

        CreateObjectsOnTheWay(json, options, part);
        if (isExplicit == true || (isExplicit == false && InheritsExplicit(part)))
        {
            json.Set([.. options, .. part, "explicit"], isExplicit);
        }

        foreach (var (block, members) in Chain.Blocks.Zip(blocks))
        {
            foreach (var member in members.Select(member => member.Trim()).Where(member => member.Length > 0))
            {
                Add(json, [.. options, .. part, block], Inherited([.. part, block]), member);
            }
        }
    }

    private void CreateObjectsOnTheWay(JsonEditor json, string[] options, string[] part)
    {
        for (var length = 1; length <= part.Length; length++)
        {
            var way = part[..length];
            string[] path = [.. options, .. way];
            if (json.Get(path) is not JObject)
            {
                json.Set(path, Inherited(way) is JObject ? new JObject { [TargetMerge.Spread] = true } : []);
            }
        }
    }

    private bool InheritsExplicit(string[] part) => Inherited([.. part, "explicit"])?.ToText() == "true";

    private JToken? Inherited(string[] path)
    {
        JToken? value = inherited;
        foreach (var key in path)
        {
            value = (value as JObject)?[key];
        }

        return value;
    }
}
