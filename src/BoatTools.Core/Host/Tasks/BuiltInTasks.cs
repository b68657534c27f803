using BoatTools.Caching;
using BoatTools.Files;
using BoatTools.Planning;
using BoatTools.Requests;

namespace BoatTools.Tasks;

/// <summary>The <c>boat:</c> tasks.</summary>
internal static class BuiltInTasks
{
    public static IEnumerable<ScriptTask> For(BuildServices services) =>
    [
        Create(
            "boat:show",
            "Shows the projects, one project (--project), or one target with its options and plan (--name). Takes --json.",
            () => new ShowTask(services).Run()),
        Create(
            "boat:graph",
            "Draws the projects, or a target's plan (--name). Takes --format (mermaid, dot, json, html) and --file.",
            () => new GraphTask(services).Run()),
        Create(
            "boat:jobs",
            "Cuts a target (--name) into jobs for many machines. Takes --agents, --format and --file.",
            () => new JobsTask(services).Run(),
            takesDryRun: false),
        Create(
            "boat:generate",
            "Runs a generator (--generator), or lists them. Takes --dry-run.",
            () => new GenerateTask(services).Run()),
        Create(
            "boat:sync",
            "Runs the workspace's sync generators. With --check, fails where they would change a file.",
            () => new SyncTask(services).Run()),
        Create(
            "boat:migrate",
            "Runs the migrations that the workspace has not had yet. Takes --package and --dry-run.",
            () => new MigrateTask(services).Run()),
        Create(
            "boat:reset",
            "Empties the local cache, and forgets all else that BoatTools has noted.",
            () => Reset(services.Build),
            takesDryRun: false),
    ];

    private static void Reset(BuildContext build)
    {
        var freed = new LocalStore(build.Root, build.Environment()).Shrink(0);
        StateFolder.Clear(build.Root);
        build.Output.Information(FormattableString.Invariant($"The cache is empty. It held {freed / 1e6:0.0} MB."));
    }

    private static ScriptTask Create(string name, string description, Action action, bool takesDryRun = true) =>
        new(name, action) { Description = description, IsBuiltIn = true, TakesDryRun = takesDryRun };
}
