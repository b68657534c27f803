using System.Runtime.CompilerServices;
using BoatTools;
using BoatTools.Scripting;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>Gives a script's own tasks a cache, parallel runs, limits and chains.</summary>
public static class BoatTaskExtensions
{
    private static readonly ConditionalWeakTable<ICakeTaskInfo, TaskSettings> Settings = [];
    private static readonly ConditionalWeakTable<ICakeTaskInfo, ICakeContext> Registered = [];

    /// <summary>
    /// Caches it by these files, its code and the build's own flags. Patterns count from the workspace root.
    /// </summary>
    /// <example><code>Task("Docs").Inputs("docs/**/*.md", "!docs/drafts/**").Does(() => { });</code></example>
    public static CakeTaskBuilder Inputs(this CakeTaskBuilder task, params string[] patterns) =>
        task.With(settings => settings.AddInputs(patterns));

    /// <summary>
    /// Names the files and folders that it writes. A hit brings them back, and what depends on it counts them.
    /// </summary>
    /// <example><code>Task("Docs").Inputs("docs/**").Outputs("artifacts/site").Does(() => { });</code></example>
    public static CakeTaskBuilder Outputs(this CakeTaskBuilder task, params string[] patterns) =>
        task.With(settings => settings.AddOutputs(patterns));

    /// <summary>Adds a value to its cache key. The value is read just before it would run.</summary>
    /// <example><code>Task("Docs").Inputs("docs/**").KeyedOn(() => version).Does(() => { });</code></example>
    public static CakeTaskBuilder KeyedOn(this CakeTaskBuilder task, Func<object?> value) =>
        task.With(settings => settings.AddKey(value));

    /// <summary>Adds a value from the data of <c>Setup</c> to its cache key.</summary>
    /// <example><code>Task("Docs").Inputs("docs/**").KeyedOn&lt;BuildData&gt;(data => data.Version).Does(() => { });</code></example>
    public static CakeTaskBuilder KeyedOn<TData>(this CakeTaskBuilder task, Func<TData, object?> value)
        where TData : class => task.KeyedOn(() => value(ContextOf(task.Task).Data.Get<TData>()));

    /// <summary>Lets it run beside other steps under <c>--parallel</c>, once its own dependencies are done.</summary>
    /// <example><code>Task("Docs").InParallel().Does(() => { });</code></example>
    public static CakeTaskBuilder InParallel(this CakeTaskBuilder task) =>
        task.With(settings => settings.IsInParallel = true);

    /// <summary>Tries it again after a failure, at most this often.</summary>
    /// <example><code>Task("Push").Retries(2).Does(() => { });</code></example>
    public static CakeTaskBuilder Retries(this CakeTaskBuilder task, int count) =>
        task.With(settings => settings.SetRetries(count));

    /// <summary>Fails an attempt that takes longer, and ends the programs that it has started.</summary>
    /// <example><code>Task("Test").Timeout(TimeSpan.FromMinutes(10)).Does(() => { });</code></example>
    public static CakeTaskBuilder Timeout(this CakeTaskBuilder task, TimeSpan limit) =>
        task.With(settings => settings.SetTimeout(limit));

    /// <summary>
    /// Makes it a chain, whose members run in order after its dependencies and before its own actions.
    /// </summary>
    /// <example><code>Task("Ci").Chain(chain => chain.Targets("Compile").Stage("check", stage => stage.Targets("*:test")));</code></example>
    public static CakeTaskBuilder Chain(this CakeTaskBuilder task, Action<ChainBuilder<CakeTaskBuilder>> describe) =>
        task.With(settings => describe(new ChainBuilder<CakeTaskBuilder>(settings.Chain)));

    /// <summary>What the script has said about a task, if anything. It can say no more after this.</summary>
    internal static TaskSettings? Register(ICakeTaskInfo task, ICakeContext context)
    {
        Registered.AddOrUpdate(task, context);
        return Settings.TryGetValue(task, out var settings) ? settings : null;
    }

    internal static TaskSettings SettingsOf(ICakeTaskInfo task) => Settings.GetOrCreateValue(task);

    private static ICakeContext ContextOf(ICakeTaskInfo task) =>
        Registered.TryGetValue(task, out var context)
            ? context
            : throw new InvalidOperationException($"{task.Name} is not registered.");

    private static CakeTaskBuilder With(this CakeTaskBuilder task, Action<TaskSettings> change)
    {
        if (Registered.TryGetValue(task.Task, out _))
        {
            throw new BoatException(
                $"The task '{task.Task.Name}' is changed after BoatRegisterTasks, which must come last.");
        }

        change(SettingsOf(task.Task));
        return task;
    }
}
