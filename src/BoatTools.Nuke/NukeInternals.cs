using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using Nuke.Common;
using Nuke.Common.Execution;

namespace BoatTools.Nuke;

/// <summary>The few things that Nuke offers no public way to do. The end-to-end tests guard each of them.</summary>
internal static class NukeInternals
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly PropertyInfo? Watch = typeof(ExecutableTarget).GetProperty(nameof(Stopwatch), Members);
    private static readonly PropertyInfo? Extensions = typeof(NukeBuild).GetProperty("BuildExtensions", Members);
    private static readonly MethodInfo? WriteTarget =
        typeof(NukeBuild).GetMethod("WriteTarget", Members, [typeof(string)]);

    private static readonly FieldInfo? Elapsed = typeof(Stopwatch).GetField("_elapsed", Members);

    public static void ProceedAfterFailure(ExecutableTarget target) =>
        Property(nameof(target.ProceedAfterFailure)).SetValue(target, true);

    public static void DropRequirements(ExecutableTarget target) =>
        (Property(nameof(target.DelegateRequirements)).GetValue(target) as System.Collections.IList)?.Clear();

    /// <summary>
    /// Nuke times how long it waited for a target, which for one that was started ahead is next to nothing.
    /// </summary>
    public static void SetDuration(ExecutableTarget target, TimeSpan duration)
    {
        if (Watch?.GetValue(target) is Stopwatch watch && Elapsed?.FieldType == typeof(long))
        {
            watch.Stop();
            Elapsed.SetValue(watch, (long)(duration.TotalSeconds * Stopwatch.Frequency));
        }
    }

    public static IReadOnlyCollection<IBuildExtension> ExtensionsOf(NukeBuild build) =>
        Extensions?.GetValue(build) as IReadOnlyCollection<IBuildExtension> ?? [];

    /// <summary>
    /// Takes the extension that writes the schema out of Nuke's list, unless it has had its turn. Null if it stays.
    /// </summary>
    public static IOnBuildCreated? TakeSchemaWriter(NukeBuild build)
    {
        if (ExtensionsOf(build) is not List<IBuildExtension> extensions)
        {
            return null;
        }

        var next = extensions.FindIndex(extension => extension is BoatTargetsAttribute) + 1;
        if (extensions.ElementAtOrDefault(next) is not IOnBuildCreated writer
            || writer.GetType().Name != "HandleShellCompletionAttribute")
        {
            return null;
        }

        // Nuke is walking the list, and would refuse to go on after a change made in any other way.
        CollectionsMarshal.AsSpan(extensions)[next] = new Idle();
        return writer;
    }

    /// <summary>What writes a target's heading or, on CI, folds its log. Null if Nuke has changed its shape.</summary>
    public static Func<string, IDisposable>? BlockOpenerOf(NukeBuild build) =>
        ExtensionsOf(build).Count == 0 ? null : WriteTarget?.CreateDelegate<Func<string, IDisposable>>(build);

    /// <summary>Whether code of the build's own runs just before each target.</summary>
    public static bool HasRunningHook(NukeBuild build) =>
        build.GetType().GetMethod("OnTargetRunning", Members, [typeof(string)])?.DeclaringType != typeof(NukeBuild)
        || ExtensionsOf(build).OfType<IOnTargetRunning>()
            .Any(hook => hook.GetType().Assembly != typeof(NukeBuild).Assembly);

    /// <summary>A second target with the same actions, conditions and requirements, and no edges.</summary>
    public static ExecutableTarget Copy(ExecutableTarget original)
    {
        var copy = new ExecutableTarget { Member = original.Member, Factory = original.Factory, Listed = original.Listed };
        copy.Actions.AddRange(original.Actions);
        copy.StaticConditions.AddRange(original.StaticConditions);
        copy.DynamicConditions.AddRange(original.DynamicConditions);
        string[] internalSetters =
        [
            nameof(copy.ProceedAfterFailure),
            nameof(copy.AssuredAfterFailure),
            nameof(copy.DependencyBehavior),
            nameof(copy.DelegateRequirements),
        ];
        foreach (var name in internalSetters)
        {
            Property(name).SetValue(copy, Property(name).GetValue(original));
        }

        return copy;
    }

    private static PropertyInfo Property(string name) =>
        typeof(ExecutableTarget).GetProperty(name, Members)
        ?? throw new BoatException($"This version of Nuke has no {name} on a target, which BoatTools needs.");

    private sealed class Idle : BuildExtensionAttributeBase;
}
