using BoatTools.DotNet.MSBuild;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:clean</c>: MSBuild deletes what its builds wrote. It needs no restore.</summary>
internal sealed class CleanExecutor : Executor<CleanOptions>
{
    protected override async Task<ExecutorResult> ExecuteAsync(CleanOptions options, ExecutorContext context)
    {
        var folders = options.Folders.Select(folder => Checked(folder, context)).ToList();
        var result = await CleanAsync(context);
        foreach (var folder in folders.Where(folder => result.Succeeded && Directory.Exists(folder)))
        {
            Patiently.DeleteFolder(folder, recursive: true);
        }

        return result;
    }

    private static async Task<ExecutorResult> CleanAsync(ExecutorContext context)
    {
        var run = await DotNetRun.OfAsync(context);
        var settings = run.SettingsOf(context.Step);
        if (ProjectFiles.IsSolutionOrFilter(settings.File))
        {
            return await DotNetCommand.RunOnSolutionAsync(context, "clean", "--verbosity", "minimal");
        }

        var project = run.Solutions.VariantOf(settings.File, settings.Configuration, settings.Properties)
            .With(MSBuildStep.WithoutReferences);
        if (settings.NeedsCommandLine)
        {
            return await DotNetCommand.RunAsync(
                context,
                ["clean", settings.File, "--verbosity", "minimal"],
                project.Properties,
                settings.Arguments);
        }

        // A property of its own keeps a later build in the session from taking this one's state for its own.
        var job = new BuildJob(project.With("BoatIsCleaning", "true"), ["Clean"]);
        var needs = new BuildNeeds { Files = new Dictionary<string, string>() };
        var outcome = await run.MSBuild.Session.BuildAsync(job, needs, DotNetRun.JobOf(context));
        return outcome.Succeeded
            ? ExecutorResult.Success
            : ExecutorResult.Failure($"MSBuild could not clean {Path.GetFileName(settings.File)}.");
    }

    private static string Checked(string name, ExecutorContext context)
    {
        var folder = WorkspacePath.From(context.Workspace.Root, name);
        if (WhyKept(folder, context) is { } reason)
        {
            throw new BoatException($"The folder '{folder}' {reason}, so it is not deleted.");
        }

        return context.FullPath(folder);
    }

    private static string? WhyKept(string folder, ExecutorContext context)
    {
        if (WorkspacePath.Escapes(folder)
            || new OutputSet([new Glob("", folder)], []).LinkAbove(context.Workspace.Root) is not null)
        {
            return "lies outside the workspace or behind a link";
        }

        // On Windows and macOS, any spelling names the folder.
        var place = folder.ToUpperInvariant();
        var projects = context.Workspace.Projects.Where(project => !project.IsWorkspace).ToList();
        var held = projects.Append(context.Project)
            .FirstOrDefault(project => WorkspacePath.Contains(place, project.Root.ToUpperInvariant()));
        if (held is not null)
        {
            return $"holds the project '{held}'";
        }

        var owner = projects.Where(project => WorkspacePath.Contains(project.Root.ToUpperInvariant(), place))
            .MaxBy(project => project.Root.Length);
        if (owner is not null
            && owner.Root != context.Project.Root
            && owner.Root != WorkspacePath.Root
            && !context.Project.IsWorkspace)
        {
            return $"belongs to the project '{owner}'";
        }

        var full = context.FullPath(folder);
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        var holdsRepository = Directory.Exists(full)
            && Directory.EnumerateFileSystemEntries(full, ".git", options).Any();
        return holdsRepository || place.Split('/').Contains(".GIT") ? "holds a git repository or a part of one" : null;
    }
}
