using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Json;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:publish</c>.</summary>
internal sealed class PublishExecutor : DotNetExecutor<PublishOptions>
{
    public const string IsPublishing = "_IsPublishing";
    public const string Folder = "PublishDir";

    /// <summary>
    /// Adds what <c>dotnet publish</c> sets. The project may then ask for a runtime that its plain build does not.
    /// </summary>
    public static StepSettings Complete(StepSettings settings, TargetStep step, string root)
    {
        settings = settings.With(IsPublishing, "true");
        return step.Options["output"]?.ToText() is { } output
            ? settings.With(Folder, MSBuildArguments.Escape(Path.GetFullPath(output, root)))
            : settings;
    }

    protected override async Task<Footprint> FootprintAsync(
        PublishOptions options,
        MSBuildStep step,
        OutputSet declared)
    {
        var evaluation = step.Evaluation;
        var builds = BuildsItself(options, step);
        var folders = evaluation.Frameworks.Select(build => build.PublishFolder).ToList();
        var obstacle = step.WhyWithReferences()
            ?? (builds ? evaluation.CustomTargets.InBuild : null)
            ?? Obstacles.ToCachingPublish(evaluation)
            ?? Obstacles.ToWriting(folders, step.Root)
            ?? ForeignArguments(step);
        if (obstacle is not null)
        {
            return new Footprint(declared) { Obstacle = obstacle };
        }

        var key = await ProjectKey.OfAsync(step, readsGit: builds);
        key.Add("the outputs", step.Run.Fingerprints.Wholes(step.Project));
        key.Add("the outputs of its build", builds ? "" : step.Run.Fingerprints.Whole(step.Project));
        var outputs = new OutputSet(
            [.. folders.Select(folder => new Glob("", step.Relative(folder))), .. step.DeclaredOutputs(declared)],
            []);
        return new PublishFootprint(outputs, builds ? step.Project : null)
        {
            Obstacle = key.Obstacle,
            KeyParts = key.Parts,
            InputFiles = key.Files,
            Variant = string.Join('\n', outputs.Bases),
        };
    }

    protected override async Task<ExecutorResult> RunAsync(PublishOptions options, MSBuildStep step)
    {
        var builds = BuildsItself(options, step);
        var withReferences = step.WhyWithReferences();
        if (step.NeedsCommandLine)
        {
            return await step.RunCommandAloneAsync(
                "publish",
                step.Project.Variant.File,
                builds ? "--no-restore" : "--no-build");
        }

        var project = builds ? step.Project.Variant : step.Project.Variant.With("NoBuild", "true");
        var outcome = await step.RunAsync(
            new BuildJob(project, ["Publish"]),
            builds ? withReferences : null,
            alone: builds && !step.Evaluation.Kind.PublishesForRuntime);
        return step.ResultOf(outcome.Succeeded, "publish");
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(PublishOptions options, ExecutorContext context) =>
        DotNetCommand.RunOnSolutionAsync(
            context,
            "publish",
            [.. Switch("--no-build", options.NoBuild), .. Tool.Value("--output", options.Output)]);

    private static bool BuildsItself(PublishOptions options, MSBuildStep step) =>
        step.Evaluation.Kind.PublishesForRuntime || step.WhyWithBuild(options.NoBuild) is not null;

    /// <param name="outputs">The folder to publish to.</param>
    /// <param name="compiled">The project, if publishing compiles it.</param>
    private sealed class PublishFootprint(OutputSet outputs, ProjectNode? compiled) : Footprint(outputs)
    {
        public override bool MayHoldCheckoutPath => compiled is not null;

        // MSBuild would keep a copy that is newer than its changed original.
        public override void BeforeRun(Ledger ledger, FileHashes hashes)
        {
            var files = Outputs.Scan(hashes.Root).Where(found => found.Stamp.Kind == FileKind.File);
            foreach (var found in files.Where(file => ledger.Owns(file, hashes)))
            {
                File.Delete(Path.Join(hashes.Root, found.Path));
            }

            if (compiled is not null)
            {
                Intermediates.Outdate(compiled);
            }
        }

        // A bundle hides the assembly, so the one that went into it is looked at.
        public override Harvest Collect(RunTrace run)
        {
            var assemblies = (compiled?.Evaluation.Frameworks ?? [])
                .Select(build => WorkspacePath.From(run.Hashes.Root, build.Assembly));
            var entries = assemblies.Select(path => new OutputEntry(path, FileKind.File, 0, 0, ""));
            var holdsPath = entries.Any(entry => CheckoutPath.IsIn(entry, run.Hashes.Root));
            return base.Collect(run) with { HoldsCheckoutPath = holdsPath };
        }
    }
}
