using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;
using BoatTools.Outputs;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// The parts of a cache key that stand for what MSBuild reads for one project, apart from its references.
/// </summary>
internal sealed class ProjectKey
{
    private readonly MSBuildStep _step;

    private ProjectKey(MSBuildStep step)
    {
        _step = step;
        var files = step.Evaluation.Observed.Files.Keys.Union(step.Evaluation.Sources)
            .Union(IncludedDocs.Of(step.Project, step.Run.MSBuild));
        Sources = [.. files.Select(step.Relative).Order(StringComparer.Ordinal)];
    }

    public List<KeyPart> Parts { get; } = [];

    /// <summary>Why the key cannot be made, as the end of a sentence that starts with "because".</summary>
    public string? Obstacle { get; private set; }

    /// <summary>The files that are compiled or imported, from the workspace root.</summary>
    public List<string> Sources { get; }

    /// <summary>Those, and the files that are only copied or packed.</summary>
    public List<string> Files => [.. Sources.Union(_step.Evaluation.Content.Select(_step.Relative))];

    /// <param name="step">The step.</param>
    /// <param name="readsGit">Whether the step stamps the commit or the version into what it makes.</param>
    public static async Task<ProjectKey> OfAsync(MSBuildStep step, bool readsGit)
    {
        var key = new ProjectKey(step);
        var project = step.Project;
        var evaluation = step.Evaluation;
        var properties = VariantText.Describe(project.Variant.Properties);
        key.Add("the SDK", evaluation.SdkVersion);
        key.Add("the MSBuild properties", WithoutRoot(properties, step.Root));
        key.Add("the project's properties and items", evaluation.OwnValues);
        key.Add("the restored packages", project.Restore?.Packages ?? "");
        foreach (var (name, value) in step.Run.MSBuild.Variables.In(step.Job.Environment, evaluation.Observed))
        {
            key.Add($"the variable {name}", WithoutRoot(value, step.Root));
        }

        if (readsGit)
        {
            await key.AddGitAsync();
        }

        return key;
    }

    public void Add(string name, string value) => Parts.Add(new(name, value));

    public void Add(string what, IEnumerable<(ProjectNode Reference, string Hash)> references)
    {
        foreach (var (reference, hash) in references)
        {
            Add($"{what} of {_step.Relative(reference.Variant.File)}", hash);
        }
    }

    /// <summary>A hash of the parts so far, with these files.</summary>
    public string Hash(IEnumerable<string> files)
    {
        var parts = Parts.Select(part => $"{part.Name}={part.Value}");
        var contents = files.Select(file => $"{file} {_step.Run.MSBuild.Hashes.Of(file)}");
        return Digest.Of([.. parts, .. contents]);
    }

    // Where the path matters, it shows in the outputs.
    private static string WithoutRoot(string text, string root) =>
        text.Replace(MSBuildArguments.Escape(root), "", StringComparison.Ordinal)
            .Replace(root, "", StringComparison.Ordinal);

    private async Task AddGitAsync()
    {
        var versioning = _step.Evaluation.CustomTargets.Versioning;
        var stampsCommit = _step.Evaluation.Kind.EmbedsCommit || versioning is not (null or "MinVer");
        if ((stampsCommit || versioning is not null)
            && _step.Run.Versions.RepositoryOf(_step.Project, _step.Job.Environment) is { } repository)
        {
            Obstacle = repository.Commit is null ? "git cannot tell the commit that it is stamped with" : null;
            Add("the commit", stampsCommit ? $"{repository.Commit} {repository.Remote}" : "");
        }

        if (versioning is not null && Obstacle is null)
        {
            Add("the version", await _step.Run.Versions.WorkOutAsync(_step.Run, _step.Project, versioning, _step.Job));
        }
    }
}
