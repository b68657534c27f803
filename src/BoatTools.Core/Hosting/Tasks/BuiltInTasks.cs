using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.Planning;

namespace BoatTools.Hosting.Tasks;

/// <summary>The <c>boat:</c> tasks.</summary>
internal static class BuiltInTasks
{
    public static IEnumerable<ScriptTask> For(Engine engine) =>
    [
        Create("boat:show", "Shows the projects, one project (--project), or one target with its options and plan (--name). Takes --json.", () => Show.Run(engine)),
        Create("boat:graph", "Draws the projects, or a target's plan (--name). Takes --format (mermaid, dot, json, html) and --file.", () => DrawGraph.Run(engine)),
        Create("boat:generate", "Runs a generator (--generator), or lists them. Takes --dry-run.", () => Generate.Run(engine)),
        Create("boat:sync", "Runs the workspace's sync generators. With --check, fails where they would change a file.", () => Sync.Run(engine)),
        Create("boat:migrate", "Runs the migrations that the workspace has not had yet. Takes --package and --dry-run.", () => Migrate.Run(engine)),
        Create("boat:reset", "Empties the local cache, and forgets all else that BoatTools has noted.", () => Reset(engine)),
    ];

    private static void Reset(Engine engine)
    {
        var freed = new LocalStore(engine.Root, engine.Environment()).Shrink(0);
        StateFolder.Clear(engine.Root);
        engine.Output.Information(FormattableString.Invariant($"The cache is empty. It held {freed / 1e6:0.0} MB."));
    }

    private static ScriptTask Create(string name, string description, Action action) => new(name, action) { Description = description, IsBuiltIn = true };
}
