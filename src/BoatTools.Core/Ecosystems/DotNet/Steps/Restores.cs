using System.Text.Json;
using BoatTools.DotNet.MSBuild;
using BoatTools.Files;
using BoatTools.MSBuild.Protocol;

namespace BoatTools.DotNet.Steps;

/// <summary>
/// Knows which restores still hold. It keeps a copy of NuGet's few files for each, so that neither a deleted
/// <c>obj</c> folder nor a restore for another configuration makes NuGet work out the same answer again.
/// </summary>
internal sealed class Restores(MSBuildTool msbuild)
{
    private static readonly string[] ConfigNames = ["nuget.config", "NuGet.config", "NuGet.Config"];

    private readonly HashSet<string> _doneInThisRun = [];

    /// <summary>
    /// Sets <see cref="ProjectNode.RestoreInputs"/>, and <see cref="ProjectNode.Restore"/> where one holds.
    /// </summary>
    /// <param name="closure">The projects, each after its references.</param>
    /// <param name="environment">The environment that MSBuild gets.</param>
    public void Look(List<ProjectNode> closure, WorkerEnvironment environment)
    {
        var configs = new Dictionary<string, string>();
        var userConfig = UserConfig(environment);
        foreach (var project in closure)
        {
            project.RestoreInputs = InputsOf(
                project,
                environment,
                $"{userConfig} {ConfigsAbove(project.Variant.File)}");
            var kept = msbuild.Kept.Read(RecordName(project), KeptJson.Default.KeptRestore);
            var mayHaveUnseenInputs = project.Evaluation.CustomTargets.InRestore is not null
                && !_doneInThisRun.Contains(project.RestoreInputs);
            var holds = kept?.Inputs == project.RestoreInputs
                && !mayHaveUnseenInputs
                && kept.PackageFiles.All(File.Exists);
            project.Restore = holds ? kept : null;
        }

        string ConfigsAbove(string path)
        {
            if (Path.GetDirectoryName(path) is not { } folder)
            {
                return "";
            }

            if (!configs.TryGetValue(folder, out var hashes))
            {
                var own = ConfigNames.Select(name => msbuild.Hashes.Of(Path.Join(folder, name)));
                hashes = configs[folder] = ConfigsAbove(folder) + string.Concat(own);
            }

            return hashes;
        }
    }

    /// <summary>Whether NuGet's files are those of the project's restore.</summary>
    public bool IsInPlace(ProjectNode project) =>
        project.Restore is { } restore
            && restore.Files.All(file => msbuild.Hashes.Of(PathOf(project, file.Key)) == file.Value);

    /// <summary>Makes them so from the kept copy, if that can be done. No build may be at work.</summary>
    public bool TryPutBack(ProjectNode project)
    {
        if (project.Restore is not { } restore || IsInPlace(project))
        {
            return project.Restore is not null;
        }

        // Without its files, NuGet would look for newer versions.
        var wouldFloat = project.Evaluation.HasFloatingVersion && !File.Exists(PathOf(project, RestoreFiles.Assets));
        if (wouldFloat || !restore.Files.All(file => msbuild.Hashes.Of(CopyOf(project, file.Key)) == file.Value))
        {
            return false;
        }

        Directory.CreateDirectory(project.Evaluation.Folders.Restore);
        var differing = restore.Files.Where(file => msbuild.Hashes.Of(PathOf(project, file.Key)) != file.Value);
        foreach (var (name, _) in differing)
        {
            // A new time, so that MSBuild drops what it has worked out from the file that was there.
            using var file = new StagedFile(project.Evaluation.Folders.Restore);
            file.Write(stream => stream.Write(File.ReadAllBytes(CopyOf(project, name))));
            file.MoveTo(PathOf(project, name));
        }

        return true;
    }

    /// <summary>Notes that the project has just been restored. Its inputs must have been looked at since.</summary>
    public void Keep(ProjectNode project)
    {
        var files = new Dictionary<string, string>();
        var packageFiles = new List<string>();
        var packages = "";
        var names = RestoreFiles.NamesFor(project.Evaluation);
        foreach (var name in names.Where(name => File.Exists(PathOf(project, name))))
        {
            var content = File.ReadAllBytes(PathOf(project, name));
            files[name] = Digest.Of(content);
            msbuild.Kept.Write(Path.GetFileName(CopyOf(project, name)), content);
            packageFiles = name == RestoreFiles.Receipt ? PackageFilesIn(content) : packageFiles;
            packages = name == RestoreFiles.Assets ? PackagesIn(content) : packages;
        }

        project.Restore = new KeptRestore(project.RestoreInputs, files, packageFiles, packages);
        msbuild.Kept.Write(RecordName(project), project.Restore, KeptJson.Default.KeptRestore);
        _doneInThisRun.Add(project.RestoreInputs);
    }

    private static string RecordName(ProjectNode project) => $"{project.Variant.Slot()}.restore.v1";

    private static string PathOf(ProjectNode project, string name) =>
        Path.Join(project.Evaluation.Folders.Restore, name);

    private static List<string> PackageFilesIn(byte[] receipt)
    {
        using var json = JsonDocument.Parse(receipt);
        return json.RootElement.TryGetProperty("expectedPackageFiles", out var files)
            ? [.. files.EnumerateArray().Select(file => $"{file}")]
            : [];
    }

    // The other sections hold the machine's paths.
    private static string PackagesIn(byte[] assets)
    {
        using var json = JsonDocument.Parse(assets);
        string[] sections = ["targets", "libraries", "projectFileDependencyGroups"];
        return Digest.Of(sections.Select(TextOf));

        string TextOf(string name) =>
            json.RootElement.TryGetProperty(name, out var section) ? section.GetRawText() : "";
    }

    private string CopyOf(ProjectNode project, string name) => msbuild.Kept.PathOf($"{project.Variant.Slot()}.{name}");

    private string UserConfig(WorkerEnvironment environment)
    {
        var variables = environment.Variables;
        var home = variables.GetValueOrDefault("DOTNET_CLI_HOME") ?? variables.GetValueOrDefault("HOME") ?? "";
        var folder = OperatingSystem.IsWindows()
            ? Path.Join(variables.GetValueOrDefault("APPDATA"), "NuGet")
            : Path.Join(home, ".nuget", "NuGet");
        var packages = variables.GetValueOrDefault("NUGET_PACKAGES");
        var fallback = variables.GetValueOrDefault("NUGET_FALLBACK_PACKAGES");
        return $"{folder} {packages} {fallback} {msbuild.Hashes.Of(Path.Join(folder, "NuGet.Config"))}";
    }

    private string InputsOf(ProjectNode project, WorkerEnvironment environment, string configs)
    {
        var evaluation = project.Evaluation;
        var lockFiles = evaluation.Sources.Where(file =>
            file.EndsWith(".lock.json", StringComparison.Ordinal)
            || file.EndsWith(".config", StringComparison.OrdinalIgnoreCase));
        var variables = msbuild.Variables.In(environment, evaluation.Observed);
        return Digest.Of(
        [
            project.Variant.Identity(),
            evaluation.SdkVersion,
            evaluation.Error ?? "",
            evaluation.RestoreValues,
            configs,
            .. variables.Select(variable => $"{variable.Key}={variable.Value}"),
            .. evaluation.Observed.Files.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => file.Value),
            .. lockFiles.Select(msbuild.Hashes.Of),
            .. project.References.Select(reference => reference.Node.RestoreInputs),
        ]);
    }
}
