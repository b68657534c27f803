using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace BoatTools.Executors;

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
    public static string? CredentialsIn(string? address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) ? uri.UserInfo : null;

    public Task<ExecutorResult> BuildAsync(ExecutorContext context) =>
        BuildTarget is null ? Task.FromResult(ExecutorResult.Success) : context.RunTargetAsync(BuildTarget);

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
