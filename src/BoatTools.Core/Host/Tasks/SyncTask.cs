using BoatTools.Arguments;
using BoatTools.Diagnostics;
using BoatTools.Generators;
using BoatTools.Json;
using BoatTools.Requests;
using BoatTools.Workspaces;
using Newtonsoft.Json.Linq;

namespace BoatTools.Tasks;

/// <summary><c>boat:sync</c>: runs the generators that keep files in step with the workspace.</summary>
internal sealed class SyncTask(BuildServices services)
{
    private readonly Workspace _workspace = services.Workspaces.Current;
    private readonly Faults _faults = new();

    public void Run()
    {
        var generation = new Generation(services);
        var nx = _workspace.Settings.Json.Object("sync", _faults);
        var (own, tools) = Sort(Names(nx), generation.Catalog);
        var options = nx.Object("generatorOptions", _faults);
        _faults.ThrowIfAny();
        foreach (var (name, entry) in own)
        {
            generation.Run(entry, options.Object(name, _faults), Flags.None);
        }

        var onlyChecks = services.Build.Flags.Switch("check");
        if (!onlyChecks)
        {
            generation.Finish();
        }
        else if (generation.Context.Tree.Changes is { Count: > 0 } drift)
        {
            generation.ShowDiff();
            throw new BoatException(
                $"Out of sync: {string.Join(", ", drift.Select(change => change.Path))}. Run boat:sync.");
        }

        foreach (var tool in tools)
        {
            generation.Call(tool.Sync(onlyChecks || generation.IsDry));
        }
    }

    private IEnumerable<Located> Names(JObject? nx)
    {
        var ofTargets = _workspace.Targets
            .SelectMany(target => target.Json.Strings("syncGenerators", _faults))
            .ExceptBy(nx.Texts("disabledTaskSyncGenerators", _faults), name => name.Text);
        var ofWorkspace = _workspace.Settings.Json.Object("boat", _faults).Strings("sync", _faults);
        return ofWorkspace.Concat(nx.Strings("globalGenerators", _faults))
            .Concat(ofTargets)
            .DistinctBy(name => name.Text);
    }

    private (Dictionary<string, GeneratorCatalog.Entry> Own, HashSet<IGeneratorTool> Tools) Sort(
        IEnumerable<Located> names,
        GeneratorCatalog catalog)
    {
        var (own, needed) = (new Dictionary<string, GeneratorCatalog.Entry>(), new HashSet<IGeneratorTool>());
        var tools = services.Workspaces.GeneratorTools();
        foreach (var (name, origin) in names)
        {
            if (catalog.Find(name) is { } entry)
            {
                own[name] = entry;
            }
            else if (tools.Find(tool => tool.HasPackageOf(name)) is { } tool)
            {
                needed.Add(tool);
            }
            else
            {
                _faults.Add(catalog.Unknown(name, origin));
            }
        }

        return (own, needed);
    }
}
