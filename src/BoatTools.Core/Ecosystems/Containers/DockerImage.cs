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
    public string Recipe =>
        Digest.Of([Digest.OfFile(context.FullPath(File)), .. options.Args, .. BuildArguments()])[..TagLength];

    /// <summary>Whether an image with the first tag can only be the one that a build would give.</summary>
    public bool IsProof(IReadOnlyList<string> names) =>
        options.TagFrom != TagSource.None && !names[0].EndsWith(Dirty, StringComparison.Ordinal);

    /// <summary>The image's name with each of its tags.</summary>
    public async Task<List<string>> NamesAsync()
    {
        string[] first = options.TagFrom switch
        {
            TagSource.Commit => [await CommitAsync()],
            TagSource.Files => [Hash()],
            _ => [],
        };
        return [.. first.Union(options.Tags).DefaultIfEmpty("latest").Select(tag => $"{options.Image}:{tag}")];
    }

    private IEnumerable<string> BuildArguments()
    {
        return options.BuildArgs.Select(argument => Assignment(argument.Key, argument.Value))
            .Order(StringComparer.Ordinal);

        string Assignment(string name, string value) =>
            value.Length > 0 ? $"{name}={value}" : $"{name}={context.Environment.GetValueOrDefault(name)}";
    }

    private async Task<string> CommitAsync()
    {
        var git = new Tool(context, "git");
        var commit = await git.ReadAsync("rev-parse", "HEAD");
        var roots = Graphs.PostOrder([project], next => next.Dependencies).Select(source => source.Root);
        var changes = await git.ReadAsync(["status", "--porcelain", "--", Context, File, .. roots]);
        if (commit.ExitCode != 0)
        {
            throw new BoatException(
                "The image is tagged with the commit, but git knows none here. Set 'tagFrom' to files or none.");
        }

        var isClean = changes is { ExitCode: 0, Output: "" };
        return commit.Output[..TagLength] + (isClean ? "" : Dirty);
    }

    // What goes into an image is often built, so files that git ignores count too.
    private string Hash()
    {
        var root = context.Workspace.Root;
        var chosen = options.HashFiles.Count > 0
            ? OutputSet.Of(options.HashFiles)
            : new OutputSet([new Glob("", WorkspacePath.From(root, Context))], []);
        var files = chosen.Scan(root).FindAll(found => found.Stamp.Kind is FileKind.File or FileKind.Link);
        if (files.Count == 0)
        {
            throw new BoatException("No file matches 'hashFiles'.");
        }

        return Digest.Of([Recipe, .. files.Select(Describe)])[..TagLength];
    }

    private string Describe(StampedPath file)
    {
        var fullPath = context.FullPath(file.Path);
        var content = new FileInfo(fullPath).LinkTarget ?? Digest.OfFile(fullPath);
        return $"{file.Path} {content}";
    }
}
