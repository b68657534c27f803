using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Execution;
using Microsoft.Build.Framework;

namespace BoatTools.MSBuild.Building;

/// <summary>Runs targets of one project, and asks it what the engine wants to know afterwards.</summary>
internal sealed class Builder(BuildSession session)
{
    private const string CopiedReferences = "ReferenceCopyLocalPathsOutputGroup";
    private const string CopiedContent = "GetCopyToOutputDirectoryItems";

    public static Dictionary<string, string?> PropertiesOf(ProjectVariant project, string framework = "")
    {
        var properties = project.Properties.ToDictionary(
            entry => entry.Key,
            string? (entry) => entry.Value,
            StringComparer.OrdinalIgnoreCase);
        if (framework.Length > 0)
        {
            properties["TargetFramework"] = framework;
        }

        return properties;
    }

    public async Task<BuildOutcome> RunAsync(BuildJob job, Action<string> log)
    {
        if (job.StartsAfresh)
        {
            session.StartAfresh();
        }

        await session.LoadReferencesAsync(job);
        var result = await session.RunAsync(RequestFor(job), log);
        if (result.OverallResult != BuildResultCode.Success)
        {
            return new BuildOutcome(Succeeded: false);
        }

        var copies = new List<CopiedFile>();
        foreach (var framework in job.CopiesOf)
        {
            copies.AddRange(await CopiesAsync(job.Project, framework));
        }

        var values = job.ValuesOf.Select(name => result.ProjectStateAfterBuild?.GetPropertyValue(name) ?? "");
        return new BuildOutcome(Succeeded: true) { Copies = copies, Values = [.. values] };
    }

    private static BuildRequestData RequestFor(BuildJob job)
    {
        var file = job.Project.File;
        var properties = PropertiesOf(job.Project);
        if (job.ValuesOf.Count == 0)
        {
            return new BuildRequestData(file, properties, null, [.. job.Targets], null);
        }

        var wanted = new RequestedProjectState { PropertyFilters = [.. job.ValuesOf] };
        return new BuildRequestData(
            file,
            properties,
            null,
            [.. job.Targets],
            null,
            BuildRequestDataFlags.ProvideSubsetOfStateAfterBuild,
            wanted);
    }

    // The build has worked these lists out already, so asking costs next to nothing.
    private async Task<List<CopiedFile>> CopiesAsync(ProjectVariant project, string framework)
    {
        string[] targets = [CopiedReferences, CopiedContent];
        var request = new BuildRequestData(
            project.File,
            PropertiesOf(project, framework),
            null,
            targets,
            null,
            BuildRequestDataFlags.SkipNonexistentTargets);
        var result = await session.RunAsync(request, _ => { });
        var items = targets.Where(result.HasResultsForTarget).SelectMany(target => result[target].Items);
        return [.. items.Select(item => Describe(item, project, framework))];
    }

    private static CopiedFile Describe(ITaskItem item, ProjectVariant project, string framework)
    {
        var source = Paths.Full(item.ItemSpec, Paths.Parent(project.File));
        var keepsNewer = item.GetMetadata("CopyToOutputDirectory")
            .Equals("PreserveNewest", StringComparison.OrdinalIgnoreCase);
        return new CopiedFile(framework, source, item.GetMetadata("TargetPath"), keepsNewer);
    }
}
