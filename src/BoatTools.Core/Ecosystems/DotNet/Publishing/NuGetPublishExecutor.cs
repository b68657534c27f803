using BoatTools.Diagnostics;
using BoatTools.DotNet.Steps;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Planning;
using BoatTools.Workspaces;

namespace BoatTools.DotNet.Publishing;

/// <summary><c>nuget:publish</c>.</summary>
internal sealed class NuGetPublishExecutor : Executor<NuGetPublishOptions>
{
    protected override async Task<ExecutorResult> ExecuteAsync(NuGetPublishOptions options, ExecutorContext context)
    {
        var source = options.Source ?? context.Environment.GetValueOrDefault("NUGET_SOURCE");
        if (string.IsNullOrEmpty(source))
        {
            return ExecutorResult.Failure("No feed is named. Set the option 'source' or the variable NUGET_SOURCE.");
        }

        if (await options.BuildAsync(context) is { Succeeded: false } failure)
        {
            return failure;
        }

        var isFolder = source.AsSpan().ContainsAny('/', '\\') && !source.Contains("://", StringComparison.Ordinal);
        if (isFolder)
        {
            source = Directory.CreateDirectory(context.FullPath(source)).FullName;
        }

        var key = context.Environment.GetValueOrDefault(options.KeyVariable, "");
        using var feed = new NuGetFeed(source, key, context);

        // All are looked up first, so that a duplicate stops the release before a part of it is out.
        var fresh = new List<NuGetPackage>();
        var packages = Find(options, context);
        var summary = packages.Count == 0
            ? "No step before this one has made a package."
            : $"Found {string.Join(", ", packages)}.";
        context.Log.Information(summary);
        foreach (var package in packages)
        {
            var isThere = await feed.HasAsync(package);
            if (isThere is null)
            {
                context.Log.Information($"The feed wants a login to list {package.Id}, so the push will tell.");
            }

            if (isThere != true)
            {
                fresh.Add(package);
            }
            else if (options.Duplicate(package.ToString(), context) is { Succeeded: false } duplicate)
            {
                return duplicate;
            }
        }

        // A feed does not list every version that it has, and then refuses the push.
        string[] skipDuplicate = options.FailOnDuplicate ? [] : ["--skip-duplicate"];
        return await ExecutorResult.AllAsync(
            fresh,
            package => feed.PushAsync(package, [.. skipDuplicate, .. options.Args]));
    }

    private static List<NuGetPackage> Find(NuGetPublishOptions options, ExecutorContext context)
    {
        var sets = options.Packages.Count > 0
            ? [OutputSet.Of(options.Packages)]
            : Makers(options, context).Select(step => OutputsOf(step, context.Workspace));
        var files = sets.SelectMany(set => set.Scan(context.Workspace.Root)).Where(IsPackage);

        // An output folder may still hold the versions of earlier builds.
        var newestFirst = files.OrderByDescending(found => found.Stamp.Modified)
            .Select(found => NuGetPackage.Read(context.FullPath(found.Path)));
        var packages = newestFirst.DistinctBy(package => package.Id, StringComparer.OrdinalIgnoreCase)
            .OrderBy(package => package.Id, StringComparer.Ordinal)
            .ToList();

        // With --affected, a chain may have packed nothing.
        var followsNoPacking = options is { BuildTarget: null, Packages: [] }
            && context.Step.Follows.Any(step => step is GroupStep { Needs: [] });
        if (packages.Count > 0 || followsNoPacking)
        {
            return packages;
        }

        var message = options.Packages.Count > 0
            ? "No .nupkg file matches 'packages'."
            : "No .nupkg file is among the outputs of 'buildTarget' or of the steps before this one. Set 'packages'.";
        throw new BoatException(message);
    }

    private static bool IsPackage(StampedPath found) =>
        found.Stamp.Kind == FileKind.File
        && found.Path.EndsWith(".nupkg", StringComparison.Ordinal)
        && !found.Path.EndsWith(".symbols.nupkg", StringComparison.Ordinal);

    // What a build or a test copies to its output may be someone else's package.
    private static IEnumerable<WorkStep> Makers(NuGetPublishOptions options, ExecutorContext context)
    {
        if (options.BuildTarget is { } name)
        {
            return [new TargetStep(Work.Of(context.Find(name).Target), context.GetOptions(name))];
        }

        return context.Step.Earlier()
            .OfType<WorkStep>()
            .Where(step => DotNetExecutors.Of(step) is null or DotNetExecutors.Pack);
    }

    private static OutputSet OutputsOf(WorkStep step, Workspace workspace)
    {
        if (step.Target is { Executor: DotNetExecutors.Pack, Outputs: null })
        {
            throw new BoatException(
                $"It is not known where '{step.Target}' leaves its package. Give it 'outputs', or set 'packages'.");
        }

        return OutputPatterns.Of(step, workspace, new Faults());
    }
}
