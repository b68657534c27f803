using BoatTools;
using BoatTools.Planning;
using BoatTools.Workspaces;
using Cake.Core;
using Cake.Core.Annotations;
using Newtonsoft.Json.Linq;

namespace Cake.BoatTools;

/// <summary>Aliases that bring a workspace's targets into a Cake script.</summary>
[CakeAliasCategory("BoatTools")]
[CakeNamespaceImport("BoatTools")]
[CakeNamespaceImport("BoatTools.Executors")]
[CakeNamespaceImport("BoatTools.Generators")]
[CakeNamespaceImport("BoatTools.Planning")]
[CakeNamespaceImport("BoatTools.Scripting")]
[CakeNamespaceImport("BoatTools.Workspaces")]
public static class BoatAliases
{
    /// <summary>Registers a task for each step that the target needs. Call it after the script's own tasks.</summary>
    /// <param name="context">The context.</param>
    /// <param name="task">The script's <c>Task</c> method.</param>
    /// <param name="target">The name that <c>RunTarget</c> will get.</param>
    /// <example>
    /// <code>
    /// var target = Argument("target", "build");
    /// BoatRegisterTasks(Task, target);
    /// RunTarget(target);
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Tasks")]
    public static void BoatRegisterTasks(this ICakeContext context, Func<string, CakeTaskBuilder> task, string target) =>
        context.BoatRegisterTasks(task, target, context.BoatGetSettings());

    /// <summary>
    /// Registers a task for each step that the target needs, with settings that the other aliases then use too.
    /// </summary>
    /// <param name="context">The context.</param>
    /// <param name="task">The script's <c>Task</c> method.</param>
    /// <param name="target">The name that <c>RunTarget</c> will get.</param>
    /// <param name="settings">The settings.</param>
    /// <example>
    /// <code>
    /// BoatRegisterTasks(Task, target, new BoatSettings { WorkspaceRoot = "../.." });
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Tasks")]
    public static void BoatRegisterTasks(this ICakeContext context, Func<string, CakeTaskBuilder> task, string target, BoatSettings settings) =>
        context.BoatRegisterTasks(task, [target], settings);

    /// <summary>Registers a task for each step that several targets need. What they share runs once.</summary>
    /// <param name="context">The context.</param>
    /// <param name="task">The script's <c>Task</c> method.</param>
    /// <param name="targets">The names that <c>RunTargets</c> will get, in the same order.</param>
    /// <example>
    /// <code>
    /// var targets = Arguments&lt;string&gt;("target", new[] { "build" });
    /// BoatRegisterTasks(Task, targets);
    /// RunTargets(targets);
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Tasks")]
    public static void BoatRegisterTasks(this ICakeContext context, Func<string, CakeTaskBuilder> task, IEnumerable<string> targets) =>
        context.BoatRegisterTasks(task, targets, context.BoatGetSettings());

    /// <summary>
    /// Registers a task for each step that several targets need, with settings that the other aliases then use too.
    /// </summary>
    /// <param name="context">The context.</param>
    /// <param name="task">The script's <c>Task</c> method.</param>
    /// <param name="targets">The names that <c>RunTargets</c> will get, in the same order.</param>
    /// <param name="settings">The settings.</param>
    /// <example>
    /// <code>
    /// BoatRegisterTasks(Task, targets, new BoatSettings { WorkspaceRoot = "../.." });
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Tasks")]
    public static void BoatRegisterTasks(
        this ICakeContext context,
        Func<string, CakeTaskBuilder> task,
        IEnumerable<string> targets,
        BoatSettings settings)
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(settings);
        var host = CakeInternals.HostBehind(task)
            ?? throw new BoatException("BoatRegisterTasks needs the script's own Task method: BoatRegisterTasks(Task, target).");
        new TaskRegistration(CakeEngines.Create(context, settings), TaskHost.Of(host)).Register([.. targets]);
    }

    /// <summary>
    /// Gets the settings that apply where none are given, so that a script and the recipes that it loads can each add
    /// to them.
    /// </summary>
    /// <param name="context">The context.</param>
    /// <returns>The build's one settings object.</returns>
    /// <example>
    /// <code>
    /// BoatGetSettings().AddExecutor("acme:count", new CountExecutor());
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Workspace")]
    public static BoatSettings BoatGetSettings(this ICakeContext context) => CakeEngines.SettingsOf(context);

    /// <summary>Gets the workspace's projects and their targets.</summary>
    /// <param name="context">The context.</param>
    /// <returns>The workspace, which is read once.</returns>
    /// <example>
    /// <code>
    /// foreach (var project in BoatWorkspace().Projects)
    /// {
    ///     Information("{0}: {1}", project.Name, string.Join(", ", project.Targets.Keys));
    /// }
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Workspace")]
    public static Workspace BoatWorkspace(this ICakeContext context) => CakeEngines.Get(context).Workspaces.Current;

    /// <summary>Gets a target's options as it would run with them: defaults, configuration and flags applied.</summary>
    /// <param name="context">The context.</param>
    /// <param name="target">The target, as <c>project:target[:configuration]</c>.</param>
    /// <param name="flags">Flags to use in place of those on the command line.</param>
    /// <returns>A copy of the options.</returns>
    /// <example>
    /// <code>
    /// var output = (string)BoatOptions("app:bundle:production")["outputPath"];
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Workspace")]
    public static JObject BoatOptions(this ICakeContext context, string target, IReadOnlyDictionary<string, string>? flags = null) =>
        CakeEngines.Get(context).GetOptions(target, flags);

    /// <summary>Gets the steps that a target would run, without running them.</summary>
    /// <param name="context">The context.</param>
    /// <param name="target">The target, as on the command line.</param>
    /// <param name="flags">Flags to use in place of those on the command line.</param>
    /// <returns>The checked plan.</returns>
    /// <example>
    /// <code>
    /// var plan = BoatPlan("app:build", new Dictionary&lt;string, string&gt; { ["run"] = "package" });
    /// Information(string.Join(", ", plan.Steps));
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Workspace")]
    public static Plan BoatPlan(this ICakeContext context, string target, IReadOnlyDictionary<string, string>? flags = null) =>
        CakeEngines.Get(context).GetPlan(target, flags);

    /// <summary>
    /// Runs a target now, with its dependencies, as part of the current task. It throws if a step fails.
    /// </summary>
    /// <param name="context">The context.</param>
    /// <param name="target">The target, as on the command line.</param>
    /// <param name="flags">Flags to use in place of those on the command line.</param>
    /// <example>
    /// <code>
    /// Task("Smoke").Does(() => BoatRunTarget("app:test"));
    /// </code>
    /// </example>
    [CakeMethodAlias]
    [CakeAliasCategory("Tasks")]
    public static void BoatRunTarget(this ICakeContext context, string target, IReadOnlyDictionary<string, string>? flags = null) =>
        CakeEngines.Get(context).RunTarget(target, flags);
}
