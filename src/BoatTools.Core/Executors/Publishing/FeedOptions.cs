using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace BoatTools.Executors.Publishing;

internal abstract record FeedOptions
{
    [Description("A target to run first, which makes the package.")]
    [DataType("target")]
    public string? BuildTarget { get; init; }

    [Description("Fails when the feed has this version already, instead of leaving it as it is.")]
    public bool FailOnDuplicate { get; init; }

    [Description("More arguments for the command that publishes.")]
    public IReadOnlyList<string> Args { get; init; } = [];

    /// <summary>The password in a feed's address.</summary>
    public static string? CredentialsIn(string? address) => Uri.TryCreate(address, UriKind.Absolute, out var uri) ? uri.UserInfo : null;

    public Task<ExecutorResult> BuildAsync(ExecutorContext context) => BuildTarget is null ? Task.FromResult(ExecutorResult.Success) : context.RunTargetAsync(BuildTarget);

    public ExecutorResult Duplicate(string package, ExecutorContext context)
    {
        if (FailOnDuplicate)
        {
            return ExecutorResult.Failure($"The feed already has {package}. Raise the version.");
        }

        context.Log.Information($"The feed already has {package}, so it is not published.");
        return ExecutorResult.Success;
    }
}

internal sealed record NuGetPublishOptions : FeedOptions
{
    [Description("The feed: an address, a folder, or a name from nuget.config. By default it is the variable NUGET_SOURCE.")]
    public string? Source { get; init; }

    [Description("Globs for the packages, from the workspace root. By default, the outputs of buildTarget or else of the steps before this one.")]
    public IReadOnlyList<string> Packages { get; init; } = [];

    [Description("The environment variable that holds the API key.")]
    public string KeyVariable { get; init; } = "NUGET_API_KEY";
}

internal sealed record NpmPublishOptions : FeedOptions
{
    [Description("The folder with the package.json, from the workspace root. By default it is the project's.")]
    public string? PackageRoot { get; init; }

    [Description("The registry's address. By default npm's own settings decide.")]
    public string? Registry { get; init; }

    [Description("The tag to publish under.")]
    public string? Tag { get; init; }

    [Description("Who may install a scoped package.")]
    [AllowedValues("public", "restricted")]
    public string? Access { get; init; }

    [Description("The environment variable that holds the token.")]
    public string KeyVariable { get; init; } = "NPM_TOKEN";
}
