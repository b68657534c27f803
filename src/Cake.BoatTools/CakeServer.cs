using BoatTools.Diagnostics;
using BoatTools.Hosting;
using Cake.Common.Build;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>GitHub Actions, Azure Pipelines or GitLab, through Cake.Common's providers.</summary>
internal sealed class CakeServer(ICakeContext context, BuildSystem system) : IBuildServer
{
    public string? PullRequestBase =>
        system.IsRunningOnGitHubActions ? system.GitHubActions.Environment.Workflow.BaseRef
        : system.IsRunningOnAzurePipelines ? system.AzurePipelines.Environment.PullRequest.TargetBranch
        : context.Environment.GetEnvironmentVariable("CI_MERGE_REQUEST_TARGET_BRANCH_NAME");

    public string? SummaryFile => system.IsRunningOnGitHubActions ? system.GitHubActions.Environment.Runtime.StepSummary?.FullPath : null;

    // Setting up all of Cake's providers takes time that a local build need not spend.
    public static CakeServer? Of(ICakeContext context) =>
        Array.Exists(["GITHUB_ACTIONS", "TF_BUILD", "GITLAB_CI"], name => context.Environment.GetEnvironmentVariable(name) is not null) ? new(context, context.BuildSystem()) : null;

    public void Annotate(Origin place, string message)
    {
        var (line, column) = place.Line > 0 ? (place.Line, place.Column) : ((int?)null, (int?)null);
        if (system.IsRunningOnGitHubActions)
        {
            system.GitHubActions.Commands.Error(message, new() { File = place.Source, StartLine = line, StartColumn = column });
        }
        else if (system.IsRunningOnAzurePipelines)
        {
            system.AzurePipelines.Commands.WriteError(message.ReplaceLineEndings(" "), new() { SourcePath = ForAzure(place.Source), LineNumber = line, ColumnNumber = column });
        }
    }

    /// <summary>Folds what an action prints.</summary>
    public void InGroup(string name, Action action)
    {
        var (begin, end) = system.IsRunningOnGitHubActions ? (system.GitHubActions.Commands.StartGroup, system.GitHubActions.Commands.EndGroup)
            : system.IsRunningOnAzurePipelines ? (system.AzurePipelines.Commands.BeginGroup, system.AzurePipelines.Commands.EndGroup)
            : ((Action<string>?)null, (Action?)null);
        begin?.Invoke(name.ReplaceLineEndings(" "));
        try
        {
            action();
        }
        finally
        {
            end?.Invoke();
        }
    }

    // Cake escapes nothing for Azure.
    private static string ForAzure(string value) => value.ReplaceLineEndings(" ").Replace(";", "%3B", StringComparison.Ordinal).Replace("]", "%5D", StringComparison.Ordinal);
}
