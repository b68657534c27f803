using BoatTools.Scripting;
using Nuke.Common;

namespace BoatTools.Nuke;

/// <summary>Gives a build's own targets a cache, parallel runs, limits and chains.</summary>
public static class BoatTargetExtensions
{
    /// <summary>
    /// Caches it by these files, its code and the build's own flags. Patterns count from the workspace root.
    /// </summary>
    /// <example><code>Target Docs => _ => _.Inputs("docs/**/*.md", "!docs/drafts/**").Executes(() => { });</code></example>
    public static ITargetDefinition Inputs(this ITargetDefinition definition, params string[] patterns) =>
        definition.With(settings => settings.AddInputs(patterns));

    /// <summary>
    /// Names the files and folders that it writes. A hit brings them back, and what depends on it counts them.
    /// </summary>
    /// <example><code>Target Docs => _ => _.Inputs("docs/**").Outputs("artifacts/site").Executes(() => { });</code></example>
    public static ITargetDefinition Outputs(this ITargetDefinition definition, params string[] patterns) =>
        definition.With(settings => settings.AddOutputs(patterns));

    /// <summary>Adds a value to its cache key. The value is read just before it would run.</summary>
    /// <example><code>Target Docs => _ => _.Inputs("docs/**").KeyedOn(() => version).Executes(() => { });</code></example>
    public static ITargetDefinition KeyedOn(this ITargetDefinition definition, Func<object?> value) =>
        definition.With(settings => settings.AddKey(value));

    /// <summary>Lets it run beside other steps under <c>--parallel</c>, once its own dependencies are done.</summary>
    /// <example><code>Target Docs => _ => _.InParallel().Executes(() => { });</code></example>
    public static ITargetDefinition InParallel(this ITargetDefinition definition) =>
        definition.With(settings => settings.IsInParallel = true);

    /// <summary>Tries it again after a failure, at most this often.</summary>
    /// <example><code>Target Push => _ => _.Retries(2).Executes(() => { });</code></example>
    public static ITargetDefinition Retries(this ITargetDefinition definition, int count) =>
        definition.With(settings => settings.SetRetries(count));

    /// <summary>Fails an attempt that takes longer, and ends the programs that it has started.</summary>
    /// <example><code>Target Test => _ => _.Timeout(TimeSpan.FromMinutes(10)).Executes(() => { });</code></example>
    public static ITargetDefinition Timeout(this ITargetDefinition definition, TimeSpan limit) =>
        definition.With(settings => settings.SetTimeout(limit));

    /// <summary>
    /// Makes it a chain, whose members run in order after its dependencies and before its own actions.
    /// </summary>
    /// <example><code>Target Ci => _ => _.Chain(chain => chain.Targets(Compile).Stage("check", stage => stage.Targets("*:test")));</code></example>
    public static ITargetDefinition Chain(this ITargetDefinition definition, Action<ChainBuilder<Target>> describe) =>
        definition.With(settings => describe(new ChainBuilder<Target>(settings.Chain)));

    private static ITargetDefinition With(this ITargetDefinition definition, Action<TaskSettings> change) =>
        new Note { Change = change }.AddTo(definition);
}
