using System.Reflection;
using BoatTools;
using Cake.Core;
using Cake.Core.IO;
using Cake.Core.Scripting;

namespace Cake.BoatTools;

/// <summary>The few things that Cake offers no public way to do. The end-to-end tests guard each of them.</summary>
internal static class CakeInternals
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.NonPublic;

    /// <summary>The property has another type in Cake 7.</summary>
    public static IEnumerable<object> DelayedActionsOf(CakeTask task) =>
        typeof(CakeTask).GetProperty(nameof(task.DelayedActions))?.GetValue(task) as IEnumerable<object> ?? [];

    /// <summary>
    /// A task of the same name without any code. An edge that the script adds to either holds for both.
    /// </summary>
    public static CakeTask ShellOf(CakeTask original)
    {
        var shell = new CakeTask(original.Name) { Description = original.Description };
        shell.Dependees.AddRange(original.Dependees);
        BackingField(shell, nameof(shell.Dependencies))?.SetValue(shell, original.Dependencies);
        BackingField(shell, nameof(shell.Dependees))?.SetValue(shell, original.Dependees);
        return shell;
    }

    public static void Replace(IReadOnlyList<ICakeTaskInfo> tasks, CakeTask present, CakeTask replacement)
    {
        var list = tasks as List<CakeTask>
            ?? throw new BoatException("This version of Cake does not let BoatTools run its tasks.");
        if (list.IndexOf(present) is >= 0 and var place)
        {
            list[place] = replacement;
        }
    }

    /// <summary>Without it, the output of a tool that a parallel task starts is shown as it comes.</summary>
    public static void WrapProcessRunner(ICakeContext context, Func<IProcessRunner, IProcessRunner> wrap) =>
        BackingField(context, nameof(context.ProcessRunner))?.SetValue(context, wrap(context.ProcessRunner));

    public static ProcessSettings Copy(ProcessSettings settings) =>
        typeof(object).GetMethod(nameof(MemberwiseClone), Fields)?.Invoke(settings, null) as ProcessSettings
            ?? settings;

    /// <summary>On Cake.Sdk the script's <c>Task</c> is a static method beside a static <c>ScriptHost</c>.</summary>
    public static IScriptHost? HostBehind(Func<string, CakeTaskBuilder> task)
    {
        const BindingFlags statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        return task.Target as IScriptHost
            ?? task.Method.DeclaringType?.GetProperty("ScriptHost", statics)?.GetValue(null) as IScriptHost;
    }

    /// <summary>
    /// Cake keeps its own switches from the script. Only the type of its host, or of the host's strategy, shows them.
    /// </summary>
    public static CakeMode ModeOf(IScriptHost host)
    {
        var strategies = host.GetType()
            .GetFields(Fields)
            .Select(field => field.GetValue(host))
            .OfType<IExecutionStrategy>();
        var names = strategies.Append<object>(host).Select(part => part.GetType().Name).ToList();
        return Enum.GetValues<CakeMode>()
            .LastOrDefault(mode => names.Exists(name => name.StartsWith($"{mode}", StringComparison.Ordinal)));
    }

    private static FieldInfo? BackingField(object owner, string property) =>
        owner.GetType().GetField($"<{property}>k__BackingField", Fields);
}
