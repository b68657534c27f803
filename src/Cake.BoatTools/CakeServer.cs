using BoatTools;
using BoatTools.Diagnostics;
using Cake.Common.Build;
using Cake.Core;

namespace Cake.BoatTools;

/// <summary>GitHub Actions, Azure Pipelines or GitLab, through Cake.Common's providers.</summary>
internal sealed class CakeServer(ICakeContext context, BuildSystem system) : IBuildServer
{
    public string? PullRequestBase => system switch
    {
        { IsRunningOnGitHubActions: true } => system.GitHubActions.Environment.Workflow.BaseRef,
        { IsRunningOnAzurePipelines: true } => system.AzurePipelines.Environment.PullRequest.TargetBranch,
        _ => context.Environment.GetEnvironmentVariable("CI_MERGE_REQUEST_TARGET_BRANCH_NAME"),
    };

    public string? SummaryFile =>
        system.IsRunningOnGitHubActions ? system.GitHubActions.Environment.Runtime.StepSummary?.FullPath : null;

    // Setting up all of Cake's providers takes time that a local build need not spend.
    public static CakeServer? Of(ICakeContext context)
    {
        string[] signs = ["GITHUB_ACTIONS", "TF_BUILD", "GITLAB_CI"];
        var isOnServer = Array.Exists(signs, name => context.Environment.GetEnvironmentVariable(name) is not null);
        return isOnServer ? new CakeServer(context, context.BuildSystem()) : null;
    }

    public void Annotate(Origin place, string message)
    {
        int? line = place.Line > 0 ? place.Line : null;
        int? column = place.Line > 0 ? place.Column : null;
        if (system.IsRunningOnGitHubActions)
        {
            system.GitHubActions.Commands.Error(
                message,
                new() { File = place.Source, StartLine = line, StartColumn = column });
        }
        else if (system.IsRunningOnAzurePipelines)
        {
            system.AzurePipelines.Commands.WriteError(
                message.ReplaceLineEndings(" "),
                new() { SourcePath = ForAzure(place.Source), LineNumber = line, ColumnNumber = column });
        }
    }

    /// <summary>Folds what an action prints.</summary>
    public void InGroup(string name, Action action)
    {
        Action<string>? begin = null;
        Action? end = null;
        if (system.IsRunningOnGitHubActions)
        {
            (begin, end) = (system.GitHubActions.Commands.StartGroup, system.GitHubActions.Commands.EndGroup);
        }
        else if (system.IsRunningOnAzurePipelines)
        {
            (begin, end) = (system.AzurePipelines.Commands.BeginGroup, system.AzurePipelines.Commands.EndGroup);
        }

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
    private static string ForAzure(string value) => value.ReplaceLineEndings(" ")
        .Replace(";", "%3B", StringComparison.Ordinal)
        .Replace("]", "%5D", StringComparison.Ordinal);
}
