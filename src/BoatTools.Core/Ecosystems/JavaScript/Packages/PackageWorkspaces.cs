using BoatTools.Diagnostics;
using BoatTools.Files;
using BoatTools.Json;
using BoatTools.Libraries;
using Newtonsoft.Json.Linq;

namespace BoatTools.JavaScript.Packages;

/// <summary>Which package.json files the workspaces of npm, yarn, pnpm and Lerna take in.</summary>
internal sealed class PackageWorkspaces
{
    private const string PnpmFile = "pnpm-workspace.yaml";

    private readonly List<Glob> _included = [];
    private readonly List<Glob> _excluded = [];

    public PackageWorkspaces(IWorkspaceFiles files, Faults faults)
    {
        var root = JsonParser.ReadObject(files, PackageJson.FileName, faults);
        var patterns = root?["workspaces"] is JObject workspaces
            ? workspaces.Texts("packages", faults)
            : root.Texts("workspaces", faults);
        if (files.ReadText(PnpmFile) is { } yaml)
        {
            patterns.AddRange(ReadPnpm(yaml, faults));
        }

        if (JsonParser.ReadObject(files, "lerna.json", faults) is { } lerna)
        {
            patterns.AddRange(lerna.Texts("packages", faults).DefaultIfEmpty("packages/*"));
        }

        foreach (var pattern in patterns)
        {
            var folder = pattern.TrimStart('!');
            var namesFile = WorkspacePath.Name(folder) == PackageJson.FileName;
            var file = namesFile ? folder : $"{folder.TrimEnd('/')}/{PackageJson.FileName}";
            var globs = pattern.StartsWith('!') ? _excluded : _included;
            globs.Add(new Glob(file));
        }

        if (_included.Count == 0 && _excluded.Count > 0)
        {
            _included.Add(new Glob($"**/{PackageJson.FileName}"));
        }

        if (root?["nx"] is not null)
        {
            _included.Add(new Glob(PackageJson.FileName));
        }
    }

    public bool Contains(string path) =>
        _included.Exists(glob => glob.IsMatch(path)) && !_excluded.Exists(glob => glob.IsMatch(path));

    private static List<string> ReadPnpm(string yaml, Faults faults)
    {
        try
        {
            return Yaml.ListUnder("packages", yaml);
        }
        catch (FormatException error)
        {
            faults.Add(new Origin(PnpmFile), error.Message);
            return [];
        }
    }
}
