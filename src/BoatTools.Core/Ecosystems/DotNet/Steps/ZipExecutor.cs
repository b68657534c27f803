using System.Security.Cryptography;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Outputs;
using BoatTools.Planning;

namespace BoatTools.DotNet.Steps;

/// <summary><c>dotnet:zip</c>: publishes a program into an archive, with its checksum beside it.</summary>
internal sealed class ZipExecutor : DotNetExecutor<ZipOptions>
{
    /// <summary>The folder that is published to, and that goes once it is packed.</summary>
    public static string FolderOf(TargetStep step, string root) => ScratchFolder.PathOf(root, ScratchName(step));

    protected override Task<Footprint> FootprintAsync(ZipOptions options, MSBuildStep step, OutputSet declared)
    {
        RefuseToLeaveRuntimeOut(step);
        var archive = ArchiveOf(options, step);
        return new Publication(step, options.NoBuild).FootprintAsync([archive, ChecksumOf(archive)], declared);
    }

    protected override async Task<ExecutorResult> RunAsync(ZipOptions options, MSBuildStep step)
    {
        RefuseToLeaveRuntimeOut(step);
        using var published = new ScratchFolder(step.Root, ScratchName(step.Context.Step));
        if (await new Publication(step, options.NoBuild).RunAsync() is { Succeeded: false } failure)
        {
            return failure;
        }

        var files = published.Files();
        if (files.Count == 0)
        {
            return ExecutorResult.Failure($"{step.Project.Name} has published nothing, so there is nothing to zip.");
        }

        var archive = ArchiveOf(options, step);
        var folder = Directory.CreateDirectory(step.Context.FullPath(options.Output));
        using var staged = new StagedFile(StateFolder.Create(step.Root, StagedFile.Folder));
        staged.Write(stream => ReproducibleZip.Write(stream, published.Path, files));
        staged.MoveTo(archive);
        await WriteChecksumAsync(archive);
        step.Context.Log.Information($"Wrote {Path.GetFileName(archive)} to {step.Relative(folder.FullName)}.");
        return ExecutorResult.Success;
    }

    protected override Task<ExecutorResult> RunOnSolutionAsync(ZipOptions options, ExecutorContext context) =>
        Task.FromResult(
            ExecutorResult.Failure("A solution cannot be zipped. Set the option 'projectFile' to a program."));

    // The plan knows the runtimes of Release, and of no properties but the command line's.
    private static void RefuseToLeaveRuntimeOut(MSBuildStep step)
    {
        if (step.Context.Target.Parts is not { } planned || step.Context.Options[planned.Option] is not null)
        {
            return;
        }

        if (step.Evaluation.RuntimeIdentifiers.Except(planned.Names).FirstOrDefault() is { } runtime)
        {
            throw new BoatException(
                $"With this step's properties {step.Project.Name} also has the runtime {runtime}, which has no step. "
                + "Give the properties with --property, or name one runtime with --runtime.");
        }
    }

    private static string ScratchName(TargetStep step) =>
        Digest.Of($"{step.Target} {StepSettings.RuntimeOf(step)}")[..16];

    private static string ArchiveOf(ZipOptions options, MSBuildStep step)
    {
        var name = FileNames.Of(step.Context.Target, ZipOptions.UsualTarget);
        var runtime = StepSettings.RuntimeOf(step.Context.Step);
        return Path.Join(
            step.Context.FullPath(options.Output),
            runtime is null ? $"{name}.zip" : $"{name}-{runtime}.zip");
    }

    private static string ChecksumOf(string archive) => $"{archive}.sha256";

    // In the format of sha256sum.
    private static async Task WriteChecksumAsync(string archive)
    {
        await using var content = File.OpenRead(archive);
        var hash = Digest.Hex(await SHA256.HashDataAsync(content));
        await File.WriteAllTextAsync(ChecksumOf(archive), $"{hash}  {Path.GetFileName(archive)}\n");
    }
}
