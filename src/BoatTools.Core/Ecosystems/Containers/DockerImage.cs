using BoatTools.Collections;
using BoatTools.Executors;
using BoatTools.Files;
using BoatTools.Inputs;
using BoatTools.Workspaces;

namespace BoatTools.Containers;

/// <summary>The image that a <c>docker:build</c> target stands for.</summary>
internal sealed class DockerImage(DockerBuildOptions options, Project project, ExecutorContext context)
{
    private const int TagLength = 12;
    private const string Dirty = "-dirty";

    public string Context => options.Context ?? project.Root;

    public string File => options.File ?? WorkspacePath.Combine(project.Root, "Dockerfile");

    /// <summary>A hash of how the image is built, which a commit does not tell.</summary>
    public string Recipe => Digest.Of(
    [
        Digest.OfFile(context.FullPath(File)), .. options.Args,
        .. options.BuildArgs.Select(argument => $"{argument.Key}={(argument.Value.Length > 0 ? argument.Value : context.Environment.GetValueOrDefault(argument.Key))}").Order(StringComparer.Ordinal),
    ])[..TagLength];

    /// <summary>Whether an image with the first tag can only be the one that a build would give.</summary>
    public bool IsProof(IReadOnlyList<string> names) => options.TagFrom != TagSource.None && !names[0].EndsWith(Dirty, StringComparison.Ordinal);

    /// <summary>The image's name with each of its tags.</summary>
    public async Task<List<string>> NamesAsync()
    {
        string[] first = options.TagFrom switch { TagSource.Commit => [await CommitAsync()], TagSource.Files => [Hash()], _ => [] };
        return [.. first.Union(options.Tags).DefaultIfEmpty("latest").Select(tag => $"{options.Image}:{tag}")];
    }

    private async Task<string> CommitAsync()
    {
        var git = new Tool(context, "git");
        var commit = await git.ReadAsync("rev-parse", "HEAD");
        var changes = await git.ReadAsync(["status", "--porcelain", "--", Context, File, .. Graphs.PostOrder([project], next => next.Dependencies).Select(source => source.Root)]);
        return commit.ExitCode == 0
            ? commit.Output[..TagLength] + (changes is { ExitCode: 0, Output: "" } ? "" : Dirty)
            : throw new BoatException("The image is tagged with the commit, but git knows none here. Set 'tagFrom' to files or none.");
    }

    // What goes into an image is often built, so files that git ignores count too.
    private string Hash()
    {
        var root = context.Workspace.Root;
        var chosen = options.HashFiles.Count > 0 ? OutputSet.Of(options.HashFiles) : new OutputSet([new Glob("", WorkspacePath.From(root, Context))], []);
        var files = chosen.Scan(root).FindAll(found => found.Stamp.Kind is FileKind.File or FileKind.Link);
        if (files.Count == 0)
        {
            throw new BoatException("No file matches 'hashFiles'.");
        }

        return Digest.Of([Recipe, .. files.Select(file => $"{file.Path} {new FileInfo(context.FullPath(file.Path)).LinkTarget ?? Digest.OfFile(context.FullPath(file.Path))}")])[..TagLength];
    }
}
