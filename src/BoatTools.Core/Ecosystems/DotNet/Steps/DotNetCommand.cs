using BoatTools.DotNet.MSBuild;
using BoatTools.Executors;
using BoatTools.Inputs;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>The <c>dotnet</c> command, for the work that the run's MSBuild session cannot do.</summary>
internal static class DotNetCommand
{
    public static Task<ExecutorResult> RunAsync(
        ExecutorContext context,
        IEnumerable<string> command,
        IReadOnlyDictionary<string, string> properties,
        IEnumerable<string> arguments,
        Func<string, string>? onLine = null)
    {
        // A property may be a secret, so the line is not logged with them.
        string[] switches = [.. properties.Select(property => $"-p:{property.Key}={property.Value}")];
        var dotnet = new Tool(context, "dotnet") { Unlogged = switches, OnLine = onLine };
        return dotnet.RunAsync([.. command, .. switches, .. arguments]);
    }

    /// <summary>Runs a command on a whole solution, which restores and builds in its own way.</summary>
    public static async Task<ExecutorResult> RunOnSolutionAsync(
        ExecutorContext context,
        string verb,
        params string[] switches)
    {
        var run = await DotNetRun.OfAsync(context);
        var settings = run.SettingsOf(context.Step);
        var isNamed = context.Options.ContainsKey("configuration")
            || context.Configuration is not null
            || settings.Configuration != run.Solutions.DefaultConfiguration;
        var properties = (isNamed ? settings.With(Variants.Configuration, settings.Configuration) : settings)
            .Without(Publication.Folder)
            .Properties;
        return await run.MSBuild.Session.AloneAsync(
            () => RunAsync(context, [.. verb.Split(' '), settings.File, .. switches], properties, settings.Arguments));
    }

    /// <summary>For a solution, the target's own inputs and outputs are all that is known.</summary>
    public static async Task<Footprint> FootprintOfSolutionAsync(ExecutorContext context, OutputSet declared)
    {
        var settings = (await DotNetRun.OfAsync(context)).SettingsOf(context.Step);
        var sdk = await new Tool(context, "dotnet").ReadAsync("--version");
        return new Footprint(declared)
        {
            KeyParts = [new("the SDK", sdk.Output.Trim()), new("the MSBuild properties", settings.Identity)],
        };
    }
}
