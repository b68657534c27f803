using BoatTools.Diagnostics;

namespace BoatTools;

/// <summary>The CI system that a build runs on, as the host's own providers know it.</summary>
internal interface IBuildServer
{
    /// <summary>The branch that the pull request under test goes into; null or empty in any other build.</summary>
    string? PullRequestBase { get; }

    /// <summary>The file that takes a Markdown summary of the run, where the system has one.</summary>
    string? SummaryFile { get; }

    /// <summary>Marks a place in a file, whose path counts from the top of the repository.</summary>
    void Annotate(Origin place, string message);
}
