using BoatTools.Planning;
using BoatTools.Reports;

namespace BoatTools.Hosting;

/// <summary>The <c>boat:</c> tasks.</summary>
internal static class BuiltInTasks
{
    public static IEnumerable<ScriptTask> For(Engine engine) =>
    [
        Create("boat:show", "Shows the projects, one project (--project), or one target with its options and plan (--name). Takes --json.", () => Show.Run(engine)),
    ];

    private static ScriptTask Create(string name, string description, Action action) => new(name, action) { Description = description, IsBuiltIn = true };
}
