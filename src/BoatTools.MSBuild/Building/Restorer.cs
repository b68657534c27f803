using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Construction;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Execution;

namespace BoatTools.MSBuild.Building;

/// <summary>Restores any number of projects at once, in the way that NuGet restores a solution.</summary>
internal sealed class Restorer(BuildSession session)
{
    // What "dotnet build" itself sets for its restore.
    private const BuildRequestDataFlags Flags = BuildRequestDataFlags.SkipNonexistentTargets
        | BuildRequestDataFlags.IgnoreMissingEmptyAndInvalidImports
        | BuildRequestDataFlags.FailOnUnresolvedSdk;

    public async Task<BuildOutcome> RunAsync(RestoreJob job, Action<string> log)
    {
        var projects = session.StartAfresh();
        var properties = new Dictionary<string, string>(job.Properties, StringComparer.OrdinalIgnoreCase)
        {
            ["MSBuildRestoreSessionId"] = Guid.NewGuid().ToString("D"),
            ["MSBuildIsRestoring"] = bool.TrueString,
        };

        var entry = ProjectRootElement.Create(projects);
        entry.FullPath = Path.Join(
            properties.GetValueOrDefault("SolutionDir") ?? Paths.Parent(job.Projects[0]),
            "restore.proj");
        entry.AddProperty("RestoreGraphProjectInput", string.Join(';', job.Projects.Select(ProjectCollection.Escape)));
        entry.AddImport("$(MSBuildToolsPath)/NuGet.targets");

        var request = new BuildRequestData(
            new ProjectInstance(entry, properties, null, projects),
            ["Restore"],
            null,
            Flags);
        var result = await session.RunAsync(request, log);

        // The restore may have rewritten files that projects import.
        session.StartAfresh();
        return new BuildOutcome(result.OverallResult == BuildResultCode.Success);
    }
}
