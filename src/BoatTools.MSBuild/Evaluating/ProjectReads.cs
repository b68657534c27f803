using System.Text.RegularExpressions;
using BoatTools.MSBuild.Protocol;
using Microsoft.Build.Evaluation;

namespace BoatTools.MSBuild.Evaluating;

/// <summary>Completes what the observer saw with what an evaluation reads behind its back.</summary>
internal sealed class ProjectReads(LoadedProject project, Observer observer)
{
    private static readonly string[] FolderProperties =
    [
        "MSBuildProjectExtensionsPath", "BaseOutputPath", "OutputPath", "OutDir", "BaseIntermediateOutputPath",
        "IntermediateOutputPath", "PublishDir", "ArtifactsPath",
    ];

    // The SDK asks about these only to leave them out of its searches.
    private readonly HashSet<string> _buildFolders =
    [
        .. project.All.SelectMany(build => FolderProperties.Select(build.PathOf))
            .Where(folder => folder.Length > 0)
            .SelectMany(folder =>
                Paths.Upwards(folder).TakeWhile(parent => !Paths.IsIn(project.Outer.FullPath, parent))),
    ];

    public Observations Collect()
    {
        var byAuthor = project.Files.ToLookup(project.AuthorOf);
        foreach (var file in byAuthor[Author.Workspace])
        {
            observer.Read(file);
            var text = project.TextOf(file);
            text.FileCalls.ForEach(call => Observe(call, file));
            observer.Unwatchable ??= text.Unwatchable is null
                ? null
                : $"{Path.GetFileName(file)} calls {text.Unwatchable}";
        }

        var observed = observer.Result(Matters);
        return observed with
        {
            Searches = [.. observed.Searches.Where(search => !Paths.IsIn(search, project.Outer.DirectoryPath))],
            Variables = VariablesOf(byAuthor[Author.Workspace].Concat(byAuthor[Author.Package])),
            SdkVariables = string.Join(' ', VariablesOf(byAuthor[Author.Sdk])),
            ReadsDate = byAuthor[Author.Workspace].Any(file => project.TextOf(file).ReadsDate),
        };
    }

    // The engine watches the restore as a whole, and an SDK or a package never changes.
    private bool Matters(string path)
    {
        var isState = Path.GetRelativePath(project.Outer.DirectoryPath, path)
            .Split(Path.DirectorySeparatorChar)
            .Any(Observations.IsState);
        return !_buildFolders.Contains(path) && !isState && project.AuthorOf(path) == Author.Workspace;
    }

    private List<string> VariablesOf(IEnumerable<string> files)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var file in files)
        {
            names.UnionWith(project.TextOf(file).Variables);
        }

        return [.. names];
    }

    private void Observe(SourceText.Call call, string file)
    {
        foreach (var build in project.All)
        {
            var argument = Expand(call.Argument, file, build);
            if (argument is null)
            {
                observer.Unwatchable ??=
                    $"{Path.GetFileName(file)} calls {call.Type}.{call.Method} with a path that cannot be told";
            }
            else if (Paths.MayBePath(argument))
            {
                // A relative path counts from MSBuild's working folder, which it moves to a project's own while it
                // builds that.
                Observe(call, file, Paths.Full(argument, project.Sdk.WorkspaceRoot));
                Observe(call, file, build.Resolve(argument));
            }
        }
    }

    private void Observe(SourceText.Call call, string file, string path)
    {
        switch (call.Method.ToUpperInvariant())
        {
            case "EXISTS":
                observer.FileExists(path);
                break;
            case "READALLTEXT" or "READALLBYTES":
                observer.Read(path);
                break;
            default:
                observer.Unwatchable ??= $"{Path.GetFileName(file)} calls {call.Type}.{call.Method}";
                break;
        }
    }

    /// <summary>The argument's value, or null where it may have had another one at the time of the call.</summary>
    private static string? Expand(string argument, string file, Project build)
    {
        var usesItems = argument.Contains("%(", StringComparison.Ordinal)
            || argument.Contains("@(", StringComparison.Ordinal);
        if (usesItems || SourceText.VariablesIn(argument).Any(name => HasChanged(build.GetProperty(name))))
        {
            return null;
        }

        // These have a value only while their file is being read.
        var inPlace = Regex.Replace(
            argument,
            @"\$\(MSBuildThisFile(?<part>\w*)\)",
            match => ProjectCollection.Escape(PartOf(file, match.Groups["part"].Value)),
            RegexOptions.IgnoreCase);
        try
        {
            return inPlace.Contains("MSBuildThisFile", StringComparison.OrdinalIgnoreCase)
                ? null
                : build.ExpandString(inPlace);
        }
        catch (Microsoft.Build.Exceptions.InvalidProjectFileException)
        {
            return null;
        }
    }

    private static bool HasChanged(ProjectProperty? property) =>
        property?.Predecessor is { EvaluatedValue.Length: > 0 } earlier
            && (earlier.EvaluatedValue != property.EvaluatedValue || HasChanged(earlier));

    private static string PartOf(string file, string part) => part.ToUpperInvariant() switch
    {
        "" => Path.GetFileName(file),
        "NAME" => Path.GetFileNameWithoutExtension(file),
        "EXTENSION" => Path.GetExtension(file),
        "FULLPATH" => file,
        _ => Paths.Parent(file) + Path.DirectorySeparatorChar,
    };
}
