using BoatTools.Diagnostics;
using Nuke.Common;
using Nuke.Common.CI.AzurePipelines;
using Nuke.Common.CI.GitHubActions;

namespace BoatTools.Nuke;

/// <summary>
/// GitHub Actions, Azure Pipelines or GitLab, through Nuke's providers, which fold each target's log by themselves.
/// </summary>
internal sealed class NukeServer(Host host) : IBuildServer
{
    public string? PullRequestBase => host switch
    {
        GitHubActions github => github.BaseRef,
        AzurePipelines azure => azure.PullRequestTargetBranch,
        _ => EnvironmentInfo.GetVariable("CI_MERGE_REQUEST_TARGET_BRANCH_NAME"),
    };

    public string? SummaryFile => host is GitHubActions ? EnvironmentInfo.GetVariable("GITHUB_STEP_SUMMARY") : null;

    public void Annotate(Origin place, string message)
    {
        var (line, column) = (Math.Max(place.Line, 1), Math.Max(place.Column, 1));
        (host as AzurePipelines)
            ?.LogIssue(AzurePipelinesIssueType.Error, message, place.Source, $"{line}", $"{column}");

        // The provider's own method for this has another signature in later versions.
        if (host is GitHubActions)
        {
            Console.WriteLine(
                $"::error file={Escape(place.Source, "%:,")},line={line},col={column}::{Escape(message, "%")}");
        }
    }

    private static string Escape(string text, string special) =>
        string.Concat(text.Select(c => char.IsControl(c) || special.Contains(c) ? $"%{(int)c:X2}" : $"{c}"));
}
