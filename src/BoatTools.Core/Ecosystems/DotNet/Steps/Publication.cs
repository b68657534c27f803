using BoatTools.DotNet.MSBuild;
using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>What <c>dotnet publish</c> does for one step.</summary>
internal sealed class Publication(MSBuildStep step, bool noBuild)
{
    public const string IsPublishing = "_IsPublishing";
    public const string Folder = "PublishDir";

    private bool BuildsItself => step.Evaluation.Kind.PublishesForRuntime || step.WhyWithBuild(noBuild) is not null;

    /// <summary>
    /// Adds what <c>dotnet publish</c> sets. The project may then ask for a runtime that its plain build does not.
    /// </summary>
    public static StepSettings Complete(StepSettings settings, string? folder)
    {
        settings = settings.With(IsPublishing, "true");
        return folder is null ? settings : settings.With(Folder, MSBuildArguments.Escape(folder));
    }

    /// <param name="results">The full paths of the files or folders that the step leaves.</param>
    /// <param name="declared">The target's outputs.</param>
    public async Task<Footprint> FootprintAsync(IReadOnlyList<string> results, OutputSet declared)
    {
        var builds = BuildsItself;
        var obstacle = step.WhyWithReferences()
            ?? (builds ? step.Evaluation.CustomTargets.InBuild : null)
            ?? Obstacles.ToCachingPublish(step.Evaluation)
            ?? Obstacles.ToWriting(results, step.Root)
            ?? step.ForeignArguments;
        if (obstacle is not null)
        {
            return new Footprint(declared) { Obstacle = obstacle };
        }

        var key = await ProjectKey.OfAsync(step, readsGit: builds);
        key.Add("the outputs", step.Run.Fingerprints.Wholes(step.Project));
        key.Add("the outputs of its build", builds ? "" : step.Run.Fingerprints.Whole(step.Project));
        var outputs = new OutputSet(
            [.. results.Select(result => new Glob("", step.Relative(result))), .. step.DeclaredOutputs(declared)],
            []);
        return new PublishFootprint(outputs, builds ? step.Project : null)
        {
            Obstacle = key.Obstacle,
            KeyParts = key.Parts,
            InputFiles = key.Files,
            Variant = string.Join('\n', outputs.Bases),
        };
    }

    public async Task<ExecutorResult> RunAsync()
    {
        var builds = BuildsItself;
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
            builds ? step.WhyWithReferences() : null,
            alone: builds && !step.Evaluation.Kind.PublishesForRuntime);
        return step.ResultOf(outcome.Succeeded, "publish");
    }

    /// <param name="outputs">What the step leaves.</param>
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
                Patiently.Delete(Path.Join(hashes.Root, found.Path));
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
