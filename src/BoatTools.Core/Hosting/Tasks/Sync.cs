using BoatTools.Diagnostics;
using BoatTools.JavaScript;
using BoatTools.Json;
using BoatTools.Planning;

namespace BoatTools.Hosting.Tasks;

/// <summary><c>boat:sync</c>: runs the generators that keep files in step with the workspace.</summary>
internal static class Sync
{
    public static void Run(Engine engine)
    {
        var (generation, settings, faults) = (new Generation(engine), engine.Workspace.Settings.Json, new Faults());
        var (nx, onlyChecks) = (settings.Object("sync", faults), engine.Flags.Switch("check"));
        var ofTargets = engine.Workspace.Targets.SelectMany(target => target.Json.Strings("syncGenerators", faults)).ExceptBy(nx.Texts("disabledTaskSyncGenerators", faults), name => name.Text);
        var names = settings.Object("boat", faults).Strings("sync", faults).Concat(nx.Strings("globalGenerators", faults)).Concat(ofTargets).DistinctBy(name => name.Text).ToList();
        var foreign = names.FindAll(name => generation.Catalog.Find(name.Text) is null);
        foreach (var (name, origin) in foreign.Where(name => NodePackage.Of(name.Text, engine.Workspace) is null))
        {
            faults.Add(generation.Catalog.Unknown(name, origin));
        }

        var options = nx.Object("generatorOptions", faults);
        faults.ThrowIfAny();
        foreach (var (name, _) in names.Except(foreign))
        {
            generation.Run(generation.Catalog.Find(name)!, options.Object(name, faults), Flags.None);
        }

        if (onlyChecks && generation.Context.Tree.Changes is { Count: > 0 } drift)
        {
            generation.ShowDiff();
            throw new BoatException($"Out of sync: {string.Join(", ", drift.Select(change => change.Path))}. Run boat:sync.");
        }

        if (!onlyChecks)
        {
            generation.Finish();
        }

        if (foreign.Count > 0)
        {
            Generation.HandOver(engine, prefersAngular: false, _ => [onlyChecks || generation.IsDry ? "sync:check" : "sync"]);
        }
    }
}
