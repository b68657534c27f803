using BoatTools.Executors;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary>The <c>dotnet:</c> executors, by name.</summary>
internal static class DotNetExecutors
{
    public const string Build = "dotnet:build";
    public const string Test = "dotnet:test";
    public const string Pack = "dotnet:pack";
    public const string Publish = "dotnet:publish";
    public const string Run = "dotnet:run";

    private const string Clean = "dotnet:clean";

    public static IReadOnlyDictionary<string, Func<Executor>> All { get; } = new Dictionary<string, Func<Executor>>
    {
        [Build] = () => new BuildExecutor(),
        [Test] = () => new TestExecutor(),
        [Pack] = () => new PackExecutor(),
        [Publish] = () => new PublishExecutor(),
        [Run] = () => new RunExecutor(),
        [Clean] = () => new CleanExecutor(),
        ["dotnet:format"] = () => new FormatExecutor(),
    };

    /// <summary>Whether a step needs its project restored.</summary>
    public static bool Restores(TargetStep step) =>
        step.Target.Executor != Clean && All.ContainsKey(step.Target.Executor);
}
