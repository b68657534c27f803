using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Imports;

/// <summary>What the workspace's root tsconfig, with the files that it extends, says about finding modules.</summary>
internal sealed class TsConfig
{
    private const string ConfigDir = "${configDir}";

    private readonly IWorkspaceFiles _files;
    private readonly Faults _mistakes = new();
    private readonly HashSet<string> _seen = [];
    private readonly string _rootFile;
    private PathMap? _paths;
    private string? _baseUrl;

    /// <summary>Mistakes are warnings, so that they do not stop work that has nothing to do with TypeScript.</summary>
    public TsConfig(IWorkspaceFiles files, Faults faults)
    {
        _files = files;
        _rootFile = files.Exists("tsconfig.base.json") ? "tsconfig.base.json" : "tsconfig.json";
        Read(_rootFile);
        foreach (var mistake in _mistakes.Errors)
        {
            faults.Warn(mistake.Origin, $"{mistake.Message} Edges from imports may be missing.");
        }
    }

    /// <summary>Where Nx looks first: the root file's own <c>paths</c>, without <c>baseUrl</c>.</summary>
    public IEnumerable<string> OwnTargets(string specifier, string projectRoot) =>
        _paths?.File == _rootFile
            ? _paths.Targets(specifier).Select(target => Locate(target, WorkspacePath.Root, projectRoot))
            : [];

    /// <summary>Where the compiler looks: <c>paths</c>, which may be inherited, and then <c>baseUrl</c>.</summary>
    public IEnumerable<string> CompilerTargets(string specifier)
    {
        if (_paths?.Targets(specifier) is { Count: > 0 } targets)
        {
            var folder = _baseUrl ?? WorkspacePath.Parent(_paths.File);
            return targets.Select(target => Locate(target, folder, WorkspacePath.Root));
        }

        return _baseUrl is null ? [] : [WorkspacePath.Combine(_baseUrl, specifier)];
    }

    private static string Locate(string path, string folder, string configDir) =>
        path.StartsWith(ConfigDir, StringComparison.OrdinalIgnoreCase)
            ? WorkspacePath.Combine(configDir, path[ConfigDir.Length..])
            : WorkspacePath.Combine(folder, path);

    // A file wins over those that it extends, and a later one of those over an earlier one. So the first value stays.
    private void Read(string file)
    {
        if (!_seen.Add(file) || Parse(file) is not { } json)
        {
            return;
        }

        var folder = WorkspacePath.Parent(file);
        var options = json.Object("compilerOptions", _mistakes);
        if (options.Object("paths", _mistakes) is JObject paths)
        {
            _paths ??= new PathMap(paths, file, _mistakes);
        }

        if (options.String("baseUrl", _mistakes) is { } baseUrl)
        {
            _baseUrl ??= Locate(baseUrl, folder, WorkspacePath.Root);
        }

        foreach (var parent in Enumerable.Reverse(json.Strings("extends", _mistakes)))
        {
            Extend(parent, folder);
        }
    }

    // The compiler tolerates bytes that are not UTF-8, as a comment in a legacy code page has them.
    private JObject? Parse(string file)
    {
        try
        {
            if (_files.ReadBytes(file) is not { } bytes)
            {
                return null;
            }

            var text = TextFile.EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF');
            return JsonParser.Parse(text, file, _mistakes).AsObject("The file", _mistakes);
        }
        catch (BoatException error)
        {
            _mistakes.Add(error);
            return null;
        }
    }

    private void Extend(Located parent, string folder)
    {
        var isPackage = !parent.Text.StartsWith('.');
        var path = WorkspacePath.Combine(isPackage ? "node_modules" : folder, parent.Text);
        if (Array.Find([path, $"{path}.json", $"{path}/tsconfig.json"], _files.Exists) is { } file)
        {
            Read(file);
        }
        else if (!isPackage)
        {
            _mistakes.Add(parent.Origin, $"'extends' names {path}, which does not exist.");
        }
    }
}
