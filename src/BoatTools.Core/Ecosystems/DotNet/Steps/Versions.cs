using System.Collections.Concurrent;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// What a build takes from git: the commit that the SDK stamps in, and the version that a package works out.
/// </summary>
internal sealed class Versions(MSBuildTool msbuild)
{
    private static readonly string[] VersionProperties =
    [
        "Version", "PackageVersion", "AssemblyVersion", "FileVersion", "InformationalVersion",
        "AssemblyInformationalVersion",
    ];

    private static readonly string[] ConfigNames =
        ["version.json", "version.txt", "GitVersion.yml", "GitVersion.yaml", ".GitVersion.yml", "GitInfo.txt"];

    private readonly ConcurrentDictionary<string, Repository> _repositories = new();

    /// <summary>The repository around a project as it is now; null outside any.</summary>
    public Repository? RepositoryOf(ProjectNode project, WorkerEnvironment environment)
    {
        if (GitCheckout.TopAround(project.Variant.File) is not { } top)
        {
            return null;
        }

        lock (_repositories)
        {
            var known = _repositories.GetValueOrDefault(top);
            return known is not null && known.IsCurrent
                ? known
                : _repositories[top] = new Repository(top, environment.Variables);
        }
    }

    /// <summary>
    /// Runs the package's own target, unless nothing that it can see has changed since the last time.
    /// </summary>
    public async Task<string> WorkOutAsync(DotNetRun run, ProjectNode project, string target, JobContext context)
    {
        var repository = RepositoryOf(project, context.Environment);
        var top = repository?.Top ?? msbuild.Root;
        var folders = WorkspacePath.Ancestry(WorkspacePath.Parent(WorkspacePath.From(top, project.Variant.File)));
        var configFiles = folders.SelectMany(folder => ConfigNames.Select(name => Path.Join(top, folder, name)));
        var configs = configFiles.Select(msbuild.Hashes.Of);

        // Only GitVersion and GitInfo count uncommitted changes. Any of them may look at any variable of a CI service.
        var changes = target is "GetVersion" or "GitVersion" ? repository?.Changes() : null;
        var history = repository?.History ?? "";
        var restored = project.Restore?.Inputs ?? "";
        var inputs = Digest.Of([history, changes ?? "", context.Environment.Hash, restored, .. configs]);
        var name = $"{project.Variant.Slot()}.version.v1";
        if (msbuild.Kept.Read(name, KeptJson.Default.KeptVersion) is { } kept && kept.Inputs == inputs)
        {
            return kept.Version;
        }

        var variant = project.Variant.With(MSBuildStep.WithoutReferences);
        variant = project.Evaluation.Frameworks is [{ Selector.Length: > 0 } first, ..]
            ? variant.With(StepSettings.Framework, first.Selector)
            : variant;
        var outcome = await run.BuildAsync(
            project,
            new BuildJob(variant, [target]) { ValuesOf = VersionProperties },
            alone: false,
            context);
        if (!outcome.Succeeded)
        {
            throw new BoatException($"The version of {project.Name} could not be worked out.");
        }

        var version = string.Join(' ', outcome.Values);
        msbuild.Kept.Write(name, new KeptVersion(inputs, version), KeptJson.Default.KeptVersion);
        return version;
    }
}
