using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Inputs;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:pack</c>.</summary>
internal sealed class PackExecutor : DotNetExecutor<PackOptions>
{
    protected override async Task<Footprint> FootprintAsync(PackOptions options, MSBuildStep step, OutputSet declared)
    {
        var folder = FolderOf(options, step);
        var obstacle = step.WhyWithBuild(options.NoBuild)
            ?? Obstacles.ToCachingPack(step.Evaluation)
            ?? Obstacles.ToWriting([folder], step.Root)
            ?? step.ForeignArguments;
        if (obstacle is not null)
        {
            return new Footprint(declared) { Obstacle = obstacle };
        }

        var key = await ProjectKey.OfAsync(step, readsGit: true);
        key.Add("the outputs of its build", step.Run.Fingerprints.Whole(step.Project));

        // The manifest names these whatever the assemblies hold.
        var repository = step.Run.Versions.RepositoryOf(step.Project, step.Job.Environment);
        key.Add("the commit and the branch", $"{repository?.Commit} {repository?.Branch} {repository?.Remote}");
        return new PackFootprint(step, folder, step.DeclaredOutputs(declared))
        {
            Obstacle = key.Obstacle,
            KeyParts = key.Parts,
            InputFiles = key.Files,
        };
    }

    protected override async Task<ExecutorResult> RunAsync(PackOptions options, MSBuildStep step)
    {
        if (!await step.EnsureBuiltAsync(options.NoBuild))
        {
            return step.ResultOf(succeeded: false, "build");
        }

        if (!step.Evaluation.Kind.IsPackable)
        {
            step.Context.Log.Information($"{step.Project.Name} is not packable, so there is nothing to pack.");
            return ExecutorResult.Success;
        }

        Intermediates.OutdatePackage(step.Project);
        if (step.NeedsCommandLine)
        {
            return await step.RunCommandAloneAsync(
                "pack",
                step.Project.Variant.File,
                "--no-build",
                "--output",
                FolderOf(options, step));
        }

        var project = step.Project.Variant.With("NoBuild", "true").With("_IsPacking", "true");
        project = options.Output is null
            ? project
            : project.With("PackageOutputPath", MSBuildArguments.Escape(FolderOf(options, step)));
        return step.ResultOf(
            (await step.RunAsync(new BuildJob(project, ["Pack"]), withReferences: null)).Succeeded,
            "pack");
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(PackOptions options, ExecutorContext context) =>
        DotNetCommand.RunOnSolutionAsync(
            context,
            "pack",
            [.. Switch("--no-build", options.NoBuild), .. Tool.Value("--output", options.Output)]);

    private static string FolderOf(PackOptions options, MSBuildStep step) =>
        options.Output is null ? step.Evaluation.Folders.PackageOutput : step.Context.FullPath(options.Output);
}
