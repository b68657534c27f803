using BoatTools.DotNet.Projects;
using BoatTools.Executors;
using BoatTools.Inputs;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:build</c>.</summary>
internal sealed class BuildExecutor : DotNetExecutor<BuildOptions>
{
    protected override async Task<Footprint> FootprintAsync(BuildOptions options, MSBuildStep step, OutputSet declared)
    {
        RefuseToPassOverTests(step);
        var evaluation = step.Evaluation;
        var obstacle = WhyWithReferences(options, step)
            ?? SharedFolder(step)
            ?? Obstacles.ToCachingBuild(evaluation, step.Root)
            ?? step.ForeignArguments;
        if (obstacle is not null)
        {
            return new Footprint(declared) { Obstacle = obstacle };
        }

        var key = await ProjectKey.OfAsync(step, readsGit: true);
        key.Add("the interface", step.Run.Fingerprints.Interfaces(step.Project));

        // These may do anything with the project's files and with the real assemblies.
        var usesMore = evaluation.CustomTargets.HasTrusted || evaluation.Kind.PacksOnBuild;
        var basis = key.Hash(usesMore || evaluation.Kind.HasWebAssets ? key.Files : key.Sources);
        if (usesMore)
        {
            key.Add("the outputs", step.Run.Fingerprints.Wholes(step.Project));
        }

        var references = step.Project.References.Select(reference => step.Relative(reference.Node.Variant.File));
        return new BuildFootprint(step, step.DeclaredOutputs(declared))
        {
            Obstacle = key.Obstacle,
            KeyParts = key.Parts,
            InputFiles = key.Files,
            CoveredProjects = MSBuildStep.IsInferred(step.Context.Target.Inputs) ? references.ToHashSet() : [],
            Variant = string.Join('\n', evaluation.Frameworks.Select(build => step.Relative(build.OutputFolder))),
            Basis = basis,
        };
    }

    protected override async Task<ExecutorResult> RunAsync(BuildOptions options, MSBuildStep step)
    {
        RefuseToPassOverTests(step);
        var withReferences = WhyWithReferences(options, step);
        if (step.NeedsCommandLine)
        {
            var scope = Switch("--no-dependencies", withReferences is null);
            return await step.RunCommandAloneAsync(["build", step.Project.Variant.File, "--no-restore", .. scope]);
        }

        var footprint = step.Context.Work.Footprint as BuildFootprint;
        var selectors = step.Evaluation.Frameworks.Select(build => build.Selector);
        var job = new BuildJob(step.Project.Variant, []) { CopiesOf = footprint is null ? [] : [.. selectors] };
        var outcome = await step.RunAsync(job, withReferences, alone: SharedFolder(step) is not null);
        footprint?.Copies = outcome.Copies;
        return step.ResultOf(outcome.Succeeded, "build");
    }

    // MSBuild goes by file times, and what it wrongly thinks is up to date would be cached for good. This makes it
    // compile.
    protected override Task<ExecutorResult> RunOnSolutionAsync(BuildOptions options, ExecutorContext context) =>
        DotNetCommand.RunOnSolutionAsync(
            context,
            "build",
            Switch("-p:NonExistentFile=never/written", context.Work.Footprint is not null));

    private static string? WhyWithReferences(BuildOptions options, MSBuildStep step) =>
        options.NoDependencies || step.Project.References.Count == 0
            ? step.WhyWithReferences()
            : "its option noDependencies is off";

    private static string? SharedFolder(MSBuildStep step) =>
        step.Run.Projects.SharingFolderWith(step.Project) is { } other
            ? Obstacles.SharedFolder(other.Variant.File)
            : null;

    // Only a restore shows what a package of an unknown name brings, and by then the plan is made.
    private static void RefuseToPassOverTests(MSBuildStep step)
    {
        var target = step.Context.Target;
        var isPassedOver = step.Evaluation.Kind.IsTest == true
            && target is { IsInferred: true, LeftOutOf.Count: 0 }
            && !target.Project.Targets.ContainsKey("test");
        if (isPassedOver
            && step.Context.Run.Plan.StepsOfRequest.Any(other => other is GroupStep { TargetName: "test" }))
        {
            throw new BoatException(
                $"{step.Project.Name} has turned out to be a test project, but this run was planned without its tests. "
                + $"Run it again, or set IsTestProject in the project file so that it is known before the restore.");
        }
    }
}
