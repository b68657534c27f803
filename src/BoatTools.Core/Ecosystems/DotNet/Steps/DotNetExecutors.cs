using BoatTools.DotNet.Tests;
using BoatTools.Executors;
using BoatTools.Json;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary>The <c>dotnet:</c> executors, by name.</summary>
internal static class DotNetExecutors
{
    public const string Build = "dotnet:build";
    public const string Test = "dotnet:test";
    public const string Coverage = "dotnet:coverage";
    public const string Pack = "dotnet:pack";
    public const string Publish = "dotnet:publish";
    public const string Zip = "dotnet:zip";
    public const string Run = "dotnet:run";
    public const string Clean = "dotnet:clean";
    public const string Format = "dotnet:format";

    /// <summary>The resolved option that names the one of ours that stands in for another package's executor.</summary>
    public const string StandIn = "runsAs";

    public static IReadOnlyDictionary<string, Func<Executor>> All { get; } = new Dictionary<string, Func<Executor>>
    {
        [Build] = () => new BuildExecutor(),
        [Test] = () => new TestExecutor(),
        [Coverage] = () => new CoverageExecutor(),
        [Pack] = () => new PackExecutor(),
        [Publish] = () => new PublishExecutor(),
        [Zip] = () => new ZipExecutor(),
        [Run] = () => new RunExecutor(),
        [Clean] = () => new CleanExecutor(),
        [Format] = () => new FormatExecutor(),
    };

    /// <summary>The one that does a step; null for a step of any other kind.</summary>
    public static string? Of(Step step)
    {
        if (step is not TargetStep { Target.Executor: var executor, Options: var options })
        {
            return null;
        }

        return All.ContainsKey(executor) ? executor : options[StandIn]?.ToText();
    }

    /// <summary>Whether a step needs its project restored.</summary>
    public static bool Restores(TargetStep step) => Of(step) is not (null or Clean or Coverage);
}
